// The type of a new column: the narrowest kind that holds every value exactly, with room to grow.
import { MAX_LENGTH } from '../../../types/declare.ts';
import { quoteForMessage } from '../../../types/messages.ts';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  DOUBLE,
  INTEGER,
  type SqlType,
  sqlType,
} from '../../../types/sql-type.ts';
import type { Note } from '../options.ts';
import { readsAsNumber } from './numbers.ts';
import type { ColumnProfile, MomentShape, NumberShape } from './profile.ts';
import type { Example } from './readings.ts';

const TEXT_LENGTHS = [255, 1000, 4000, 2 ** 24, MAX_LENGTH];
/** The most digits that every database holds exactly. */
const MOST_DIGITS = 65;
const MOST_SCALE = 30;

export type ColumnKind = 'boolean' | 'number' | 'moment' | 'text';

export function cite({ row, text }: Example): string {
  return `${quoteForMessage(text)} in row ${row}`;
}

function shapesOf({ numbers, moments, numberShapes, momentShapes }: ColumnProfile) {
  return [
    numberShapes[numbers.onlyIn[1] ? 1 : 0],
    momentShapes[moments.onlyIn[1] ? 1 : 0],
  ] as const;
}

export function inferKind(profile: ColumnProfile): ColumnKind {
  const { count, numbers, moments } = profile;
  if (count === 0) return 'text';
  if (profile.booleans === count) return 'boolean';
  const [{ hints, currencies, whole, scale }, { dates }] = shapesOf(profile);
  if (numbers.hits === count && !numbers.isMixed) {
    const isCode = hints.has('code') || (hints.has('spaced') && scale === 0);
    const fits = hints.has('double') || (whole + scale <= MOST_DIGITS && scale <= MOST_SCALE);
    // A column of nothing but Nan and Inf holds words.
    const hasDigits = !hints.has('double') || profile.longest > 3 || profile.markedNumbers > 0;
    return !isCode && fits && hasDigits && currencies.size <= 1 ? 'number' : 'text';
  }
  const areAlike = dates === 0 || dates === count;
  return moments.hits === count && !moments.isMixed && areAlike ? 'moment' : 'text';
}

/** Says why a column that mostly looks like numbers or dates is text. */
export function whyText(name: string, { numbers, moments, count }: ColumnProfile): Note[] {
  for (const [readings, kind] of [
    [numbers, 'number'],
    [moments, 'date'],
  ] as const) {
    const {
      hits,
      firstMiss,
      onlyIn: [first, second],
    } = readings;
    const start = `Column ${name} is text, because`;
    if (firstMiss && hits * 2 >= count) {
      const message = `${start} ${cite(firstMiss)} is not a ${kind}.`;
      return [{ message, flag: '--null or --type' }];
    }
    if (first && second && hits === count) {
      const message = `${start} the ${kind}s ${cite(first)} and ${cite(second)} are written in different ways.`;
      return [{ message, flag: '--type' }];
    }
  }
  const [, amount] = /^([^a-z]*\d)\s?(%|[a-z°µ]{1,3})$/i.exec(numbers.firstMiss?.text ?? '') ?? [];
  if (!numbers.firstMiss || !amount || !readsAsNumber(amount)) return [];
  return [{ message: `Column ${name} is text, because ${cite(numbers.firstMiss)} has a unit.` }];
}

function textType({ longest }: ColumnProfile): SqlType {
  return sqlType(
    'VARCHAR',
    TEXT_LENGTHS.find((length) => length >= longest),
  );
}

function numberType({ whole, scale, hints }: NumberShape): SqlType {
  if (hints.has('double')) return DOUBLE;
  if (scale === 0 && whole <= 18) return whole <= 9 ? INTEGER : BIGINT;
  return sqlType('DECIMAL', Math.max(whole + scale, 15), scale);
}

function momentType({ dates, times, zones, fractionDigits }: MomentShape): SqlType {
  if (times === 0) return DATE;
  if (dates === 0) return sqlType(zones > 0 ? 'TIME WITH TIME ZONE' : 'TIME', 0, fractionDigits);
  const kind = zones > 0 ? 'TIMESTAMP WITH TIME ZONE' : 'TIMESTAMP';
  return sqlType(kind, 0, fractionDigits > 6 ? 9 : fractionDigits > 0 ? 6 : 0);
}

export function inferType(
  kind: ColumnKind,
  profile: ColumnProfile,
  number: NumberShape,
  moment: MomentShape,
): SqlType {
  if (kind === 'boolean') return BOOLEAN;
  return kind === 'text'
    ? textType(profile)
    : kind === 'number'
      ? numberType(number)
      : momentType(moment);
}
