import { closeSync, openSync, readSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const HEADER = 'SQLite format 3\0';
const SQLITE_EXTENSIONS: readonly string[] = ['sqlite', 'sqlite3', 'db', 'db3'];

/** By its first bytes. A file that is empty or missing is judged by its extension. */
export function isSqliteFile(path: string): boolean {
  const head = Buffer.alloc(HEADER.length);
  let length = 0;
  try {
    const file = openSync(path, 'r');
    try {
      length = readSync(file, head);
    } finally {
      closeSync(file);
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EISDIR') return false;
  }
  if (length > 0) return head.toString('latin1') === HEADER;
  return SQLITE_EXTENSIONS.some((extension) => path.toLowerCase().endsWith(`.${extension}`));
}

export function sqliteUrl(path: string): string {
  return `jdbc:sqlite:${path.includes('?') ? pathToFileURL(path).href : path}`;
}
