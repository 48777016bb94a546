import { Range, type editor } from 'monaco-editor/editor';
import type { Span } from '../../src-engine/types/errors.ts';
import { type QueryTab, isQuery, selections } from '../query/query-tab.ts';
import { changeState, useTabs } from '../tabs/store.ts';
import { createModel } from './monaco.ts';

/** A tab's text, undo history, caret and scroll position, which last while the tab does. */
export interface Document {
  readonly connectionId: string;
  readonly model: editor.ITextModel;
  /** What the model holds. */
  text: string;
  view: editor.ICodeEditorViewState | null;
}

const documents = new Map<string, Document>();

useTabs.subscribe(({ tabs }) => {
  for (const [id, { model }] of documents) {
    if (tabs.some((tab) => tab.id === id)) continue;
    documents.delete(id);
    selections.delete(id);
    model.dispose();
  }
});

function open(tab: QueryTab): Document {
  const model = createModel(tab.state.text);
  // Monaco evens out mixed line ends, which moves offsets.
  const document = { connectionId: tab.connectionId, model, text: model.getValue(), view: null };
  documents.set(tab.id, document);
  changeState(tab, { text: document.text });
  model.onDidChangeContent(() =>
    changeState(tab, { text: (document.text = model.getValue()), isSaved: false }),
  );
  return document;
}

/** The tab follows the model from here on. */
export function documentOf(tabId: string): Document | undefined {
  const tab = useTabs.getState().tabs.find(({ id }) => id === tabId);
  return documents.get(tabId) ?? (isQuery(tab) ? open(tab) : undefined);
}

export function documentWith(model: editor.ITextModel): Document | undefined {
  return [...documents.values()].find((document) => document.model === model);
}

export function rangeOf(model: editor.ITextModel, { start, end }: Span): Range {
  return Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
}

/** Makes a change that a command has made to the tab, as one step that can be undone. */
export function catchUp({ model, text: old }: Document, text: string): void {
  const most = Math.min(old.length, text.length);
  let start = 0;
  while (start < most && old[start] === text[start]) start++;
  // Never between the halves of a line end or of a character.
  if (/[\r\ud800-\udbff]/.test(old[start - 1] ?? '')) start--;
  let kept = 0;
  while (kept < most - start && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
  if (kept > 0 && /[\n\udc00-\udfff]/.test(old.at(-kept) ?? '')) kept--;
  const range = rangeOf(model, { start, end: old.length - kept });
  model.pushStackElement();
  model.pushEditOperations(
    null,
    [{ range, text: text.slice(start, text.length - kept) }],
    () => null,
  );
  model.pushStackElement();
}
