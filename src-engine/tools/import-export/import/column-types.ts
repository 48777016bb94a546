import {
  type SqlType,
  isDateTime,
  isInteger,
  isNumber,
  isText,
  isZoned,
} from '../../../types/sql-type.ts';
import type { ReadOptions } from '../options.ts';
import type { Notation } from '../values/convert.ts';
import { type ColumnKind, cite, inferKind, inferType, whyText } from '../values/infer.ts';
import { FIRST_SHORT_YEAR } from '../values/moments.ts';
import { DATE_ORDER, DECIMAL_MARK, type Doubt, type Remarks, settle } from '../values/notation.ts';
import type { MomentShape, NumberShape } from '../values/profile.ts';
import type { SurveyedColumn } from './survey.ts';

export interface ColumnType {
  readonly type: SqlType;
  readonly notation: Notation;
}

function kindOf({ type, profile }: SurveyedColumn): ColumnKind {
  if (!type) return inferKind(profile);
  return isNumber(type) ? 'number' : isDateTime(type) ? 'moment' : 'text';
}

/** 1.234 has a decimal point, except among semicolons, where the comma is the usual mark. */
function numberDoubt(
  { source, profile, type }: SurveyedColumn,
  { separator = ',' }: ReadOptions,
): Doubt<'.' | ','> {
  const allowsPoint = separator !== ';' && !(type && isInteger(type));
  return {
    name: source,
    readings: profile.numbers,
    convention: ({ text }) =>
      allowsPoint && text.includes('.') ? { notation: '.', isSure: separator === ',' } : undefined,
  };
}

/** 01.02.2024 has the day first. */
function dateDoubt({ source, profile }: SurveyedColumn): Doubt<'dmy' | 'mdy' | 'ymd'> {
  return {
    name: source,
    readings: profile.moments,
    convention: ({ text }) => (/^\d+\./.test(text) ? { notation: 'dmy' } : undefined),
  };
}

function remark(
  column: SurveyedColumn,
  type: SqlType,
  number: NumberShape,
  moment: MomentShape,
  found: ReadOptions,
): string[] {
  const { profile } = column;
  const remarks: string[] = [];
  if (isText(type)) return remarks;
  if (profile.nullWord) remarks.push(`${cite(profile.nullWord)} and its like are read as NULL`);
  if (isNumber(type)) {
    if (number.currencies.size > 0)
      remarks.push(`the sign ${[...number.currencies].join(' ')} is left out`);
    const marksNumbers = found.separator === undefined;
    if (marksNumbers && !column.type && profile.markedNumbers < profile.count) {
      remarks.push('numbers that are stored as text are read as numbers');
    }
  } else if (isDateTime(type)) {
    const years = `${FIRST_SHORT_YEAR} to ${FIRST_SHORT_YEAR + 99}`;
    if (moment.shortYear)
      remarks.push(`a short year, as in ${cite(moment.shortYear)}, is one from ${years}`);
    if (isZoned(type) && moment.zones < profile.moments.hits)
      remarks.push('a time without a zone is read as UTC');
  }
  return remarks;
}

/** Decides each column's type and notation, and adds what the user must know or answer. */
export function typeColumns(
  columns: readonly SurveyedColumn[],
  found: ReadOptions,
  remarks: Remarks,
): ColumnType[] {
  const kinds = columns.map(kindOf);
  const numeric = columns.filter((_, index) => kinds[index] === 'number');
  const dated = columns.filter((_, index) => kinds[index] === 'moment');
  const marks = settle(
    DECIMAL_MARK,
    numeric.map((column) => numberDoubt(column, found)),
    remarks,
  );
  const orders = settle(DATE_ORDER, dated.map(dateDoubt), remarks);
  return columns.map((column, index) => {
    const { profile, source } = column;
    const mark = marks[numeric.indexOf(column)] ?? 0;
    const order = orders[dated.indexOf(column)] ?? 0;
    const [number, moment] = [profile.numberShapes[mark], profile.momentShapes[order]];
    const type = column.type ?? inferType(kinds[index], profile, number, moment);
    if (!column.type && isText(type)) remarks.notes.push(...whyText(source, profile));
    for (const text of remark(column, type, number, moment, found)) {
      remarks.notes.push({
        message: `In column ${source}, ${text}.`,
        flag: column.column ? undefined : '--type',
      });
    }
    const [decimal, dateOrder] = [
      profile.numbers.notations[mark],
      profile.moments.notations[order],
    ];
    return { type, notation: { decimal, dateOrder, thousands: found.thousands } };
  });
}
