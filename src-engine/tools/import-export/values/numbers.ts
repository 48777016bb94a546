// Numbers as people write them, with either decimal mark.
import type { DecimalMark } from '../options.ts';
import type { NumberCell } from '../read/source.ts';

export interface WrittenNumber {
  /** With a sign if negative, and without any mark. For NaN and the infinities, the word. */
  readonly digits: string;
  /** How many of the digits follow the mark. */
  readonly scale: number;
  /** What a new table should make of it: 007 and +4930123456 are codes. */
  readonly hint?: 'code' | 'double' | 'spaced' | 'grouped';
  readonly currency?: string;
}

const PLAIN = { '.': /^-?\d+(?:\.\d+)?$/, ',': /^-?\d+(?:,\d+)?$/ };
const BODY = {
  '.': /^(\d*|[1-9]\d{0,2}([,' ])(?:\d{3}\2)*\d{3}|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?$/,
  ',': /^(\d*|[1-9]\d{0,2}([.' ])(?:\d{3}\2)*\d{3})(?:,(\d+))?$/,
};
const DRESSED = /^([+-]?)(\p{Sc}?) ?([+-]?)([\d.,' ]*\d)(?:e([+-]?\d{1,3}))? ?(\p{Sc}?)$/iu;
const NOT_FINITE = /^(?:nan|([+-]?)inf(?:inity)?)$/i;
const ADDRESS = /^((25[0-5]|2[0-4]\d|1?\d\d?)(\.|$)){4}$/;
/** A number with an exponent is exact while it stays this near to the point. */
const EXACT_PLACES = 18;

function plainNumber(text: string, mark: DecimalMark): WrittenNumber {
  const point = text.indexOf(mark);
  const first = text[0] === '-' ? 1 : 0;
  const isCode = text[first] === '0' && (point < 0 ? text.length : point) > first + 1;
  const hint = isCode ? 'code' : undefined;
  if (point < 0) return { digits: text, scale: 0, hint };
  const digits = text.slice(0, point) + text.slice(point + 1);
  return { digits, scale: text.length - point - 1, hint };
}

/** Brings typographic signs, spaces and digits, and an accountant's brackets, to plain ones. */
function plainSigns(text: string): string {
  return text
    .replace(/[\uff01-\uff5e\u00a0\u2009\u202f]/g, (character) => character.normalize('NFKC'))
    .replaceAll('\u2212', '-')
    .replaceAll('’', "'")
    .replace(/^\((.*[.,]\d+.?)\)$|^(.*[.,]\d+)-$/, '-$1$2');
}

/** `thousands`, if given, is the only separator that is allowed. */
export function readNumber(
  written: string,
  mark: DecimalMark,
  thousands?: string,
): WrittenNumber | undefined {
  if (PLAIN[mark].test(written)) return plainNumber(written, mark);
  if (written.length > 2000) return undefined;
  const special = NOT_FINITE.exec(written);
  if (special) {
    const digits = special[1] === undefined ? 'NaN' : special[1] === '-' ? '-Infinity' : 'Infinity';
    return { digits, scale: 0, hint: 'double' };
  }
  const [, sign, before, innerSign, body, exponent, after] =
    DRESSED.exec(plainSigns(written)) ?? [];
  if (body === undefined || (sign && innerSign) || (before && after)) return undefined;
  const [, grouped, , fraction = ''] = BODY[mark].exec(body) ?? [];
  if (grouped === undefined) return undefined;
  const separator = /\D/.exec(grouped)?.[0];
  if (separator && separator !== (thousands ?? separator)) return undefined;
  const whole = grouped.replace(/\D/g, '');
  const scale = fraction.length - Number(exponent ?? 0);
  const isCode =
    /^0\d|^\+\d{7,}$/.test(written) ||
    (thousands === undefined && ADDRESS.test(written)) ||
    (exponent !== undefined && whole.length > 1 && !/[.,+-]/.test(written));
  const isFar = exponent !== undefined && Math.abs(Number(exponent)) > EXACT_PLACES;
  const isSpaced = !fraction && thousands === undefined && /\d \d/.test(written);
  const grouping = isSpaced ? 'spaced' : separator ? 'grouped' : undefined;
  return {
    digits:
      (sign + innerSign === '-' ? '-' : '') + whole + fraction + '0'.repeat(Math.max(0, -scale)),
    scale: Math.max(0, scale),
    hint: isCode ? 'code' : isFar ? 'double' : grouping,
    currency: before || after || undefined,
  };
}

/** A spreadsheet's 0.30000000000000004 is 0.3, while its 1/3 is a double. */
export function readNumberCell({ digits, isDouble }: NumberCell): WrittenNumber | undefined {
  const significant = (text: string): number =>
    text.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '').length;
  if (!isDouble || digits.length <= 15 || significant(digits) <= 15) return readNumber(digits, '.');
  const shown = String(Number(Number(digits).toPrecision(15)));
  const number = readNumber(shown, '.');
  return number && significant(shown) > 12 ? { ...number, hint: 'double' } : number;
}

export function readsAsNumber(text: string): boolean {
  return /\p{Nd}/u.test(text) && (readNumber(text, '.') ?? readNumber(text, ',')) !== undefined;
}

export function isFinite({ digits }: WrittenNumber): boolean {
  return digits[digits.length - 1] <= '9';
}

/** How many digits stand before the mark, leading zeros aside. */
export function wholeDigits({ digits, scale }: WrittenNumber): number {
  let start = 0;
  while (digits[start] === '-' || digits[start] === '0') start++;
  return Math.max(0, digits.length - start - scale);
}
