import { at } from '../../types/errors.ts';
import {
  dateTimeLiteral,
  intervalLiteral,
  numberLiteral,
  textLiteral,
} from '../../types/literals.ts';
import { BOOLEAN, type SqlType, sqlType, UNKNOWN } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { Literal } from '../tree/expression.ts';
import { intervalQualifier } from './interval-types.ts';
import type { Parser } from './parser.ts';

interface Typed {
  readonly type: SqlType;
  readonly value: Value;
}

const WORDS = new Map<string, Typed>([
  ['NULL', { type: UNKNOWN, value: null }],
  ['TRUE', { type: BOOLEAN, value: true }],
  ['FALSE', { type: BOOLEAN, value: false }],
]);

function bytesOf(hex: string): Uint8Array {
  const nibble = (index: number): number => {
    const code = hex.charCodeAt(index);
    return (code & 15) + (code >> 6) * 9;
  };
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = nibble(2 * i) * 16 + nibble(2 * i + 1);
  return bytes;
}

function node(parser: Parser, start: number, { type, value }: Typed): Literal {
  return { kind: 'literal', type, value, start, end: parser.end };
}

/** The literal that comes next, if one does. */
export function literal(parser: Parser): Literal | undefined {
  const { start } = parser;
  const typed = typedValue(parser);
  return typed && node(parser, start, typed);
}

export function negativeNumber(parser: Parser): Literal {
  const { start } = parser.take();
  return node(parser, start, numberLiteral(`-${parser.take().text}`));
}

function typedValue(parser: Parser): Typed | undefined {
  const { type, text } = parser.token;
  if (type === 'word') return afterWord(parser);
  if (type !== 'number' && type !== 'text' && type !== 'binary' && type !== 'bits')
    return undefined;
  parser.take();
  if (type === 'number') return numberLiteral(text);
  if (type === 'text') return textLiteral(text, parser.rules);
  if (type === 'bits') return { type: sqlType('BIT', text.length), value: text };
  return { type: sqlType('VARBINARY', text.length / 2), value: bytesOf(text) };
}

function afterWord(parser: Parser): Typed | undefined {
  const { key } = parser.token;
  if (key === 'INTERVAL') return interval(parser);
  if (key === 'DATE' || key === 'TIME' || key === 'TIMESTAMP') {
    if (parser.peek().type !== 'text') return undefined;
    parser.take();
    const token = parser.take();
    return at(token, () => dateTimeLiteral(key, token.text));
  }
  const constant = WORDS.get(key);
  if (constant) parser.take();
  return constant;
}

function interval(parser: Parser): Typed | undefined {
  const { key: sign } = parser.peek();
  const signed = sign === '-' || sign === '+';
  const { type, text } = parser.peek(signed ? 2 : 1);
  if (type !== 'text' && type !== 'number') return undefined;
  const { start } = parser.take();
  if (signed) parser.take();
  parser.take();
  const { fields, precision, scale } = intervalQualifier(parser);
  return at(parser.span(start), () =>
    intervalLiteral(text, fields, precision, scale, sign === '-'),
  );
}
