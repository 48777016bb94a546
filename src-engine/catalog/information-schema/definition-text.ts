// Stored SQL, spelled as HSQLDB shows it.
import { quoteIdentifier, quoteText } from '../../syntax/identifiers.ts';
import { Lexer, type Token } from '../../syntax/lexer.ts';
import { parseDomainCondition, parseExpression } from '../../syntax/parse.ts';
import type { Call, Expression } from '../../syntax/tree/expression.ts';
import { typeDefinition } from '../../types/describe.ts';
import type { SqlRules } from '../../types/environment.ts';
import type { StoredSql } from '../objects.ts';

function spellToken({ type, key, text, start, end }: Token, sql: string): string {
  if (type === 'quoted-name') return quoteIdentifier(text);
  if (type === 'text') return quoteText(text);
  if (type === 'word') return text;
  return type === 'symbol' ? key : sql.slice(start, end);
}

/** Without comments, with words in upper case, and with a space only where one is needed. */
export function compactText(sql: string): string {
  const lexer = new Lexer(sql, { backticks: true });
  let result = '';
  let wasDelimiter = true;
  for (let token = lexer.next(); token.type !== 'end'; token = lexer.next()) {
    const isDelimiter = token.type === 'symbol' || token.type === 'text';
    const text = spellToken(token, sql);
    const wouldMerge = ['--', '/*', "''"].includes(result.slice(-1) + text[0]);
    result += (wasDelimiter || isDelimiter) && !wouldMerge ? text : ` ${text}`;
    wasDelimiter = isDelimiter;
  }
  return result;
}

const SIMPLE = new Set<Expression['kind']>([
  'literal',
  'column',
  'call',
  'row',
  'domain-value',
  'case',
  'cast',
]);

type Speller = (node: Expression) => string;

const TRIM_SIDES: Readonly<Partial<Record<string, string>>> = {
  TRIM: 'BOTH',
  LTRIM: 'LEADING',
  RTRIM: 'TRAILING',
};
const STANDARD_NAMES: Readonly<Partial<Record<string, string>>> = {
  UCASE: 'UPPER',
  LCASE: 'LOWER',
  LENGTH: 'CHAR_LENGTH',
  CHARACTER_LENGTH: 'CHAR_LENGTH',
  CEIL: 'CEILING',
};

function spellCall(
  { name, args, start, end }: Call,
  sql: string,
  whole: Speller,
  operand: Speller,
): string {
  const written = compactText(sql.slice(start, end));
  if (args.length === 0 || name.schema !== undefined || name.name.startsWith('JSON_'))
    return written;
  const values = args.filter((part) => part.kind !== 'keyword');
  const words = args.flatMap((part) => (part.kind === 'keyword' ? part.word : []));
  if (name.name === 'CASEWHEN') return ` CASEWHEN(${values.map(operand).join()})`;
  if (name.name === 'COALESCE') {
    return values
      .map(operand)
      .reduceRight((rest, first) => ` CASEWHEN((${first} IS NULL),${rest},${first})`);
  }
  const side = TRIM_SIDES[name.name];
  if (side && (values.length === 1 || words.length > 0)) {
    const [character, text] = (values.length === 1 ? ["' '"] : []).concat(values.map(whole));
    return `TRIM(${words.find((word) => word !== 'FROM') ?? side} ${character} FROM ${text})`;
  }
  const parts = args.map((part) => (part.kind === 'keyword' ? part.word : whole(part)));
  return `${STANDARD_NAMES[name.name] ?? name.name}(${parts.join(words.length > 0 ? ' ' : ',')})`;
}

function spellExpression(node: Expression, sql: string): string {
  const whole = (part: Expression): string => spellExpression(part, sql);
  const operand = (part: Expression): string =>
    SIMPLE.has(part.kind) ? whole(part) : `(${whole(part)})`;
  switch (node.kind) {
    case 'comparison':
    case 'arithmetic':
      return operand(node.left) + node.operator.replace('<>', '!=') + operand(node.right);
    case 'and':
    case 'or': {
      const [first, second, ...rest] = node.operands.map(operand);
      const word = node.kind.toUpperCase();
      return rest.reduce(
        (left, right) => `(${left}) ${word} ${right}`,
        `${first} ${word} ${second}`,
      );
    }
    case 'not':
      if (node.operand.kind === 'is-null')
        return whole({ ...node.operand, negated: !node.operand.negated });
      return `NOT ${operand(node.operand)}`;
    case 'is-distinct':
      return `${operand(node.left)} IS DISTINCT FROM ${operand(node.right)}`;
    case 'case':
      return node.branches.reduceRight(
        (otherwise, { when, result }) =>
          ` CASEWHEN(${operand(when)},${operand(result)},${otherwise})`,
        node.otherwise ? operand(node.otherwise) : 'NULL',
      );
    case 'cast': {
      const { type } = node;
      const name =
        type.kind === 'built-in'
          ? typeDefinition(type.type)
          : compactText(sql.slice(type.start, type.end));
      return ` CAST(${operand(node.operand)} AS ${name})`;
    }
    case 'call':
      return spellCall(node, sql, whole, operand);
    case 'negate':
      return `-${operand(node.operand)}`;
    case 'is-null':
      return `${operand(node.operand)} IS ${node.negated ? 'NOT ' : ''}NULL`;
    case 'between': {
      const [value, low, high] = [node.operand, node.low, node.high].map(operand);
      if (node.symmetric) return `${value} BETWEEN SYMMETRIC ${low} AND ${high}`;
      return `(${value}>=${low}) AND (${value}<=${high})`;
    }
    case 'like': {
      const escape = node.escape ? ` ESCAPE ${whole(node.escape)} ` : '';
      return `${operand(node.operand)} LIKE ${operand(node.pattern)}${escape}`;
    }
    case 'in-list':
      return `(${whole(node.operand)}) IN (${node.items.map((item) => `(${whole(item)})`).join()})`;
    default:
      return compactText(sql.slice(node.start, node.end));
  }
}

/** A check or a generated column's expression, with each operation in brackets. */
export function expressionText({ text }: StoredSql, rules: SqlRules, ofDomain = false): string {
  return spellExpression((ofDomain ? parseDomainCondition : parseExpression)(text, rules), text);
}
