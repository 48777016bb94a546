import type { TableName } from '../../../electron/workbench/api.ts';
import { connectionOf } from '../../connections/store.ts';
import { baseName } from '../../controls/wording.ts';
import { showDialog } from '../../dialogs/dialogs.tsx';
import { chooseFile } from '../../dialogs/file-dialog.tsx';
import { host } from '../../host/host.ts';
import { ImportDialog } from './import-dialog.tsx';

const EXTENSIONS = ['csv', 'tsv', 'dsv', 'json', 'jsonl', 'ndjson', 'xlsx'];

export function isDataFile(name: string): boolean {
  return EXTENSIONS.includes(/\.(\w+?)(\.gz)?$/i.exec(name)?.[1].toLowerCase() ?? '');
}

export async function importPath(
  connectionId: string | null,
  path: string,
  into?: TableName,
): Promise<void> {
  const name = baseName(path);
  if (connectionId === null)
    throw new Error(`Open the database that ${name} is to go into, and drop it again.`);
  if (connectionOf(connectionId)?.readOnly)
    throw new Error(`This connection is read-only, so ${name} cannot be imported.`);
  const quoted =
    into && [into.schema, into.name].map((part) => `"${part.replaceAll('"', '""')}"`).join('.');
  const table = quoted ?? (await host.proposeTable({ name }));
  await showDialog((close) => (
    <ImportDialog connectionId={connectionId} path={path} table={table} close={close} />
  ));
}

export async function importData(connectionId: string, into?: TableName): Promise<void> {
  const path = await chooseFile({
    mode: 'open',
    title: 'Import a file',
    extensions: [...EXTENSIONS, 'txt', 'gz'],
  });
  if (path !== null) await importPath(connectionId, path, into);
}
