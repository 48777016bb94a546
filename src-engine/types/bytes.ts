// Bytes to and from hexadecimal, bit strings and UUIDs.
import { fail } from './errors.ts';
import { quoteForMessage } from './messages.ts';

const HEX_DIGITS = Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const DIGIT_VALUES = Int8Array.from({ length: 128 }, (_, code) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(code).toLowerCase()),
);
const CHARACTERS_AT_ONCE = 8192;
const ascii = new TextDecoder();

/** In lower case. */
export function toHex(bytes: Uint8Array): string {
  const digits = new Uint8Array(bytes.length * 2);
  for (let index = 0; index < bytes.length; index++) {
    digits[2 * index] = HEX_DIGITS[bytes[index] >> 4];
    digits[2 * index + 1] = HEX_DIGITS[bytes[index] & 15];
  }
  return ascii.decode(digits);
}

function failHex(text: string): never {
  return fail('22018', `${quoteForMessage(text)} is not an even number of hexadecimal digits`);
}

export function fromHex(text: string): Uint8Array {
  if (text.length % 2 !== 0) failHex(text);
  const bytes = new Uint8Array(text.length / 2);
  for (let index = 0; index < bytes.length; index++) {
    const high = DIGIT_VALUES[text.charCodeAt(2 * index)];
    const low = DIGIT_VALUES[text.charCodeAt(2 * index + 1)];
    if (!(high >= 0 && low >= 0)) failHex(text);
    bytes[index] = high * 16 + low;
  }
  return bytes;
}

export function formatUuid(bytes: Uint8Array): string {
  return toHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** Hyphens may stand between any two bytes. */
export function parseUuid(text: string): Uint8Array {
  return /^(?:-*[\da-f]{2}){16}-*$/i.test(text)
    ? fromHex(text.replaceAll('-', ''))
    : fail('22018', `${quoteForMessage(text)} is not a UUID`);
}

/** The first bit is the highest of the first byte. The last byte is filled with zeros. */
export function packBits(bits: string): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(bits.length / 8));
  for (let index = 0; index < bits.length; index++) {
    if (bits[index] === '1') bytes[index >> 3] |= 128 >> (index & 7);
  }
  return bytes;
}

export function unpackBits(bytes: Uint8Array, count = bytes.length * 8): string {
  const digits = Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0'));
  return digits.join('').slice(0, count);
}

/** A string with one character for each byte. */
export function bytesAsText(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += CHARACTERS_AT_ONCE) {
    text += String.fromCharCode(...bytes.subarray(start, start + CHARACTERS_AT_ONCE));
  }
  return text;
}

export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

export function withoutTrailingZeros(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1);
}
