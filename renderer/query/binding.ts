import type { Span } from '../../src-engine/types/errors.ts';
import { dialectOf } from '../connections/store.ts';
import type { TabName } from '../tabs/store.ts';
import { tabValues } from '../tabs/tab-values.ts';
import { type Values, askForValues } from './parameters-dialog.tsx';
import { parametersOf, withQuestionMarks } from './parameters.ts';

/** What was last given in each tab. It may be secret, so it is never saved. */
const lastValues = tabValues<Values>();

export interface Statement extends Span {
  readonly sql: string;
}

export interface Bound {
  /** With a `?` for each parameter. */
  readonly sql: string;
  /** For each statement, in order. Absent when none has any. */
  readonly parameters?: readonly (readonly (string | null)[])[];
}

/** Each statement's parameters, placed in the whole text. A `?` is labelled by its number. */
function labelledParameters(connectionId: string, statements: readonly Statement[]) {
  let count = 0;
  return statements.map(({ sql, start: offset }) =>
    parametersOf(sql, dialectOf(connectionId)).map(({ name, start, end }) => ({
      label: name ?? `?${++count}`,
      context: sql
        .slice(Math.max(0, start - 24), start)
        .replace(/^\S*\s(?=.*\S)/s, '')
        .replaceAll(/\s+/g, ' '),
      start: offset + start,
      end: offset + end,
    })),
  );
}

/** Asks for the values that the statements of `text` need. Null when the user gives up. */
export async function bind(
  { id, connectionId }: TabName,
  text: string,
  statements: readonly Statement[],
  action: string,
): Promise<Bound | null> {
  const lists = labelledParameters(connectionId, statements);
  const all = lists.flat();
  if (all.length === 0) return { sql: text };
  const questions = [...new Map(all.map((each) => [each.label, each])).values()];
  const values = await askForValues(questions, lastValues.getState()[id] ?? {}, action);
  if (!values) return null;
  lastValues.setState({ [id]: values });
  return {
    sql: withQuestionMarks(text, all),
    parameters: lists.map((list) => list.map(({ label }) => values[label])),
  };
}
