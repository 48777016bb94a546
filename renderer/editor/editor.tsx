import { MarkerSeverity, Range, editor } from 'monaco-editor/editor';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Span } from '../../src-engine/types/errors.ts';
import { type QueryTab, isQuery, selections } from '../query/query-tab.ts';
import { failureSpan, useRun } from '../results/runs.ts';
import { changeState, useTabs } from '../tabs/store.ts';
import { createEditor, createModel } from './monaco.ts';

/** A tab's text, undo history, caret and scroll position, which last while the tab does. */
interface Document {
  readonly model: editor.ITextModel;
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

/** The model owns the text from here on, and the tab follows it. */
function documentOf(tabId: string): Document | undefined {
  const tab = useTabs.getState().tabs.find(({ id }) => id === tabId);
  if (!isQuery(tab) || documents.has(tabId)) return documents.get(tabId);
  const model = createModel(tab.state.text);
  const follow = (): void => changeState(tab, { text: model.getValue() });
  documents.set(tabId, { model, view: null });
  model.onDidChangeContent(follow);
  follow(); // Monaco evens out mixed line ends, which moves offsets.
  return documents.get(tabId);
}

function rangeOf(model: editor.ITextModel, { start, end }: Span): Range {
  // An error at the very end has no width, so the last character is marked for it.
  const from = start === end ? Math.max(0, start - 1) : start;
  return Range.fromPositions(model.getPositionAt(from), model.getPositionAt(end));
}

export default function Editor({ tab }: { tab: QueryTab }): ReactNode {
  const { id } = tab;
  const run = useRun(tab);
  const container = useRef<HTMLDivElement>(null);
  const [instance, setInstance] = useState<editor.IStandaloneCodeEditor>();

  useEffect(() => {
    if (!container.current) return undefined;
    const created = createEditor(container.current);
    setInstance(created);
    return () => created.dispose();
  }, []);

  useEffect(() => {
    const shown = instance && documentOf(id);
    if (!instance || !shown) return undefined;
    const { model } = shown;
    instance.setModel(model);
    instance.restoreViewState(shown.view);
    // Someone who is walking the tree by keyboard stays there.
    if (!document.activeElement?.closest('[role=tree], [role=dialog], input')) instance.focus();
    const remember = (): void => void (shown.view = instance.saveViewState());
    const listeners = [
      instance.onDidScrollChange(remember),
      instance.onDidChangeCursorSelection(({ selection }) => {
        const start = model.getOffsetAt(selection.getStartPosition());
        const end = model.getOffsetAt(selection.getEndPosition());
        selections.set(id, { start, end });
        remember();
      }),
    ];
    return () => listeners.forEach((listener) => listener.dispose());
  }, [instance, id]);

  const unedited = run?.text === tab.state.text && run.report.failure ? run : undefined;
  useEffect(() => {
    const model = instance?.getModel();
    const span = failureSpan(unedited);
    if (!model || !span) return undefined;
    const range = rangeOf(model, span);
    const message = unedited?.report.failure?.message ?? '';
    editor.setModelMarkers(model, 'run', [
      { ...range.toJSON(), message, severity: MarkerSeverity.Error },
    ]);
    instance?.revealRangeInCenterIfOutsideViewport(range);
    return () => editor.removeAllMarkers('run');
  }, [instance, unedited]);

  return <div ref={container} className="stack" data-pane />;
}
