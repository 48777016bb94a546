// HSQLDB describes an array without the sizes of its elements, so those here must lose nothing.
import { type Codec, arrayCodec, codecFor } from '../../types/binary/values.ts';
import { NO_LOBS } from '../../protocol/rows.ts';
import { converter } from '../../types/cast.ts';
import { NEUTRAL_ENVIRONMENT } from '../../types/environment.ts';
import { formatValue } from '../../types/format.ts';
import { type SqlType, arrayOf, isDateTime, isDecimal, sqlType } from '../../types/sql-type.ts';

const NANOSECOND_DIGITS = 9;
const WIDE_DECIMAL = sqlType('DECIMAL', 256, 128);

function hasSeconds(type: SqlType): boolean {
  return (isDateTime(type) && type.kind !== 'DATE') || type.fields?.to === 'SECOND';
}

function lacksSizes({ element }: SqlType): boolean {
  return element?.precision === 0 && element.scale === 0;
}

/** The type in which a parameter is sent. The server rounds it to what it needs. */
export function widened(type: SqlType): SqlType {
  const { element } = type;
  if (!element || !lacksSizes(type)) return type;
  if (isDecimal(element)) return arrayOf(WIDE_DECIMAL);
  const precision = element.fields ? NANOSECOND_DIGITS : 0;
  return arrayOf({ ...element, precision, scale: hasSeconds(element) ? NANOSECOND_DIGITS : 0 });
}

/** A result's type, with the digits of a second that an element has unless it says otherwise. */
export function withUsualSizes(type: SqlType): SqlType {
  const { element } = type;
  if (!element || !lacksSizes(type) || !hasSeconds(element)) return type;
  return arrayOf({ ...element, scale: /^TIME( |$)/.test(element.kind) ? 0 : 6 });
}

/** For elements with seconds. One that has more digits than its type is spelled out. */
export function clockArrayCodec({ element }: SqlType): Codec | undefined {
  if (!element || !hasSeconds(element)) return undefined;
  const fine = { ...element, scale: NANOSECOND_DIGITS };
  const [usual, exact] = [element, fine].map((type) => codecFor(type, NO_LOBS));
  const widen = converter(element, fine, 'widen', NEUTRAL_ENVIRONMENT) ?? ((value) => value);
  return arrayCodec({
    ...usual,
    read(input) {
      const start = input.at;
      const text = formatValue(exact.read(input), fine);
      input.at = start;
      const value = usual.read(input);
      return formatValue(widen(value) ?? value, fine) === text ? value : text;
    },
  });
}
