// `((NAME = EXPRESSION))`, in 64-bit integers.
import { refuse } from '../errors.ts';
import type { Variables } from './variables.ts';

const ASSIGNMENT = /^\(\(\s*([a-zA-Z]\w*)\s*(?:(\+\+)|([-+*/%]?)=(.+))\s*\)\)$/s;
/** From the loosest to the tightest. All group from the left, and a sign binds tighter still. */
const LEVELS = [['+', '-'], ['*', '/', '%'], ['^']];

const wrap = (value: bigint): bigint => BigInt.asIntN(64, value);
const divisor = (value: bigint): bigint => value || refuse('pl.math.zero');

function power(base: bigint, exponent: bigint): bigint {
  if (exponent <= 0n) return 1n;
  return power(wrap(base * base), exponent / 2n) * (exponent % 2n ? base : 1n);
}

const OPERATIONS: Readonly<Record<string, (left: bigint, right: bigint) => bigint>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / divisor(right),
  '%': (left, right) => left % divisor(right),
  '^': power,
};

function integerIn(name: string, variables: Variables): bigint {
  const value = variables.get(name)?.trim() ?? refuse('pl.variable.unset', name);
  return /^[-+]?\d+$/.test(value) ? BigInt(value) : refuse('pl.math.integer', name);
}

function evaluate(expression: string, variables: Variables): bigint {
  const tokens = expression.match(/[a-zA-Z]\w*|\d+|\S/g) ?? [];
  let at = 0;
  const malformed = (): never => refuse('pl.math.syntax', expression.trim());

  function operand(): bigint {
    const token = tokens[at++] ?? '';
    if (token === '-') return -operand();
    if (token === '+') return operand();
    if (/^\d/.test(token)) return BigInt(token);
    if (/^[a-zA-Z]/.test(token)) return integerIn(token, variables);
    const value = token === '(' ? chain(0) : malformed();
    return tokens[at++] === ')' ? value : malformed();
  }

  function chain(level: number): bigint {
    if (level === LEVELS.length) return operand();
    let value = chain(level + 1);
    while (LEVELS[level].includes(tokens[at])) {
      value = wrap(OPERATIONS[tokens[at++]](value, chain(level + 1)));
    }
    return value;
  }

  const value = chain(0);
  return at === tokens.length ? value : malformed();
}

export function calculate(assignment: string, variables: Variables): void {
  const [, name, increment, sign = '+', expression] =
    ASSIGNMENT.exec(assignment.trim()) ?? refuse('pl.math.syntax', assignment.trim());
  const amount = increment ? 1n : evaluate(expression, variables);
  const value = sign ? OPERATIONS[sign](integerIn(name, variables), amount) : amount;
  variables.set(name, String(wrap(value)));
}
