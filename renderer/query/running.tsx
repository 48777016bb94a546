import { splitStatements } from '../../src-engine/syntax/splitter.ts';
import type { Span } from '../../src-engine/types/errors.ts';
import { connectionOf, dialectOf } from '../connections/store.ts';
import { counted } from '../controls/wording.ts';
import { askToConfirm } from '../dialogs/dialogs.tsx';
import { startRun } from '../results/runs.ts';
import { defineSetting } from '../settings/settings.ts';
import { type Statement, bind } from './binding.ts';
import { dangersOf } from './dangers.ts';
import { type QueryTab, currentSpan } from './query-tab.ts';

const MOST_QUOTED = 5;

export const confirmsDangers = defineSetting<boolean>('confirmDangers', true);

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

async function runSpan(tab: QueryTab, span: Span): Promise<void> {
  const { connectionId, state } = tab;
  const typed = state.text.slice(span.start, span.end);
  const statements = splitStatements(typed, dialectOf(connectionId)).map((part) => ({
    ...part,
    sql: typed.slice(part.start, part.end),
  }));
  const bound = await bind(tab, typed, statements, 'Run');
  if (bound && (await mayRun(connectionId, statements)))
    await startRun(tab, { ...bound, text: state.text, span, isTyped: true });
}

export function runStatement(tab: QueryTab): Promise<void> {
  return runSpan(tab, currentSpan(tab));
}

export function runScript(tab: QueryTab): Promise<void> {
  return runSpan(tab, { start: 0, end: tab.state.text.length });
}
