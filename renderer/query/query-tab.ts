import { statementAt } from '../../src-engine/syntax/splitter.ts';
import type { Span } from '../../src-engine/types/errors.ts';
import { type Tab, addQueryTab, showTab, tabsOf } from '../tabs/store.ts';

export interface QueryState {
  readonly text: string;
  /** The editor's part of the height, in percent. */
  readonly editorShare?: number;
}

export type QueryTab = Tab<QueryState>;

/** What is selected in each tab's editor, by the tab's id. */
export const selections = new Map<string, Span>();

export function isQuery(tab: Tab | undefined): tab is QueryTab {
  return tab?.kind === 'query';
}

/** The selection, or without one the statement at the cursor. */
export function currentSpan({ id, state }: QueryTab): Span {
  const selection = selections.get(id) ?? { start: 0, end: 0 };
  if (selection.end > selection.start) return selection;
  return statementAt(state.text, selection.start, 'hsqldb') ?? selection;
}

/** Shows the tab that has just this text, and adds it if there is none. */
export function openQuery(connectionId: string, text: string, title?: string): QueryTab {
  const isSame = (tab: QueryTab): boolean =>
    tab.state.text === text && tab.title === (title ?? tab.title);
  const tab =
    tabsOf(connectionId).filter(isQuery).find(isSame) ?? addQueryTab(connectionId, text, title);
  showTab(tab);
  return tab;
}
