import type { IDisposable, editor } from 'monaco-editor/editor';
import { splitStatements, statementAt } from '../../src-engine/syntax/splitter.ts';
import { dialectOf } from '../connections/store.ts';
import { documentWith, rangeOf } from './documents.ts';

const LONGEST_TEXT = 200_000;
const PAUSE_MILLISECONDS = 60;

function marksOf(instance: editor.ICodeEditor): editor.IModelDeltaDecoration[] {
  const [model, selection] = [instance.getModel(), instance.getSelection()];
  const document = model && documentWith(model);
  if (!document || !selection?.isEmpty() || document.text.length > LONGEST_TEXT) return [];
  const dialect = dialectOf(document.connectionId);
  if (splitStatements(document.text, dialect).length < 2) return [];
  const span = statementAt(document.text, model.getOffsetAt(selection.getPosition()), dialect);
  const options = { linesDecorationsClassName: 'current-statement' };
  return span ? [{ range: rangeOf(model, span), options }] : [];
}

/** Among several statements, draws a line beside the one that Run would run. */
export function markCurrentStatement(instance: editor.ICodeEditor): IDisposable {
  const marks = instance.createDecorationsCollection();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const update = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => marks.set(marksOf(instance)), PAUSE_MILLISECONDS);
  };
  instance.onDidChangeCursorSelection(update);
  instance.onDidChangeModelContent(update);
  instance.onDidChangeModel(update);
  return { dispose: () => clearTimeout(timer) };
}
