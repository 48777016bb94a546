import { fail } from '../../types/errors.ts';
import type { Parser } from './parser.ts';
import { phrases } from './phrases.ts';

const TRUTHS = phrases({ TRUE: true, FALSE: false });

export function truth(parser: Parser): boolean {
  return parser.expectPhrase(TRUTHS);
}

export function text(parser: Parser): string {
  if (parser.token.type !== 'text') parser.unexpected('text in single quotes');
  return parser.take().text;
}

/** Older versions wrote file names, classes and passwords in double quotes. */
export function textInAnyQuotes(parser: Parser): string {
  return parser.token.type === 'quoted-name' ? parser.take().text : text(parser);
}

function signed(parser: Parser, bits: number): bigint {
  const { start } = parser;
  const negative = parser.accept('-');
  const { type, text: digits } = parser.token;
  const isWhole = type === 'number' && !/\D/.test(digits);
  if (!isWhole && bits === 64 && (type === 'number' || type === 'text')) {
    fail('42563', 'A whole number is needed here', parser.token);
  }
  if (!isWhole) parser.unexpected('a whole number');
  parser.take();
  const value = digits.length > 100 ? undefined : BigInt(negative ? `-${digits}` : digits);
  if (value === undefined || BigInt.asIntN(bits, value) !== value) {
    fail('42563', 'This number is too large for its place', parser.span(start));
  }
  return value;
}

export function bigInteger(parser: Parser): bigint {
  return signed(parser, 64);
}

export function integer(parser: Parser): number {
  return Number(signed(parser, 32));
}
