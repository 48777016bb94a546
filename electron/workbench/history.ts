import { z } from 'zod';
import { piecesOf } from '../../src-engine/syntax/pieces.ts';
import type { DialectName, HistoryEntry, RunReport } from './api.ts';
import { type Preferences, type Shelf, fileFor } from './preferences.ts';
import { MASK } from './saved/url-secrets.ts';
import { text } from './shapes.ts';

const MOST_ENTRIES = 1000;
const MOST_CHARACTERS = 1_000_000;
/** In a statement with one of these, the text after it is taken for a secret. */
const BEFORE_SECRET = /^(\w*PASSWORD|IDENTIFIED|CRYPT_KEY|SECRET)$/;

const entry = z.object({
  sql: text,
  at: z.number(),
  milliseconds: z.number(),
  rows: z.number(),
  failed: z.boolean(),
});

export function historyShelf(connectionKey: string): Shelf<{ entries: HistoryEntry[] }> {
  const schema = z.object({ entries: z.array(entry) });
  return { name: fileFor('history', connectionKey), schema, empty: { entries: [] } };
}

/** The SQL with every password masked. It would rather mask too much than too little. */
export function withoutPasswords(sql: string, dialect: DialectName): string {
  let result = '';
  let copied = 0;
  let first = '';
  let previous = '';
  let isSensitive = false;
  for (const { word, start, end } of piecesOf(sql, dialect)) {
    // HSQLDB needs no semicolon before the next statement.
    if (first === '' || /^(CREATE|ALTER|CONNECT)$/.test(word)) first = word;
    const piece = sql.slice(start, end);
    // HSQLDB takes a password in double quotes, or in none.
    const isBare =
      /^(PASSWORD|BY)$/.test(previous) &&
      isSensitive &&
      /^(CREATE|ALTER|SET|CONNECT)$/.test(first) &&
      /^["\p{L}\d]/u.test(piece) &&
      !/^(DIGEST|CHECK|FOR|NULL|EXPIRE|PASSWORD|TEXT|VARCHAR|CHAR)$/.test(word);
    const isText = /^(E?'|\$\w*\$)/i.test(piece) || (dialect === 'mysql' && piece.startsWith('"'));
    if (isBare || (isText && (isSensitive || /password\s*=/i.test(piece)))) {
      result += `${sql.slice(copied, start)}'${MASK}'`;
      copied = end;
    }
    isSensitive ||= !isText && BEFORE_SECRET.test(piece.replaceAll(/["`]/g, '').toUpperCase());
    if (word === ';') [first, isSensitive] = ['', false];
    previous = word;
  }
  return result + sql.slice(copied);
}

/** The newest comes first. Running the same text again moves it there. */
export async function recordRun(
  preferences: Preferences,
  connectionKey: string,
  sql: string,
  dialect: DialectName,
  { status, milliseconds, results, rowsChanged }: RunReport,
): Promise<void> {
  if (sql.trim() === '') return;
  const latest = {
    sql: withoutPasswords(sql, dialect).trim(),
    at: Date.now(),
    milliseconds,
    rows: results.at(-1)?.rowCount ?? rowsChanged,
    failed: status === 'failed',
  };
  await preferences.update(historyShelf(connectionKey), ({ entries }) => {
    let characters = 0;
    const all = [latest, ...entries.filter((other) => other.sql !== latest.sql)];
    return {
      entries: all
        .slice(0, MOST_ENTRIES)
        .filter((each) => (characters += each.sql.length) <= MOST_CHARACTERS),
    };
  });
}
