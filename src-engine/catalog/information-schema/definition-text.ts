// Stored SQL, spelled as HSQLDB shows it.
import { quoteIdentifier, quoteText } from '../../syntax/identifiers.ts';
import { Lexer, type Token } from '../../syntax/lexer.ts';
import { parseDomainCondition, parseExpression } from '../../syntax/parse.ts';
import type { Expression } from '../../syntax/tree/expression.ts';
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

const SIMPLE = new Set<Expression['kind']>(['literal', 'column', 'call', 'row', 'domain-value']);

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
      return `NOT ${operand(node.operand)}`;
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
