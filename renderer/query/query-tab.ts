import type { ScriptFile, ScriptText } from '../../electron/workbench/api.ts';
import { piecesOf } from '../../src-engine/syntax/pieces.ts';
import { statementAt } from '../../src-engine/syntax/splitter.ts';
import type { Span } from '../../src-engine/types/errors.ts';
import { dialectOf } from '../connections/store.ts';
import {
  type Tab,
  addQueryTab,
  addTab,
  changeState,
  showTab,
  shownTab,
  tabsOf,
  useTabs,
} from '../tabs/store.ts';

export interface QueryState {
  /** A command may change it: the editor follows. */
  readonly text: string;
  /** The editor's part of the height, in percent. */
  readonly editorShare?: number;
  /** Where Save writes: a file, or the saved query of this name. */
  readonly file?: ScriptFile;
  readonly savedAs?: string;
  /** The text is the same there. */
  readonly isSaved?: boolean;
}

export type QueryTab = Tab<QueryState>;

/** What is selected in each tab's editor, by the tab's id. */
export const selections = new Map<string, Span>();

export function isQuery(tab: Tab | undefined): tab is QueryTab {
  return tab?.kind === 'query';
}

/** The text as it is now, which may be later than a tab that was passed around. */
export function textOf(tabId: string): string | undefined {
  const tab = useTabs.getState().tabs.find(({ id }) => id === tabId);
  return isQuery(tab) ? tab.state.text : undefined;
}

/** The selection, or without one the statement at the cursor. */
export function currentSpan({ id, connectionId, state }: QueryTab): Span {
  const selection = selections.get(id) ?? { start: 0, end: 0 };
  if (selection.end > selection.start) return selection;
  return statementAt(state.text, selection.start, dialectOf(connectionId)) ?? selection;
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

/** A tab that has the file with other text is left alone: one of the two has changed. */
export function openScript(connectionId: string, { title, text, file }: ScriptText): void {
  const isSame = ({ state }: QueryTab): boolean =>
    state.text === text && state.file?.path === file?.path;
  const state: QueryState = { text, file, isSaved: file !== undefined };
  const tab = tabsOf(connectionId).filter(isQuery).find(isSame);
  if (tab) changeState(tab, state);
  showTab(tab ?? addTab(connectionId, { kind: 'query', title, state }));
}

/** Puts the caret after the new text. */
export function replaceText(tab: QueryTab, { start, end }: Span, replacement: string): void {
  const { text } = tab.state;
  const caret = start + replacement.length;
  selections.set(tab.id, { start: caret, end: caret });
  changeState(tab, { text: text.slice(0, start) + replacement + text.slice(end), isSaved: false });
}

/** Adds a statement at the end of the editor that is shown, or of a new one. It is not run. */
export function appendStatement(connectionId: string, sql: string): void {
  const shown = shownTab(connectionId);
  const tab =
    isQuery(shown) && !shown.state.file && !shown.state.savedAs ? shown : addQueryTab(connectionId);
  const text = tab.state.text.trimEnd();
  const last = [...piecesOf(text, dialectOf(connectionId))].at(-1);
  // The semicolon goes before any comment that ends the text.
  const start = last && last.word !== ';' ? last.end : text.length;
  const closing = last && last.word !== ';' ? `;${text.slice(start)}` : '';
  replaceText(tab, { start, end: tab.state.text.length }, `${closing}${text && '\n\n'}${sql}`);
}
