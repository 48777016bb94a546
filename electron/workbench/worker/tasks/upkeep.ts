import { join } from 'node:path';
import { z } from 'zod';
import { text } from '../../shapes.ts';
import { task } from '../task.ts';
import { newDatabaseAt } from './conversion.ts';

const maintenance = () => import('../../../../src-engine/database/maintenance.ts');

export const upkeepTasks = {
  saveBackup: task(z.object({ path: text }), async ({ path }, { session }) =>
    (await maintenance()).saveBackup(path, session.settings.url, { overwrite: true }),
  ),

  /** Unpacks a backup without replacing any file, and gives its database's `.script`. */
  restoreBackup: task(z.object({ archive: text, folder: text }), async ({ archive, folder }) => {
    const { extractBackup, listBackup } =
      await import('../../../../src-engine/files/backup/backup.ts');
    const script = listBackup(archive).find(({ name }) => name.endsWith('.script'));
    if (!script) throw new Error(`${archive} holds no HSQLDB database`);
    extractBackup(archive, folder);
    return join(folder, script.name);
  }),

  salvage: task(z.object({ from: text, to: text }), async ({ from, to }) => {
    const { url, script } = newDatabaseAt(to);
    return { ...(await (await maintenance()).salvageDatabase(from, url)), script };
  }),
};
