import { z } from 'zod';
import { withoutPasswords } from '../../src-engine/syntax/secrets.ts';
import type { DialectName, HistoryEntry, RunReport } from './api.ts';
import { type Preferences, type Shelf, fileFor } from './preferences.ts';
import { text } from './shapes.ts';

const MOST_ENTRIES = 1000;
const MOST_CHARACTERS = 1_000_000;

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
