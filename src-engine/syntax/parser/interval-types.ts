import { intervalType as declareInterval } from '../../types/declare.ts';
import { at, fail } from '../../types/errors.ts';
import { INTERVAL_FIELDS, type IntervalFields } from '../../types/interval.ts';
import type { IntervalField, SqlType } from '../../types/sql-type.ts';
import { integer } from './constants.ts';
import type { Parser } from './parser.ts';
import { choices, phrases } from './phrases.ts';

export interface Qualifier {
  readonly fields: IntervalFields;
  readonly precision?: number;
  readonly scale?: number;
}

const FIELDS = choices<IntervalField>(...INTERVAL_FIELDS);
const MYSQL_FIELDS = phrases<IntervalFields>({
  YEAR_MONTH: { from: 'YEAR', to: 'MONTH' },
  DAY_HOUR: { from: 'DAY', to: 'HOUR' },
  DAY_MINUTE: { from: 'DAY', to: 'MINUTE' },
  DAY_SECOND: { from: 'DAY', to: 'SECOND' },
  HOUR_MINUTE: { from: 'HOUR', to: 'MINUTE' },
  HOUR_SECOND: { from: 'HOUR', to: 'SECOND' },
  MINUTE_SECOND: { from: 'MINUTE', to: 'SECOND' },
});

export function startsIntervalType(parser: Parser): boolean {
  return FIELDS.next.has(parser.token.key);
}

function canEnd(from: IntervalField, word: string): boolean {
  return INTERVAL_FIELDS.slice(INTERVAL_FIELDS.indexOf(from)).some((field) => field === word);
}

/** `DAY(3) TO SECOND(2)` and its kin. */
export function intervalQualifier(parser: Parser): Qualifier {
  const joined = parser.rules.syntaxMys ? parser.acceptPhrase(MYSQL_FIELDS) : undefined;
  if (joined) return { fields: joined };
  const from = parser.acceptPhrase(FIELDS);
  if (!from) return fail('22006', 'An interval needs a unit, such as DAY', parser.token);
  let precision: number | undefined;
  let scale: number | undefined;
  if (parser.accept('(')) {
    precision = integer(parser);
    if (from === 'SECOND' && parser.accept(',')) scale = integer(parser);
    parser.expect(')');
  }
  // In `FROM a - 1 DAY TO b` the TO belongs to the period.
  if (!parser.is('TO') || !canEnd(from, parser.peek().key)) {
    return { fields: { from, to: from }, precision, scale };
  }
  parser.take();
  const to = parser.expectPhrase(FIELDS);
  if (to === 'SECOND' && parser.is('(')) scale = parser.bracketed(integer);
  return { fields: { from, to }, precision, scale };
}

/** After an expression, a qualifier without a precision takes the widest. */
export function intervalType(parser: Parser, widest = false): SqlType {
  const { start } = parser;
  const { fields, precision, scale } = intervalQualifier(parser);
  const fallback = widest ? (fields.from === 'SECOND' ? 12 : 9) : undefined;
  return at(parser.span(start), () => declareInterval(fields, precision ?? fallback, scale));
}
