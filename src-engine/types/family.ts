import { isTimeOfDay } from './calendar.ts';
import { isYearMonth } from './interval.ts';
import { isBinary, isBit, isDateTime, isNumber, isText, type SqlType } from './sql-type.ts';

export type Family =
  | 'number'
  | 'text'
  | 'bytes'
  | 'date'
  | 'time'
  | 'months'
  | 'seconds'
  | 'boolean'
  | 'other'
  | 'array'
  | 'row'
  | 'unknown';

/** Types of one family compare with each other under any rules. Bits and UUIDs count as bytes. */
export function familyOf(type: SqlType): Family {
  if (isNumber(type)) return 'number';
  if (isText(type)) return 'text';
  if (isBinary(type) || isBit(type) || type.kind === 'UUID') return 'bytes';
  if (isDateTime(type)) return isTimeOfDay(type) ? 'time' : 'date';
  if (type.kind === 'INTERVAL') return isYearMonth(type) ? 'months' : 'seconds';
  return type.kind.toLowerCase() as Family;
}
