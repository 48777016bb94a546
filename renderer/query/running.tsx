import { splitStatements } from '../../src-engine/syntax/splitter.ts';
import type { Span } from '../../src-engine/types/errors.ts';
import { connectionOf, dialectOf } from '../connections/store.ts';
import { counted } from '../controls/wording.ts';
import { askToConfirm } from '../dialogs/dialogs.tsx';
import { startRun } from '../results/runs.ts';
import { defineSetting } from '../settings/settings.ts';
import { dangersOf } from './dangers.ts';
import { type Values, askForValues } from './parameters-dialog.tsx';
import { parametersOf, withQuestionMarks } from './parameters.ts';
import { type QueryTab, currentSpan } from './query-tab.ts';

const MOST_QUOTED = 5;

export const confirmsDangers = defineSetting<boolean>('confirmDangers', true);

/** What was last given in each tab. It may be secret, so it is never saved. */
const lastValues = new Map<string, Values>();

interface Statement extends Span {
  readonly sql: string;
}

async function mayRun(connectionId: string, statements: readonly Statement[]): Promise<boolean> {
  const connection = connectionOf(connectionId);
  if (!connection || connection.readOnly || !confirmsDangers.get()) return true;
  const found = statements.flatMap(({ sql }) => dangersOf(sql, connection.dialect));
  if (found.length === 0) return true;
  const more =
    found.length > MOST_QUOTED ? [`and ${counted(found.length - MOST_QUOTED, 'other')}`] : [];
  const text = (
    <>
      <span className="quoted">
        {[...found.slice(0, MOST_QUOTED).map(({ sql }) => sql.slice(0, 200)), ...more].join('\n')}
      </span>
      {[...new Set(found.map(({ reason }) => reason))].join('\n')}
    </>
  );
  return askToConfirm(`Run this on ${connection.name}?`, text, 'Run anyway', 'danger');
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

async function runSpan(tab: QueryTab, span: Span): Promise<void> {
  const { id, connectionId, state } = tab;
  const typed = state.text.slice(span.start, span.end);
  const statements = splitStatements(typed, dialectOf(connectionId)).map((part) => ({
    ...part,
    sql: typed.slice(part.start, part.end),
  }));
  const lists = labelledParameters(connectionId, statements);
  const all = lists.flat();
  const questions = [...new Map(all.map((each) => [each.label, each])).values()];
  const values = all.length > 0 ? await askForValues(questions, lastValues.get(id) ?? {}) : {};
  if (!values || !(await mayRun(connectionId, statements))) return;
  if (all.length > 0) lastValues.set(id, values);
  await startRun(tab, {
    text: state.text,
    span,
    sql: withQuestionMarks(typed, all),
    parameters:
      all.length > 0 ? lists.map((list) => list.map(({ label }) => values[label])) : undefined,
    isTyped: true,
  });
}

export function runStatement(tab: QueryTab): Promise<void> {
  return runSpan(tab, currentSpan(tab));
}

export function runScript(tab: QueryTab): Promise<void> {
  return runSpan(tab, { start: 0, end: tab.state.text.length });
}
