import type { ConnectionSummary } from '../../electron/workbench/api.ts';
import { baseName, fileNameFor } from '../controls/wording.ts';
import { chooseFile } from '../dialogs/file-dialog.tsx';
import { inWorker } from '../host/tasks.ts';
import { announce, whileBusy } from '../shell/notice.tsx';
import { connectTo } from './actions.tsx';
import { connectionOf } from './store.ts';

/** Files that cannot be changed where they are can be copied to ones that can. */
export function canConvert({ files, lost }: ConnectionSummary): boolean {
  return !lost && !!files?.readOnly;
}

/** Writes a copy as HSQLDB 2.7 does, and opens it. */
export async function saveAsVersion2(connectionId: string): Promise<void> {
  const stem = (connectionOf(connectionId)?.name ?? '').replace(/\.odb$/i, '');
  const chosen = await chooseFile({
    mode: 'save',
    title: 'Save as a 2.x database',
    extensions: ['script'],
    name: fileNameFor(`${stem}-2x`, 'script'),
  });
  if (chosen === null) return;
  const path = await whileBusy('Writing the copy…', () =>
    inWorker(connectionId, 'saveAsVersion2', { path: chosen }),
  );
  announce(`Saved ${baseName(path)}`);
  await connectTo({ target: { kind: 'file', path } });
}
