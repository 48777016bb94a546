import type { Span } from '../../src-engine/types/errors.ts';
import { startRun } from '../results/runs.ts';
import { type QueryTab, currentSpan } from './query-tab.ts';

async function runSpan(tab: QueryTab, span: Span): Promise<void> {
  await startRun(tab, { text: tab.state.text, span });
}

export function runStatement(tab: QueryTab): Promise<void> {
  return runSpan(tab, currentSpan(tab));
}

export function runScript(tab: QueryTab): Promise<void> {
  return runSpan(tab, { start: 0, end: tab.state.text.length });
}
