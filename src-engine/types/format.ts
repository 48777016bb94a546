import { formatUuid, toHex } from './bytes.ts';
import { civilFromDays, isTimeOfDay, SECONDS_PER_DAY, splitSeconds, toMoment } from './calendar.ts';
import { elementOf, intervalQualifier, membersOf, typeDefinition } from './describe.ts';
import { formatDouble } from './double.ts';
import { absoluteExact, formatExact } from './exact.ts';
import {
  DEFAULT_FRACTION_DIGITS,
  FIELD_SEPARATORS,
  FIELD_SIZES,
  fieldsOf,
  listFields,
} from './interval.ts';
import { readWhole } from './lob.ts';
import { isDateTime, isZoned, type SqlType } from './sql-type.ts';
import type { BlobValue, ClobValue, Exact, Present, Value } from './value.ts';

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : String(value);
}

/** HSQLDB shows a year before 1 as its number BC, with no mark. */
function spellDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  const shown = String(year < 1 ? 1 - year : year).padStart(4, '0');
  return `${shown}-${twoDigits(month)}-${twoDigits(day)}`;
}

/** The same few years' dates come again and again. */
const RECENT_DATES = 4096;
const recentDays = new Float64Array(RECENT_DATES).fill(Number.NaN);
const recentSpellings = new Array<string>(RECENT_DATES).fill('');

function formatDate(days: number): string {
  const place = days & (RECENT_DATES - 1);
  if (recentDays[place] !== days) {
    recentDays[place] = days;
    recentSpellings[place] = spellDate(days);
  }
  return recentSpellings[place];
}

function formatFraction(nanos: number, scale: number): string {
  return scale > 0 ? `.${String(nanos).padStart(9, '0').slice(0, scale)}` : '';
}

/** As in +5:30. */
function formatOffset(offset: number): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  return `${offset < 0 ? '-' : '+'}${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}`;
}

function formatMoment(value: Present, type: SqlType): string {
  const { seconds, nanos, offset } = toMoment(value, type);
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const clock = seconds - days * SECONDS_PER_DAY;
  const hour = Math.floor(clock / 3600);
  const start = isTimeOfDay(type) ? hour : `${formatDate(days)} ${twoDigits(hour)}`;
  const rest = `${twoDigits(Math.floor(clock / 60) % 60)}:${twoDigits(clock % 60)}`;
  const zone = isZoned(type) ? formatOffset(offset) : '';
  return `${start}:${rest}${formatFraction(nanos, type.scale)}${zone}`;
}

function formatInterval(value: Exact, type: SqlType): string {
  const { seconds, nanos } = splitSeconds(absoluteExact(value), type.scale);
  const fields = fieldsOf(type);
  let rest = seconds;
  let text = value < 0 ? '-' : '';
  for (const field of listFields(fields)) {
    const count = Math.floor(rest / FIELD_SIZES[field]);
    text += field === fields.from ? count : FIELD_SEPARATORS[field] + twoDigits(count);
    rest %= FIELD_SIZES[field];
  }
  return text + formatFraction(nanos, type.scale);
}

/** Inside an array or a row, a UUID has no quotes and a null BOOLEAN is UNKNOWN. */
function formatPart(value: Value, type: SqlType): string {
  if (value === null) return type.kind === 'BOOLEAN' ? 'UNKNOWN' : 'NULL';
  if (type.kind === 'UUID') return formatValue(value, type);
  const word = isDateTime(type) ? type.kind.split(' ')[0] : '';
  if (word) return `${word}'${formatValue(value, type)}'`;
  if (type.kind === 'INTERVAL') {
    return `INTERVAL '${formatValue(value, type)}' ${intervalQualifier(type)}`;
  }
  return formatLiteral(value, type);
}

function formatParts(values: Value[], type: SqlType, format: typeof formatLiteral): string {
  const members = membersOf(type);
  return type.kind === 'ROW'
    ? `ROW(${values.map((value, index) => format(value, members[index])).join(',')})`
    : `ARRAY[${values.map((value) => format(value, elementOf(type))).join(',')}]`;
}

/** As the JDBC driver's getString spells it; bytes are lower-case hexadecimal. */
export function formatValue(value: Present, type: SqlType): string {
  // Text, and also another database's value that the type cannot hold, such as the date `infinity`.
  if (typeof value === 'string') return value;
  switch (type.kind) {
    case 'CHARACTER':
    case 'VARCHAR':
    case 'BIT':
    case 'BIT VARYING':
    case 'TINYINT':
    case 'SMALLINT':
    case 'INTEGER':
    case 'BIGINT':
    case 'UNKNOWN':
      return (value as Exact).toString();
    case 'DECIMAL':
    case 'NUMERIC':
      return formatExact(value as Exact, type.scale);
    case 'DOUBLE':
      return formatDouble(value as number);
    case 'BOOLEAN':
      return value ? 'TRUE' : 'FALSE';
    case 'DATE':
      return formatDate(value as number);
    case 'TIME':
    case 'TIMESTAMP':
    case 'TIME WITH TIME ZONE':
    case 'TIMESTAMP WITH TIME ZONE':
      return formatMoment(value, type);
    case 'INTERVAL':
      return formatInterval(value as Exact, type);
    case 'CLOB':
      return readWhole(value as ClobValue);
    case 'BLOB':
      return toHex(readWhole(value as BlobValue));
    case 'BINARY':
    case 'VARBINARY':
    case 'OTHER':
      return toHex(value as Uint8Array);
    case 'UUID':
      return formatUuid(value as Uint8Array);
    case 'ARRAY':
    case 'ROW':
      return formatParts(value as Value[], type, formatPart);
  }
}

function quoted(text: string): string {
  return `'${text.includes("'") ? text.replaceAll("'", "''") : text}'`;
}

/** SQL that gives the value: DATE'2020-01-02', X'0a', 'it''s'. A LOB is written out in full. */
export function formatLiteral(value: Value, type: SqlType): string {
  if (value === null) return 'NULL';
  if (type.kind === 'INTERVAL' && type.scale > DEFAULT_FRACTION_DIGITS) {
    // Without its sizes, the literal would be read to the microsecond only.
    return typeDefinition(type).replace(' ', ` '${formatValue(value, type)}' `);
  }
  if (isDateTime(type) || type.kind === 'INTERVAL') return formatPart(value, type);
  switch (type.kind) {
    case 'CHARACTER':
      return quoted((value as string).padEnd(type.precision));
    case 'VARCHAR':
    case 'CLOB':
    case 'UUID':
      return quoted(formatValue(value, type));
    case 'BINARY':
    case 'VARBINARY':
    case 'BLOB':
    case 'OTHER':
      return `X'${formatValue(value, type)}'`;
    case 'BIT':
    case 'BIT VARYING':
      return `B'${value as string}'`;
    case 'ARRAY':
    case 'ROW':
      return formatParts(value as Value[], type, formatLiteral);
    default:
      return formatValue(value, type);
  }
}
