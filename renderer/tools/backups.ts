import { connectTo } from '../connections/actions.tsx';
import { connectionOf } from '../connections/store.ts';
import { baseName, fileNameFor } from '../controls/wording.ts';
import { chooseFile } from '../dialogs/file-dialog.tsx';
import { inWorker } from '../host/tasks.ts';
import { announce, whileBusy } from '../shell/notice.tsx';

const ARCHIVES = ['tgz', 'gz', 'tar'];

export async function backUp(connectionId: string): Promise<void> {
  const name = fileNameFor(
    `${connectionOf(connectionId)?.name}-${new Date().toISOString().slice(0, 10)}`,
    'tgz',
  );
  const path = await chooseFile({
    mode: 'save',
    title: 'Back up the database',
    extensions: ARCHIVES,
    name,
  });
  if (path === null) return;
  await whileBusy('Backing up…', () => inWorker(connectionId, 'saveBackup', { path }));
  announce(`Saved ${baseName(path)}`);
}

/** Unpacks a backup, and opens its database. */
export async function restoreBackup(): Promise<void> {
  const archive = await chooseFile({
    mode: 'open',
    title: 'Restore a backup',
    extensions: ARCHIVES,
  });
  const folder =
    archive && (await chooseFile({ mode: 'folder', title: 'Choose a folder for the database' }));
  if (!archive || !folder) return;
  const path = await whileBusy('Unpacking…', () =>
    inWorker(null, 'restoreBackup', { archive, folder }),
  );
  await connectTo({ target: { kind: 'file', path } });
}
