// The units of time that DATEADD, TIMESTAMPADD and their kin count in.
import { fail } from '../../types/errors.ts';
import { quoteForMessage } from '../../types/messages.ts';
import type { IntervalField } from '../../types/sql-type.ts';

/** `size` times the field, divided by 10^scale. */
export interface Unit {
  readonly field: IntervalField;
  readonly size: number;
  readonly scale: number;
}

const unit = (field: IntervalField, size = 1, scale = 0): Unit => ({ field, size, scale });

const UNITS = new Map([
  ['YEAR', unit('YEAR')],
  ['QUARTER', unit('MONTH', 3)],
  ['MONTH', unit('MONTH')],
  ['WEEK', unit('DAY', 7)],
  ['DAY', unit('DAY')],
  ['HOUR', unit('HOUR')],
  ['MINUTE', unit('MINUTE')],
  ['SECOND', unit('SECOND')],
  ['MILLISECOND', unit('SECOND', 1, 3)],
  ['MICROSECOND', unit('SECOND', 1, 6)],
  ['NANOSECOND', unit('SECOND', 1, 9)],
]);

const SHORT_NAMES = new Map(
  `YY=YEAR YYYY=YEAR QQ=QUARTER MM=MONTH WK=WEEK DD=DAY DY=DAY_OF_YEAR DAYOFYEAR=DAY_OF_YEAR
  DW=DAY_OF_WEEK WEEKDAY=DAY_OF_WEEK HH=HOUR MI=MINUTE SS=SECOND MS=MILLISECOND MCS=MICROSECOND
  NS=NANOSECOND TZ=TIMEZONE TZOFFSET=TIMEZONE`
    .split(/\s+/)
    .map((entry) => entry.split('=') as [string, string]),
);

function failUnit(written: string): never {
  return fail('42566', `${quoteForMessage(written)} is not a unit of time, such as DAY or DD`);
}

/** The full name of a unit or a field, as DATEADD and DATEPART spell them. */
export function unitNamed(written: string): string {
  const name = written.toUpperCase();
  return UNITS.has(name) ? name : (SHORT_NAMES.get(name) ?? failUnit(written));
}

/** As DATEADD and DATEDIFF spell it. */
export function shortUnit(written: string): Unit {
  return UNITS.get(unitNamed(written).replace(/^DAY_.*/, 'DAY')) ?? failUnit(written);
}

/** As TIMESTAMPADD and TIMESTAMPDIFF spell it: SQL_TSI_DAY or DAY. */
export function jdbcUnit(word = ''): Unit {
  const name = word
    .replace('SQL_TSI_FRAC_SECOND', 'NANOSECOND')
    .replace('SQL_TSI_MILLI_SECOND', 'MILLISECOND')
    .replace(/^SQL_TSI_/, '');
  return UNITS.get(name) ?? fail('42581', 'The first argument must be a unit, such as SQL_TSI_DAY');
}

export function isWithinDay({ field }: Unit): boolean {
  return field === 'HOUR' || field === 'MINUTE' || field === 'SECOND';
}
