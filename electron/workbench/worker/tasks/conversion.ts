import { z } from 'zod';
import { text } from '../../shapes.ts';
import { task } from '../task.ts';

/** For a path that the user has chosen for a new database. */
export function newDatabaseAt(path: string): { url: string; script: string } {
  if (path.includes(';')) throw new Error(`A database's path cannot hold a semicolon: ${path}`);
  const base = path.replace(/\.(script|properties|odb)$/i, '');
  return { url: `jdbc:hsqldb:file:${base}`, script: `${base}.script` };
}

export const conversionTasks = {
  /** Copies the session's files to a new database of HSQLDB 2.7, and gives its `.script`. */
  saveAsVersion2: task(z.object({ path: text }), async ({ path }, { session }) => {
    const copy = newDatabaseAt(path);
    const { saveDatabaseAs } = await import('../../../../src-engine/database/maintenance.ts');
    const { url, username: user, password } = session.settings;
    await saveDatabaseAs(url, copy.url, { user, password });
    return copy.script;
  }),
};
