import { z } from 'zod';
import { text } from '../../shapes.ts';
import { task } from '../task.ts';

export const conversionTasks = {
  /** Copies the session's files to a new database of HSQLDB 2.7, and gives its `.script`. */
  saveAsVersion2: task(z.object({ path: text }), async ({ path }, { session }) => {
    if (path.includes(';')) throw new Error(`A database's path cannot hold a semicolon: ${path}`);
    const { saveDatabaseAs } = await import('../../../../src-engine/database/maintenance.ts');
    const { url, username: user, password } = session.settings;
    const base = path.replace(/\.(script|properties|odb)$/i, '');
    await saveDatabaseAs(url, `jdbc:hsqldb:file:${base}`, { user, password });
    return `${base}.script`;
  }),
};
