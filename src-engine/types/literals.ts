import { fromMoment } from './calendar.ts';
import { intervalType } from './declare.ts';
import type { SqlRules } from './environment.ts';
import { fail } from './errors.ts';
import { MAX_BIGINT, negateExact, parseExact, rescale } from './exact.ts';
import { type IntervalFields, MAX_LEADING_DIGITS } from './interval.ts';
import { quoteForMessage } from './messages.ts';
import { parseDate, parseInterval, parseTime, parseTimestamp } from './parse-time.ts';
import { BIGINT, DATE, DOUBLE, INTEGER, type SqlType, sqlType } from './sql-type.ts';
import type { Present } from './value.ts';

export interface TypedValue {
  type: SqlType;
  value: Present;
}

const NUMBER = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(e[-+]?\d+)?$/i;
const DECIMAL_LITERAL_PRECISION = 24;

/** The type follows the digits and not the sign, so -2147483648 is a BIGINT. */
export function readNumber(text: string): TypedValue | undefined {
  const parts = NUMBER.exec(text);
  if (!parts) return undefined;
  if (parts[4] !== undefined) return { type: DOUBLE, value: Number(text) };
  const whole = parts[2];
  const fraction: string | undefined = parts[3];
  const size = parseExact(fraction ? whole + fraction : whole);
  const value = parts[1] === '-' ? negateExact(size) : size;
  if (fraction === undefined) {
    if (whole.length <= 10 && size < 2 ** 31) return { type: INTEGER, value };
    if (whole.length <= 19 && size <= MAX_BIGINT) return { type: BIGINT, value };
  }
  const scale = fraction?.length ?? 0;
  const digits = typeof size === 'number' ? 0 : String(size).length;
  return {
    type: sqlType('DECIMAL', Math.max(DECIMAL_LITERAL_PRECISION, digits, scale), scale),
    value,
  };
}

export function numberLiteral(text: string): TypedValue {
  return readNumber(text) ?? fail('42585', `${quoteForMessage(text)} is not a valid number`);
}

export function textLiteral(text: string, rules: Pick<SqlRules, 'charLiteral'>): TypedValue {
  return { type: sqlType(rules.charLiteral ? 'CHARACTER' : 'VARCHAR', text.length), value: text };
}

export function dateTimeLiteral(kind: 'DATE' | 'TIME' | 'TIMESTAMP', text: string): TypedValue {
  if (kind === 'DATE') return { type: DATE, value: parseDate(text) };
  const moment = kind === 'TIME' ? parseTime(text) : parseTimestamp(text);
  const type = sqlType(moment.hasZone ? `${kind} WITH TIME ZONE` : kind, 0, moment.fractionDigits);
  return { type, value: fromMoment(moment, type) };
}

/** Without a `precision`, the type takes its sizes from the digits that are written. */
export function intervalLiteral(
  text: string,
  fields: IntervalFields,
  precision?: number,
  scale?: number,
  negative = false,
): TypedValue {
  const declared = intervalType(fields, precision, scale);
  const written = parseInterval(text, fields, precision ?? MAX_LEADING_DIGITS);
  const type =
    precision === undefined
      ? { ...declared, precision: written.leadingDigits, scale: written.fractionDigits }
      : declared;
  const kept = rescale(written.value, written.fractionDigits, declared.scale);
  const value = rescale(kept, declared.scale, type.scale);
  return { type, value: negative ? negateExact(value) : value };
}
