import { quoteText } from '../../../syntax/identifiers.ts';
import { toHex } from '../../../types/bytes.ts';
import { fail } from '../../../types/errors.ts';
import { isNumber, type SqlType } from '../../../types/sql-type.ts';
import type { Value } from '../../../types/value.ts';
import { spelling } from '../spelling.ts';
import { bytesOf, holdsBytes, plainText } from '../values/plain-text.ts';
import { MAX_BITS } from './types.ts';

function quoteName(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

/** Each version reserves other words, so names are always quoted. */
export const SPELLING = spelling({
  quoteName,
  spellName: quoteName,
  quoteText: (text) => quoteText(text.replaceAll('\\', '\\\\')),
});

/** It means the same with and without NO_BACKSLASH_ESCAPES. */
export function textLiteral(text: string): string {
  return /[\\\0]/.test(text)
    ? `_utf8mb4 X'${toHex(new TextEncoder().encode(text))}'`
    : quoteText(text);
}

export function doubleLiteral(value: number): string {
  if (!Number.isFinite(value)) fail('22003', `MySQL has no number ${value}`);
  return String(value).includes('e') ? String(value) : `${value}e0`;
}

export function literal(value: Value, type: SqlType): string {
  if (value === null) return 'NULL';
  if (typeof value === 'string') {
    const isBits = type.kind === 'BIT' && type.precision <= MAX_BITS;
    return isBits && /^[01]+$/.test(value) ? `b'${value}'` : textLiteral(value);
  }
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (type.kind === 'DOUBLE') return doubleLiteral(value as number);
  if (holdsBytes(type)) return `X'${toHex(bytesOf(value))}'`;
  const text = plainText(type)(value);
  return isNumber(type) ? text : textLiteral(text);
}
