import { type Dialect, Scanner } from '../../syntax/splitting/scanner.ts';
import { fail } from '../../types/errors.ts';
import { isLobValue, readWhole } from '../../types/lob.ts';

export type Parameter = null | boolean | number | bigint | string | Uint8Array | Parameter[];

/** The offsets of the question marks outside quotes and comments. A doubled one is no mark. */
export function marksOf(sql: string, dialect: Dialect): number[] {
  const marks: number[] = [];
  if (!sql.includes('?')) return marks;
  for (const scanner = new Scanner(sql, dialect); scanner.next();) {
    if (scanner.word !== '?') continue;
    if (sql[scanner.end] === '?') scanner.next();
    else marks.push(scanner.start);
  }
  return marks;
}

export function replaceMarks(
  sql: string,
  marks: readonly number[],
  replacement: (index: number) => string,
): string {
  const pieces = marks.map(
    (mark, index) => sql.slice((marks[index - 1] ?? -1) + 1, mark) + replacement(index),
  );
  return pieces.join('') + sql.slice((marks.at(-1) ?? -1) + 1);
}

export function requireCount(wanted: number, given: number): void {
  if (wanted !== given)
    fail('07001', `The statement has ${wanted} parameters, but ${given} values were given`);
}

/** A statement's first word, in upper case. */
export function verbOf(sql: string, dialect: Dialect): string {
  const scanner = new Scanner(sql, dialect);
  scanner.next();
  return scanner.word;
}

/** UTF-8 would turn half of a surrogate pair into U+FFFD. */
export function wholeCharacters(text: string): string {
  return /\p{Surrogate}/u.test(text)
    ? fail('22021', 'The text holds half of a surrogate pair')
    : text;
}

/** This computer's wall clock, as JDBC sends a Timestamp. */
function dateText(date: Date, withZone: boolean): string {
  if (Number.isNaN(date.getTime())) fail('22007', 'The Date is invalid');
  const west = date.getTimezoneOffset();
  const clock = new Date(date.getTime() - west * 60_000).toISOString();
  const zone = `${west > 0 ? '-' : '+'}${new Date(Math.abs(west) * 60_000).toISOString().slice(11, 16)}`;
  return clock.replace('T', ' ').replace(/(\.000)?Z/, withZone ? zone : '');
}

export function parameterOf(input: unknown, datesHaveZones = false): Parameter {
  if (input === null || input === undefined) return null;
  if (typeof input === 'string') return wholeCharacters(input);
  if (typeof input === 'number' || typeof input === 'bigint' || typeof input === 'boolean')
    return input;
  if (input instanceof Uint8Array) return input;
  if (input instanceof Date) return dateText(input, datesHaveZones);
  if (isLobValue(input)) return parameterOf(readWhole(input));
  if (Array.isArray(input)) return input.map((item) => parameterOf(item, datesHaveZones));
  return fail('42561', `A JavaScript ${typeof input} cannot be a parameter`);
}
