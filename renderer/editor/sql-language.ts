import { languages } from 'monaco-editor/editor';
import { KEYWORDS } from './keywords.ts';

export const LANGUAGE = 'sql';

languages.register({ id: LANGUAGE });
languages.setLanguageConfiguration(LANGUAGE, {
  comments: { lineComment: '--', blockComment: ['/*', '*/'] },
  brackets: [
    ['(', ')'],
    ['[', ']'],
  ],
  colorizedBracketPairs: [],
  autoClosingPairs: ['()', '[]', "''", '""'].map((pair) => ({
    open: pair[0],
    close: pair[1],
    notIn: ['string', 'comment'],
  })),
});
languages.setMonarchTokensProvider(LANGUAGE, {
  ignoreCase: true,
  unicode: true,
  keywords: KEYWORDS,
  tokenizer: {
    root: [
      [/--.*/, 'comment'],
      [/\/\*/, 'comment', '@comment'],
      [/'/, 'string', '@string'],
      [/"[^"]*"?|`[^`]*`?/, 'identifier'],
      [/::/, ''],
      [/\?|:[\p{L}_][\p{L}\d_]*|\$\d+/u, 'number'],
      [/(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/, 'number'],
      [
        /[\p{L}_][\p{L}\d_$]*(?=\()/u,
        { cases: { '@keywords': 'keyword', '@default': 'function' } },
      ],
      [/[\p{L}_][\p{L}\d_$]*/u, { cases: { '@keywords': 'keyword', '@default': 'identifier' } }],
    ],
    comment: [
      [/\*\//, 'comment', '@pop'],
      [/[^*]+|\*/, 'comment'],
    ],
    string: [
      [/'/, 'string', '@pop'],
      [/[^']+/, 'string'],
    ],
  },
});
