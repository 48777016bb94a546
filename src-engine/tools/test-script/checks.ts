// The directives that run a statement, and judge its answer.
import type { Connection } from '../../client/connection.ts';
import { SqlError } from '../../types/errors.ts';
import type { Wording } from '../messages/product-messages.ts';

type Cells = readonly (string | null)[];

export interface Answer {
  readonly error?: SqlError;
  readonly rows?: readonly Cells[];
  readonly updateCount?: number;
}

export interface CheckContext {
  readonly say: Wording;
  /** Between the fields of an expected row. */
  readonly delimiter: string;
}

/** Gives what is wrong with the answer, or nothing. */
type Check = (
  answer: Answer,
  expectation: readonly string[],
  context: CheckContext,
) => string | undefined;

/** Every row is read, since a query may fail at any of them. */
export async function answerOf(connection: Connection, sql: string): Promise<Answer> {
  try {
    const { resultSet, updateCount } = await connection.execute(sql);
    if (!resultSet) return { updateCount };
    const rows: Cells[] = [];
    while (await resultSet.next()) {
      rows.push(resultSet.columns.map((_, index) => resultSet.getString(index + 1)));
    }
    await resultSet.close();
    return { rows };
  } catch (error) {
    if (error instanceof SqlError) return { error };
    throw error;
  }
}

export function spellRow(row: Cells, delimiter: string): string {
  return row.map((cell) => cell ?? 'NULL').join(delimiter);
}

function mismatch(wanted: string, { error, rows, updateCount }: Answer, say: Wording): string {
  if (error) return say('mismatch', wanted, say('got.error', error.sqlState, error.message));
  return say('mismatch', wanted, rows ? say('rows', rows.length) : say('updateCount', updateCount));
}

/** Field by field, so that a value may hold the delimiter. NULL is known in any letter case. */
function rowMatches(row: Cells, expected: string, delimiter: string): boolean {
  const actual = spellRow(row, delimiter);
  let at = 0;
  let wanted = expected;
  for (const cell of row) {
    if (cell === null) wanted = wanted.slice(0, at) + wanted.slice(at).replace(/^null/i, 'NULL');
    at += (cell ?? 'NULL').length + delimiter.length;
  }
  return wanted === actual;
}

const rowsAre: Check = (answer, expectation, { say, delimiter }) => {
  const { rows } = answer;
  const lines = expectation.filter((line) => line !== '').map((line) => line.trimStart());
  // Blanks before the end of the comment are an indent, or else a row with one empty string.
  if (lines.at(-1) === '' && rows?.length !== lines.length) lines.pop();
  if (!rows) return mismatch(say('rows', lines.length), answer, say);
  const wrong = lines.findIndex(
    (line, at) => at < rows.length && !rowMatches(rows[at], line, delimiter),
  );
  if (wrong >= 0) return say('wrongRow', wrong + 1, lines[wrong], spellRow(rows[wrong], delimiter));
  return rows.length === lines.length
    ? undefined
    : mismatch(say('rows', lines.length), answer, say);
};

function counted(key: string, countOf: (answer: Answer) => number | undefined): Check {
  return (answer, expectation, { say }) => {
    const text = expectation.join(' ').trim();
    if (!/^-?\d+$/.test(text)) return say('noCount', text);
    return countOf(answer) === Number(text) ? undefined : mismatch(say(key, text), answer, say);
  };
}

const fails: Check = (answer, expectation, { say }) => {
  const state = expectation[0].trim().toUpperCase() || undefined;
  const holds = answer.error && (state === undefined || state === answer.error.sqlState);
  return holds ? undefined : mismatch(say('wanted.error', state), answer, say);
};

const succeeds: Check = (answer, _expectation, { say }) =>
  answer.error && mismatch(say('wanted.success'), answer, say);

export const CHECKS = new Map<string, Check>([
  [' ', succeeds],
  ['o', succeeds],
  ['s', () => undefined],
  ['c', counted('rows', ({ rows }) => rows?.length)],
  ['u', counted('updateCount', ({ rows, updateCount }) => (rows ? -1 : updateCount))],
  ['e', fails],
  ['r', rowsAre],
]);
