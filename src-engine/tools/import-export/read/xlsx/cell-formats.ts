// A workbook stores a date as a count of days. Only the cell's format says that it is one.
import type { Cell } from '../source.ts';

export type CellFormat =
  | { readonly kind: 'date' | 'time' | 'timestamp' }
  /** The least digits that are shown before the point, and after it. */
  | { readonly kind: 'number'; readonly width: number; readonly scale: number };

const MILLISECONDS_PER_DAY = 86_400_000;
export const DAYS_TO_1970 = 25_569;
const DAYS_TO_1904 = 1462;
const LAST_DAY = 2_958_465;
/** Spreadsheets count a 29 February 1900, which never was. */
export const FIRST_TRUE_DAY = 61;

/** The standard formats, which a workbook names by number only. */
function standardCode(id: number): string {
  if ([2, 4, 7, 8, 39, 40, 43, 44].includes(id)) return '0.00';
  if (id === 22) return 'y h';
  if ((id >= 18 && id <= 21) || id === 32 || id === 33 || (id >= 45 && id <= 47)) return 'h';
  return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'y' : '';
}

export function cellFormat(id: number, code = standardCode(id)): CellFormat {
  const [bare] = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '').split(';');
  const hasTime = /[hs]/i.test(bare);
  if (/[yd]/i.test(bare) || (!hasTime && /m/i.test(bare))) {
    return { kind: hasTime ? 'timestamp' : 'date' };
  }
  if (hasTime) return { kind: 'time' };
  const scale = /[%e]/i.test(bare) ? 0 : (/\.(0+)/.exec(bare)?.[1].length ?? 0);
  return { kind: 'number', width: /^0+$/.test(bare) ? bare.length : 0, scale };
}

function momentOf(days: number, kind: string, from1904: boolean): string {
  const shift = from1904 ? DAYS_TO_1904 : days < FIRST_TRUE_DAY ? 1 : 0;
  const time = Math.round(days * MILLISECONDS_PER_DAY);
  const instant = new Date(time + (shift - DAYS_TO_1970) * MILLISECONDS_PER_DAY);
  const [date, clock] = instant
    .toISOString()
    .replace(/(\.000)?Z$/, '')
    .split('T');
  if (kind !== 'time') return kind === 'date' && clock === '00:00:00' ? date : `${date} ${clock}`;
  return String(Math.floor(time / 3_600_000)).padStart(2, '0') + clock.slice(2);
}

/** What a number means in a cell of that format: 7 shown as 007 is text, 1.5 as 1.50 has a scale. */
export function numberCell(value: number, format: CellFormat | undefined, from1904: boolean): Cell {
  let digits = String(value);
  if (format?.kind === 'number') {
    if (/^\d+$/.test(digits) && digits.length < format.width) {
      return digits.padStart(format.width, '0');
    }
    const [whole, fraction = ''] = digits.split('.');
    if (fraction.length < format.scale && !digits.includes('e')) {
      digits = `${whole}.${fraction.padEnd(format.scale, '0')}`;
    }
  } else if (format && value >= 0 && value <= LAST_DAY) {
    return momentOf(value, format.kind, from1904);
  }
  return { digits, isDouble: true };
}
