// PostgreSQL's own text for bytes, intervals and arrays. All else is plain text.
import { fromHex, toHex } from '../../../types/bytes.ts';
import { splitSeconds } from '../../../types/calendar.ts';
import { elementOf } from '../../../types/describe.ts';
import {
  absoluteExact,
  addExact,
  multiplyExact,
  negateExact,
  powerOfTen,
} from '../../../types/exact.ts';
import { fieldsOf, isYearMonth } from '../../../types/interval.ts';
import { isNumber, isText, type SqlType } from '../../../types/sql-type.ts';
import type { Exact, Present, Value } from '../../../types/value.ts';
import { bytesOf, holdsBytes, plainText, type TextWriter } from '../values/plain-text.ts';
import { type TextReader, textReader } from '../values/read-text.ts';
import { SPELLING } from './spelling.ts';
import { declareType } from './types.ts';

const INTERVAL =
  /^(?:([-+]?\d+) years? ?)?(?:([-+]?\d+) mons? ?)?(?:([-+]?\d+) days? ?)?(?:([-+]?)(\d+):(\d\d):(\d\d)(?:\.(\d+))?)?$/;
const ITEM = /"((?:[^"\\]|\\.)*)"|[^,]+/gs;

function readInterval(text: string, type: SqlType): Present {
  const parts = INTERVAL.exec(text);
  if (!parts) return text;
  const part = (at: number): number => Number(parts[at] ?? 0);
  const fraction = parts[8] ?? '';
  const months = part(1) * 12 + part(2);
  const unit = powerOfTen(type.scale);
  const clock = addExact(
    multiplyExact(part(5) * 3600 + part(6) * 60 + part(7), unit),
    Number(fraction.padEnd(type.scale, '0')),
  );
  const ticks = addExact(
    multiplyExact(part(3) * 86_400, unit),
    parts[4] === '-' ? negateExact(clock) : clock,
  );
  if (isYearMonth(type)) return ticks === 0 ? months : text;
  return months === 0 && fraction.length <= type.scale ? ticks : text;
}

function intervalText(value: Exact, type: SqlType): string {
  if (isYearMonth(type)) return `${value} mons`;
  const sign = value < 0 ? '-' : '';
  const { seconds, nanos } = splitSeconds(absoluteExact(value), type.scale);
  const days = fieldsOf(type).from === 'DAY' ? Math.floor(seconds / 86_400) : 0;
  const rest = seconds - days * 86_400;
  const pair = (count: number): string => String(Math.floor(count)).padStart(2, '0');
  const fraction = nanos > 0 ? `.${String(nanos).padStart(9, '0').slice(0, type.scale)}` : '';
  const clock = `${sign}${pair(rest / 3600)}:${pair((rest / 60) % 60)}:${pair(rest % 60)}${fraction}`;
  return days > 0 ? `${sign}${days} days ${clock}` : clock;
}

/** An array of several dimensions, or with bounds of its own, stays text. */
function arrayReader(type: SqlType): TextReader {
  const read = postgresReader(elementOf(type));
  return (text) => {
    if (text[0] !== '{' || text[1] === '{') return text;
    return Array.from(text.slice(1, -1).matchAll(ITEM), ([item, quoted]): Value => {
      if (quoted !== undefined) return read(quoted.replaceAll(/\\(.)/gs, '$1'));
      return item === 'NULL' ? null : read(item);
    });
  };
}

export function postgresReader(type: SqlType): TextReader {
  if (holdsBytes(type)) return (text) => (text.startsWith('\\x') ? fromHex(text.slice(2)) : text);
  if (type.kind === 'INTERVAL') return (text) => readInterval(text, type);
  return type.kind === 'ARRAY' ? arrayReader(type) : textReader(type);
}

export function arrayText(items: readonly (string | null)[]): string {
  const quoted = items.map((item) =>
    item === null ? 'NULL' : `"${item.replaceAll(/["\\]/g, '\\$&')}"`,
  );
  return `{${quoted.join(',')}}`;
}

function ownWriter(type: SqlType): TextWriter | undefined {
  if (holdsBytes(type)) return (value) => `\\x${toHex(bytesOf(value))}`;
  if (type.kind === 'INTERVAL') return (value) => intervalText(value as Exact, type);
  if (type.kind !== 'ARRAY') return undefined;
  const write = postgresWriter(elementOf(type));
  return (value) =>
    arrayText((value as Value[]).map((item) => (item === null ? null : write(item))));
}

export function postgresWriter(type: SqlType): TextWriter {
  const write = ownWriter(type);
  return write ? (value) => (typeof value === 'string' ? value : write(value)) : plainText(type);
}

export function literal(value: Value, type: SqlType): string {
  if (value === null) return 'NULL';
  const text = postgresWriter(type)(value);
  if (typeof value === 'boolean') return text.toUpperCase();
  if (isNumber(type) && /^-?\d[\d.e+-]*$/.test(text)) return text;
  const quoted = SPELLING.quoteText(text);
  // Text takes the type of its place, which may be json or an enum.
  if (typeof value === 'string' || isText(type) || type.kind === 'ARRAY') return quoted;
  return `${quoted}::${declareType(type)}`;
}
