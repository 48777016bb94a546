import { MarkerSeverity, editor } from 'monaco-editor/editor';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Span } from '../../src-engine/types/errors.ts';
import { dialectOf } from '../connections/store.ts';
import { type QueryTab, selections, textOf } from '../query/query-tab.ts';
import { failureSpan, useRun } from '../results/runs.ts';
import { keepEnterForLines } from './completion-provider.ts';
import { catchUp, documentOf, rangeOf } from './documents.ts';
import { createEditor } from './monaco.ts';
import { markCurrentStatement } from './statement-mark.ts';
import { syntaxProblems } from './syntax-problems.ts';

const CHECK_MILLISECONDS = 500;

type Instance = editor.IStandaloneCodeEditor | undefined;

function markerOf(
  model: editor.ITextModel,
  { start, end }: Span,
  message: string,
): editor.IMarkerData {
  // An error at the very end has no width, so the last character is marked for it.
  const range = rangeOf(model, { start: start === end ? Math.max(0, start - 1) : start, end });
  return { ...range.toJSON(), message, severity: MarkerSeverity.Error };
}

function useDocument(instance: Instance, { id, state: { text } }: QueryTab): void {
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

  useEffect(() => {
    const shown = instance && documentOf(id);
    const latest = textOf(id);
    if (!instance || !shown || latest === undefined) return;
    const wanted = selections.get(id);
    if (shown.text !== latest) catchUp(shown, latest);
    else if (shown.view) return;
    if (!wanted) return;
    // Counted from the end, because the model may have changed the line ends before it.
    const shift = shown.text.length - latest.length;
    const range = rangeOf(shown.model, { start: wanted.start + shift, end: wanted.end + shift });
    instance.setSelection(range);
    instance.revealRange(range);
    instance.focus();
  }, [instance, id, text]);
}

/** The failure of the last run until the text is edited, and otherwise the faults of syntax. */
function useMarkers(instance: Instance, tab: QueryTab): void {
  const { id, connectionId, state } = tab;
  const run = useRun(tab);
  const failed = run?.text === state.text && run.report.failure ? run : undefined;
  useEffect(() => {
    const model = instance?.getModel();
    if (!model) return undefined;
    const span = failureSpan(failed);
    if (span) {
      const marker = markerOf(model, span, failed?.report.failure?.message ?? '');
      editor.setModelMarkers(model, 'run', [marker]);
      editor.setModelMarkers(model, 'syntax', []);
      instance?.revealRangeInCenterIfOutsideViewport(marker);
      return () => editor.removeAllMarkers('run');
    }
    const timer = setTimeout(() => {
      const problems = syntaxProblems(
        state.text,
        selections.get(id)?.end ?? 0,
        dialectOf(connectionId),
      );
      editor.setModelMarkers(
        model,
        'syntax',
        problems.map((each) => markerOf(model, each, each.message)),
      );
    }, CHECK_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [instance, id, connectionId, failed, state.text]);
}

export default function Editor({ tab }: { tab: QueryTab }): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [instance, setInstance] = useState<Instance>();

  useEffect(() => {
    if (!container.current) return undefined;
    const created = createEditor(container.current);
    const mark = markCurrentStatement(created);
    keepEnterForLines(created);
    setInstance(created);
    return () => [mark, created].forEach((each) => each.dispose());
  }, []);
  useDocument(instance, tab);
  useMarkers(instance, tab);
  // Running ends the typing, so the list of completions closes.
  const runId = useRun(tab)?.report.runId;
  useEffect(() => {
    if (runId) instance?.trigger('', 'hideSuggestWidget', null);
  }, [instance, runId]);

  return <div ref={container} className="stack" data-pane />;
}
