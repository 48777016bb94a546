// A value is a number or a date in a workbook only where a spreadsheet holds it exactly.
import { SECONDS_PER_DAY, isTimeOfDay, toMoment } from '../../../../types/calendar.ts';
import { type SqlType, isDateTime, isNumber, isZoned } from '../../../../types/sql-type.ts';
import type { Present } from '../../../../types/value.ts';
import { DAYS_TO_1970, FIRST_TRUE_DAY } from '../../read/xlsx/cell-formats.ts';
import { JSON_NUMBER, escapeMarkup, exportText } from '../spelling.ts';

const EXACT_DIGITS = 15;
/** A cell's style number is its format's place here. The next number is the header's. */
export const NUMBER_FORMATS = [
  'General',
  '@',
  'yyyy-mm-dd',
  'hh:mm:ss',
  'hh:mm:ss.000',
  'yyyy-mm-dd hh:mm:ss',
  'yyyy-mm-dd hh:mm:ss.000',
  '0',
  ...Array.from({ length: EXACT_DIGITS }, (_, index) => `0.${'0'.repeat(index + 1)}`),
];
const [TEXT, DATE, TIME, TIMESTAMP, WHOLE] = [1, 2, 3, 5, 7];
export const HEADER_STYLE = NUMBER_FORMATS.length;
export const LONGEST_TEXT = 32_767;
const NOT_IN_XML = /_(?=x[\da-f]{4})|[\0-\x08\x0b-\x1f\ufffe\uffff]|\p{Surrogate}/giu;

export function escapeCell(text: string): string {
  const code = (character: string): string => character.charCodeAt(0).toString(16).padStart(4, '0');
  return escapeMarkup(text).replace(
    NOT_IN_XML,
    (character) => `_x${code(character).toUpperCase()}_`,
  );
}

/** What follows the cell's reference. An inline string is never a formula. */
export function textCell(text: string, style = TEXT): string {
  return ` s="${style}" t="inlineStr"><is><t xml:space="preserve">${escapeCell(text)}</t></is></c>`;
}

function momentCell(value: Present, type: SqlType): string | undefined {
  const { seconds, nanos } = toMoment(value, type);
  const isTime = isTimeOfDay(type);
  const days = (seconds + nanos / 1e9) / SECONDS_PER_DAY + (isTime ? 0 : DAYS_TO_1970);
  if (nanos % 1e6 !== 0 || (!isTime && days < FIRST_TRUE_DAY)) return undefined;
  const style = type.kind === 'DATE' ? DATE : (isTime ? TIME : TIMESTAMP) + (nanos > 0 ? 1 : 0);
  return ` s="${style}"><v>${days}</v></c>`;
}

/** Undefined when the value must be written as text. */
export function typedCell(value: Present, type: SqlType): string | undefined {
  if (typeof value === 'boolean') return ` t="b"><v>${Number(value)}</v></c>`;
  if (isDateTime(type) && !isZoned(type) && typeof value !== 'string')
    return momentCell(value, type);
  const text = isNumber(type) ? exportText(value, type) : '';
  if (!JSON_NUMBER.test(text) || text === '-0') return undefined;
  if (type.kind === 'DOUBLE') return `><v>${text}</v></c>`;
  const digits = text.replace(/\.(\d*?)0*$/, '$1').replace(/^[-0]+/, '');
  if (digits.length > EXACT_DIGITS || type.scale > EXACT_DIGITS) return undefined;
  return ` s="${typeof value === 'string' ? 0 : WHOLE + type.scale}"><v>${text}</v></c>`;
}
