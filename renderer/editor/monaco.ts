// Monaco with only the features that the app uses.
import { KeyCode, editor } from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
// The feature called "suggest" does not register the list itself.
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/comment/register';
import 'monaco-editor/features/contextmenu/register';
import 'monaco-editor/features/cursorUndo/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/multicursor/register';
import 'monaco-editor/features/placeholderText/register';
import 'monaco-editor/features/snippet/register';
import 'monaco-editor/features/toggleTabFocusMode/register';
import 'monaco-editor/features/wordOperations/register';
import { useTheme } from '../theme/theme.ts';
import { token } from '../theme/token.ts';
import { LANGUAGE } from './sql-language.ts';
import './editor.css';

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

function followTheme(): void {
  editor.defineTheme('hyperdesk', {
    base: useTheme.getState().dark ? 'vs-dark' : 'vs',
    inherit: false,
    rules: [
      { token: '', foreground: token('text') },
      { token: 'keyword', foreground: token('keyword') },
      { token: 'function', foreground: token('function') },
      { token: 'string', foreground: token('string') },
      { token: 'number', foreground: token('number') },
      { token: 'comment', foreground: token('text-faint'), fontStyle: 'italic' },
    ],
    colors: {
      'editor.background': token('surface'),
      'editor.foreground': token('text'),
      'editor.selectionBackground': token('selection'),
      'editor.inactiveSelectionBackground': token('accent-wash'),
      'editor.placeholder.foreground': token('text-faint'),
      'editorBracketMatch.background': token('accent-wash'),
      'editorBracketMatch.border': token('accent-wash'),
      'editorCursor.foreground': token('accent'),
      'editorError.foreground': token('danger'),
      'editorLineNumber.foreground': token('text-faint'),
      'editorLineNumber.activeForeground': token('text'),
      'editorWidget.background': token('surface-raised'),
      'editorWidget.border': token('border'),
      'editorSuggestWidget.foreground': token('text'),
      'editorSuggestWidget.highlightForeground': token('accent'),
      'editorSuggestWidget.focusHighlightForeground': token('accent'),
      'editorSuggestWidget.selectedBackground': token('accent-wash'),
      'editorSuggestWidget.selectedForeground': token('text'),
      'editorSuggestWidget.selectedIconForeground': token('accent'),
      focusBorder: token('accent'),
    },
  });
  editor.setTheme('hyperdesk');
}

editor.addKeybindingRule({
  keybinding: KeyCode.Tab,
  command: 'focusAndAcceptSuggestion',
  when: 'suggestWidgetVisible && !suggestWidgetHasFocusedSuggestion',
});
followTheme();
useTheme.subscribe(followTheme);

export function createModel(text: string): editor.ITextModel {
  return editor.createModel(text, LANGUAGE);
}

export function createEditor(container: HTMLElement): editor.IStandaloneCodeEditor {
  return editor.create(container, {
    model: null,
    ariaLabel: 'SQL editor',
    placeholder: 'Write SQL here',
    automaticLayout: true,
    editContext: false,
    fixedOverflowWidgets: true,
    fontFamily: token('monospace'),
    fontSize: 13,
    lineHeight: 20,
    tabSize: 2,
    acceptSuggestionOnEnter: 'smart',
    wordBasedSuggestions: 'off',
    quickSuggestions: { other: 'on', comments: 'off', strings: 'off' },
    // A list that opens after a space or a dot has nothing chosen, so Enter still begins a line.
    suggest: { showWords: false, matchOnWordStartOnly: true, selectionMode: 'whenQuickSuggestion' },
    suggestLineHeight: 24,
    suggestFontSize: 12,
    padding: { top: 12, bottom: 12 },
    lineNumbersMinChars: 4,
    lineDecorationsWidth: 16,
    minimap: { enabled: false },
    guides: { indentation: false },
    overviewRulerLanes: 0,
    renderLineHighlight: 'none',
    scrollBeyondLastLine: false,
    scrollbar: { verticalScrollbarSize: 8, horizontalScrollbarSize: 8, useShadows: false },
  });
}
