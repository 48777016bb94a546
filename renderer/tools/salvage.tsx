import type { ConnectRequest } from '../../electron/workbench/api.ts';
import { baseName, counted, fileNameFor, grouped } from '../controls/wording.ts';
import { chooseFile } from '../dialogs/file-dialog.tsx';
import { inWorker } from '../host/tasks.ts';
import { whileBusy } from '../shell/notice.tsx';
import { Remarked, showReport } from './report.tsx';

/** Copies what can be read of a database, and gives the request that opens the copy. */
export async function salvage(from: string): Promise<ConnectRequest | null> {
  const name = fileNameFor(`${baseName(from).replace(/\.(script|odb)$/i, '')}-salvaged`, 'script');
  const to = await chooseFile({
    mode: 'save',
    title: 'Save what can be read',
    extensions: ['script'],
    name,
  });
  if (to === null) return null;
  const { tables, problems, script } = await whileBusy('Salvaging…', () =>
    inWorker(null, 'salvage', { from, to }),
  );
  await showReport(
    `Salvaged ${counted(
      tables.reduce((sum, { rows }) => sum + rows, 0),
      'row',
    )}`,
    <Remarked tone="warning" title="Could not be read" lines={problems} />,
    tables.map(({ schema, name: table, rows }) => [`${schema}.${table}`, grouped(rows)]),
  );
  return { target: { kind: 'file', path: script } };
}
