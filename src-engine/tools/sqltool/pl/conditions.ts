import { refuse } from '../errors.ts';
import type { Variables } from './variables.ts';

type Operand = string | undefined;

/** Orders by sign and then by length, as whole numbers need. SqlTool finds an unset one both. */
function exceeds(left: Operand, right: Operand): boolean {
  if (left === undefined || right === undefined) return true;
  if (left[0] === '-') return right[0] === '-' && exceeds(right.slice(1), left.slice(1));
  if (right[0] === '-') return true;
  return left.length === right.length ? left > right : left.length > right.length;
}

const COMPARISONS: readonly (readonly [string[], (left: Operand, right: Operand) => boolean])[] = [
  [['==', '='], (left, right) => left === right],
  [['!=', '<>', '><'], (left, right) => left !== right],
  [['>'], exceeds],
  [['<'], (left, right) => exceeds(right, left)],
  [['>=', '=>'], (left, right) => !exceeds(right, left)],
  [['<=', '=<'], (left, right) => !exceeds(left, right)],
];
/** A side may be empty, as `*{:NAME}` can leave it. */
const COMPARISON = /^([^\s!=<>]*)\s*([!=<>]{2}|[<>])\s*([^\s!=<>]*)$/;

/** Reads a logical expression. Its `*NAME`s are looked up at each call of the result. */
export function compileCondition(expression: string, variables: Variables): () => boolean {
  const text = expression.trim();
  if (/^!(?!=)/.test(text)) {
    const inner = compileCondition(expression.trimStart().slice(1), variables);
    return () => !inner();
  }
  const valueOf = (word: string): Operand =>
    /^\*./.test(word) ? variables.get(word.slice(1)) : word;
  const words = COMPARISON.exec(text)?.slice(1) ?? text.split(/\s+/);
  if (words.length === 1) return () => !['', '0'].includes(valueOf(text) ?? '');
  const [left, sign, right] = words;
  const compare = COMPARISONS.find(([signs]) => signs.includes(sign))?.[1];
  if (!compare || words.length !== 3) return refuse('pl.condition', text);
  return () => compare(valueOf(left), valueOf(right));
}
