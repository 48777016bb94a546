import {
  daysFromCivil,
  fromMoment,
  isTimeOfDay,
  isValidDate,
  MAX_ZONE_OFFSET,
  SECONDS_PER_DAY,
} from '../../../types/calendar.ts';
import { isZoned, type SqlType } from '../../../types/sql-type.ts';
import type { Present } from '../../../types/value.ts';

const ZONE = /^ ?(?:Z|([-+])(\d\d?)(?::?(\d\d)(?::(\d\d))?)?)$/;
const DATE_LENGTH = 10;
const [DASH, POINT, COLON, ZERO] = [45, 46, 58, 48];

/** NaN unless both characters are digits. */
function pairAt(text: string, at: number): number {
  const tens = text.charCodeAt(at) - ZERO;
  const units = text.charCodeAt(at + 1) - ZERO;
  return tens >= 0 && tens <= 9 && units >= 0 && units <= 9 ? tens * 10 + units : NaN;
}

function daysOf(text: string): number {
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  const hasDashes = text.charCodeAt(4) === DASH && text.charCodeAt(7) === DASH;
  return hasDashes && isValidDate(year, month, day) ? daysFromCivil(year, month, day) : NaN;
}

function offsetOf(text: string): number {
  const parts = ZONE.exec(text);
  if (!parts) return NaN;
  const [, sign, hours = '0', minutes = '0', seconds = '0'] = parts;
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  if (size > MAX_ZONE_OFFSET) return NaN;
  return sign === '-' ? 0 - size : size;
}

/** Reads ISO 8601. Text that is something else, or says more or less than the type, is given back. */
export function momentReader(type: SqlType): (text: string) => Present {
  const hasDate = !isTimeOfDay(type);
  const zoned = isZoned(type);
  const nanosPerTick = 10 ** (9 - type.scale);
  return (text) => {
    let seconds = hasDate ? daysOf(text) * SECONDS_PER_DAY : 0;
    let nanos = 0;
    let at = hasDate ? DATE_LENGTH : 0;
    if (!hasDate || text.length > at) {
      if (hasDate && text[at] !== ' ' && text[at] !== 'T') return text;
      if (hasDate) at++;
      else if (text.charCodeAt(1) === COLON) at--;
      const hour = at < 0 ? pairAt(`0${text}`, 0) : pairAt(text, at);
      const minute = text.charCodeAt(at + 2) === COLON ? pairAt(text, at + 3) : NaN;
      const hasSeconds = text.charCodeAt(at + 5) === COLON;
      const second = hasSeconds ? pairAt(text, at + 6) : 0;
      if (hour > 23 || minute > 59 || second > 59) return text;
      seconds += hour * 3600 + minute * 60 + second;
      at += hasSeconds ? 8 : 5;
      if (hasSeconds && text.charCodeAt(at) === POINT) {
        for (let unit = 1e8; unit >= 1; unit /= 10) {
          const digit = text.charCodeAt(at + 1) - ZERO;
          if (!(digit >= 0 && digit <= 9)) break;
          nanos += digit * unit;
          at++;
        }
        at++;
      }
    }
    if (zoned !== at < text.length || nanos % nanosPerTick !== 0) return text;
    let offset = zoned ? offsetOf(text.slice(at)) : 0;
    if (Number.isNaN(seconds + offset)) return text;
    if (type.kind === 'DATE' && seconds % SECONDS_PER_DAY !== 0) return text;
    // Our zones are whole minutes. Local mean time is not, so such a moment is given in UTC.
    if (offset % 60 !== 0) [seconds, offset] = [seconds - offset, 0];
    return fromMoment({ seconds, nanos, offset }, type);
  };
}
