import { KeyCode, type editor, languages } from 'monaco-editor/editor';
import { namesOf } from '../completion/names.ts';
import { type Suggestion, suggest } from '../completion/suggest.ts';
import { dialectOf } from '../connections/store.ts';
import { documentWith, rangeOf } from './documents.ts';
import { KEYWORDS } from './keywords.ts';
import { LANGUAGE } from './sql-language.ts';

/** Finding the statement at the caret reads all that comes before it. */
const LONGEST_TEXT = 2_000_000;

const { CompletionItemKind: Kind } = languages;
const KINDS: Readonly<Record<Suggestion['kind'], languages.CompletionItemKind>> = {
  join: Kind.Reference,
  column: Kind.Field,
  alias: Kind.Variable,
  table: Kind.Struct,
  view: Kind.Interface,
  schema: Kind.Module,
  keyword: Kind.Keyword,
  function: Kind.Function,
};

/** The latest list, in upper case. */
let offered = new Set<string>();

languages.registerCompletionItemProvider(LANGUAGE, {
  triggerCharacters: ['.', ' '],
  async provideCompletionItems(model, position, { triggerCharacter }) {
    const document = documentWith(model);
    if (!document || document.text.length > LONGEST_TEXT) return null;
    const { text, connectionId } = document;
    const offset = model.getOffsetAt(position);
    const isEager = /\b(FROM|JOIN|ON|INTO) $/i.test(text.slice(Math.max(0, offset - 6), offset));
    if (triggerCharacter === ' ' && !isEager) return null;
    const { span, suggestions } = await suggest(
      text,
      offset,
      dialectOf(connectionId),
      namesOf(connectionId),
    );
    const range = rangeOf(model, span);
    const isQuoted = /["`]/.test(text[span.start] ?? '') && span.end > span.start;
    offered = new Set(suggestions.map((suggestion) => suggestion.text.toUpperCase()));
    return {
      incomplete: true,
      suggestions: suggestions.map(({ kind, text: label, detail }, index) => ({
        label: { label, description: detail },
        kind: KINDS[kind],
        insertText: label,
        filterText: isQuoted ? label : label.replaceAll(/["`]/g, ''),
        sortText: String(index).padStart(6, '0'),
        range,
      })),
    };
  },
});

/** After a word that is whole already, Enter begins a line, unless the user has moved in the list. */
export function keepEnterForLines(instance: editor.ICodeEditor): void {
  let hasMoved = false;
  instance.onDidChangeModelContent(() => (hasMoved = false));
  instance.onKeyDown(({ keyCode }) => {
    hasMoved ||= keyCode === KeyCode.DownArrow || keyCode === KeyCode.UpArrow;
    const position = instance.getPosition();
    if (keyCode !== KeyCode.Enter || hasMoved || !position) return;
    const word = instance.getModel()?.getWordUntilPosition(position).word.toUpperCase() ?? '';
    if (offered.has(word) || KEYWORDS.includes(word))
      instance.trigger('', 'hideSuggestWidget', null);
  });
}
