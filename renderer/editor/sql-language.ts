import { languages } from 'monaco-editor/editor';

export const LANGUAGE = 'sql';

/** The words that give a statement its shape. Those that often name a column are left plain. */
const KEYWORDS = `
  ADD AFTER ALL ALTER ALWAYS AND ANY ARRAY AS ASC ATOMIC BEFORE BEGIN BETWEEN BIGINT BINARY BIT BLOB
  BOOLEAN BY CACHED CALL CASCADE CASE CAST CHAR CHARACTER CHECK CHECKPOINT CLOB COLLATE COLUMN COMMIT
  CONSTRAINT CREATE CROSS CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP DATABASE DATE DECIMAL DECLARE
  DEFAULT DELETE DESC DISTINCT DO DOUBLE DROP EACH ELSE ELSEIF END ESCAPE EXCEPT EXISTS EXPLAIN FALSE
  FETCH FILTER FIRST FOR FOREIGN FROM FULL FUNCTION GENERATED GRANT GROUP HAVING IDENTITY IF IN INDEX
  INNER INSERT INT INTEGER INTERSECT INTERVAL INTO IS JOIN KEY LAST LATERAL LEFT LIKE LIMIT LOOP
  MATCHED MEMORY MERGE NATURAL NOT NULL NULLS NUMERIC OFFSET ON ONLY OR ORDER OUTER OVER PARTITION
  PRIMARY PROCEDURE REAL RECURSIVE REFERENCES RENAME RETURN RETURNS REVOKE RIGHT ROLLBACK ROW ROWS
  SAVEPOINT SCHEMA SELECT SEQUENCE SET SHUTDOWN SMALLINT SOME TABLE TEMPORARY THEN TIME TIMESTAMP
  TINYINT TO TOP TRANSACTION TRIGGER TRUE TRUNCATE UNION UNIQUE UPDATE USING VALUES VARBINARY VARCHAR
  VIEW WHEN WHERE WHILE WITH`;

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
  keywords: KEYWORDS.trim().split(/\s+/),
  tokenizer: {
    root: [
      [/--.*/, 'comment'],
      [/\/\*/, 'comment', '@comment'],
      [/'/, 'string', '@string'],
      [/"[^"]*"?/, 'identifier'],
      [/(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/, 'number'],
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
