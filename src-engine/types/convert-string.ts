// Conversions to strings of characters, bytes and bits.
import { fromHex, packBits, parseUuid, unpackBits } from './bytes.ts';
import { chain, type Conversion, failTooLong, type Step } from './conversion.ts';
import { fail } from './errors.ts';
import { formatValue } from './format.ts';
import { blobOf, clobOf, readWhole, textReader } from './lob.ts';
import { quoteForMessage } from './messages.ts';
import { isBinary, isBit, isLob, isNumber, isText, type SqlType } from './sql-type.ts';
import { withoutTrailingSpaces } from './text-order.ts';
import type { BlobValue, ClobValue, Present } from './value.ts';

/** A LOB that fits is not read. */
function lobToLob<Piece>({ to, mode }: Conversion, wrap: (piece: Piece) => Present): Step {
  if (mode === 'widen') return null;
  return (value) => {
    const lob = value as ClobValue | BlobValue;
    if (lob.length <= to.precision) return lob;
    return mode === 'cast' ? wrap(lob.read(0, to.precision) as Piece) : failTooLong(to);
  };
}

function textFitter({ from, to, mode, environment }: Conversion): Step<string, string> {
  const { precision } = to;
  if (mode === 'widen' || precision === 0) return null;
  const cutsAnything = mode === 'cast' && isText(from) && !isLob(from);
  const cutsSpaces = isText(from) && environment.rules.truncateTrailing;
  const cut = (text: string): string =>
    cutsAnything || (cutsSpaces && withoutTrailingSpaces(text).length <= precision)
      ? text.slice(0, precision)
      : failTooLong(to);
  return to.kind === 'CHARACTER'
    ? (text) => (text.length > precision ? cut(text) : text.padEnd(precision))
    : (text) => (text.length > precision ? cut(text) : text);
}

export function toText(conversion: Conversion): Step {
  const { from, to } = conversion;
  if (from.kind === 'OTHER') return undefined;
  if (from.kind === 'CLOB' && to.kind === 'CLOB') return lobToLob(conversion, clobOf);
  const read = isText(from) ? textReader(from) : (value: Present) => formatValue(value, from);
  return chain(read, chain(textFitter(conversion), to.kind === 'CLOB' ? clobOf : null));
}

function bytesReader(from: SqlType, parse: (text: string) => Uint8Array): Step<never, Uint8Array> {
  if (isText(from)) return chain(textReader(from), parse) as Step<never, Uint8Array>;
  if (isBit(from)) return packBits;
  if (from.kind === 'BLOB') return (blob: BlobValue) => readWhole(blob);
  return isBinary(from) || from.kind === 'UUID' ? null : undefined;
}

function bytesFitter({ from, to, mode }: Conversion): Step<Uint8Array, Uint8Array> {
  const { precision } = to;
  if (mode === 'widen' || precision === 0) return null;
  const cuts = mode === 'cast' && from.kind !== 'BLOB';
  return (bytes) => {
    if (bytes.length > precision) return cuts ? bytes.slice(0, precision) : failTooLong(to);
    if (to.kind !== 'BINARY' || bytes.length === precision) return bytes;
    const padded = new Uint8Array(precision);
    padded.set(bytes);
    return padded;
  };
}

export function toBinary(conversion: Conversion): Step {
  const { from, to, mode } = conversion;
  if (from.kind === 'BIT VARYING' && mode !== 'widen') return undefined;
  if (to.kind === 'BLOB' && (isBit(from) || from.kind === 'UUID')) return undefined;
  if (from.kind === 'BLOB' && to.kind === 'BLOB') return lobToLob(conversion, blobOf);
  const wrap = to.kind === 'BLOB' ? blobOf : null;
  return chain(bytesReader(from, fromHex), chain(bytesFitter(conversion), wrap));
}

export function toUuid({ from, to }: Conversion): Step {
  if (from.kind === 'UUID') return null;
  if (isBit(from)) return undefined;
  return chain(bytesReader(from, parseUuid), (bytes: Uint8Array) =>
    bytes.length === to.precision
      ? bytes
      : fail('22001', `A UUID has 16 bytes, not ${bytes.length}`),
  );
}

function parseBits(text: string): string {
  return /^[01]*$/.test(text)
    ? text
    : fail('22018', `${quoteForMessage(text)} is not a bit string`);
}

function bitsReader({ from, to }: Conversion): Step {
  if (isBit(from)) return null;
  if (isText(from)) return isLob(from) ? undefined : (text) => parseBits(text as string);
  if (isBinary(from)) return chain(bytesReader(from, fromHex), unpackBits);
  if (to.precision !== 1 || !(isNumber(from) || from.kind === 'BOOLEAN')) return undefined;
  return (value) => (value === false || value === 0 ? '0' : '1');
}

export function toBits(conversion: Conversion): Step {
  const { to, mode } = conversion;
  const fit = (value: Present): string => {
    const bits = value as string;
    if (bits.length <= to.precision)
      return to.kind === 'BIT' ? bits.padEnd(to.precision, '0') : bits;
    return mode === 'cast' ? bits.slice(0, to.precision) : failTooLong(to);
  };
  return chain(
    bitsReader(conversion) as Step<never, Present>,
    mode === 'widen' || to.precision === 0 ? null : fit,
  );
}
