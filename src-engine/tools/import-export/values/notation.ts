// Settles how each column writes its numbers and dates: by its own values, by the other columns,
// by convention, or else by asking.
import type { DateOrder, DecimalMark, Note, Question } from '../options.ts';
import { cite } from './infer.ts';
import type { Example, Readings } from './readings.ts';

export interface Remarks {
  readonly notes: Note[];
  readonly questions: Question[];
}

interface Matter<Notation extends string> {
  readonly flag: string;
  readonly wording: Readonly<Record<Notation, string>>;
  answer(notation: Notation): Question['answers'][number];
}

const MARK_WORDS = { '.': 'a decimal point', ',': 'a decimal comma' };
export const DECIMAL_MARK: Matter<DecimalMark> = {
  flag: '--decimal',
  wording: MARK_WORDS,
  answer: (decimal) => ({
    label: decimal === '.' ? 'Decimal point, as in 1,234.5' : 'Decimal comma, as in 1.234,5',
    flag: `--decimal ${decimal === '.' ? 'point' : 'comma'}`,
    options: { decimal },
  }),
};

export const DATE_ORDER: Matter<DateOrder> = {
  flag: '--date-order',
  wording: { dmy: 'the day first', mdy: 'the month first', ymd: 'the year first' },
  answer: (dateOrder) => ({
    label: dateOrder === 'dmy' ? 'Day first' : 'Month first',
    flag: `--date-order ${dateOrder}`,
    options: { dateOrder },
  }),
};

export interface Doubt<Notation> {
  readonly name: string;
  readonly readings: Omit<Readings<Notation, never>, 'add'>;
  /** What such a value usually means, and whether that is so sure that it needs no note. */
  convention(torn: Example): { notation: Notation; isSure?: boolean } | undefined;
}

/** The index of each column's notation. The columns are all those of one kind in the file. */
export function settle<Notation extends string>(
  matter: Matter<Notation>,
  columns: readonly Doubt<Notation>[],
  { notes, questions }: Remarks,
): number[] {
  const witnesses = columns.filter(({ readings }) => readings.proven !== undefined);
  const agree = new Set(witnesses.map(({ readings }) => readings.proven)).size === 1;
  let asked = false;
  return columns.map((column) => {
    const { name, readings } = column;
    const {
      notations,
      proven,
      torn,
      onlyIn: [first, second],
    } = readings;
    const ask = (message: string): number => {
      if (!asked)
        questions.push({ message, answers: notations.map((each) => matter.answer(each)) });
      asked = true;
      return 0;
    };
    if (first && second) {
      const [one, other] = notations.map((notation) => matter.wording[notation]);
      return ask(`In column ${name}, ${cite(first)} has ${one}, but ${cite(second)} has ${other}.`);
    }
    if (proven !== undefined || !torn) return proven === undefined ? 0 : notations.indexOf(proven);
    const usual = column.convention(torn);
    const notation = (agree ? witnesses[0].readings.proven : undefined) ?? usual?.notation;
    if (notation === undefined) {
      const ways = notations.map((each) => matter.wording[each]).join(' or ');
      return ask(
        `Column ${name} is ambiguous: ${cite(torn)} may have ${ways}, and no row decides it.`,
      );
    }
    if (!usual?.isSure || notation !== usual.notation) {
      const reason = agree ? `as column ${witnesses[0].name} has` : 'as is usual';
      const message = `In column ${name}, ${cite(torn)} is read with ${matter.wording[notation]}, ${reason}.`;
      notes.push({ message, flag: matter.flag });
    }
    return notations.indexOf(notation);
  });
}
