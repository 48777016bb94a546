import type { ConnectionSummary } from '../../electron/workbench/api.ts';
import { type Commands, always, onConnection } from '../commands/command.ts';
import { connectTo } from '../connections/actions.tsx';
import { chooseFile } from '../dialogs/file-dialog.tsx';
import { backUp, restoreBackup } from './backups.ts';
import { exportDatabase } from './exporting.ts';
import { importData } from './import/importing.tsx';
import { salvage } from './salvage.tsx';
import { canShare, share } from './sharing.tsx';
import { runSqlToolScript } from './sqltool.tsx';
import { restoreDump } from './transfer/restore-dialog.tsx';
import { showTransferWizard } from './transfer/wizard.tsx';

const canWrite = ({ readOnly }: ConnectionSummary): boolean => !readOnly;
const hasPlainFiles = ({ address, files }: ConnectionSummary): boolean =>
  files
    ? files.readOnly !== 'odb' && files.readOnly !== 'res'
    : /^jdbc:hsqldb:file:/i.test(address);

async function salvageChosen(): Promise<void> {
  const path = await chooseFile({
    mode: 'open',
    title: 'Salvage a damaged database',
    extensions: ['script', 'odb'],
  });
  const request = path === null ? null : await salvage(path);
  if (request) await connectTo(request);
}

export const toolCommands = {
  importData: {
    menu: 'Tools',
    section: 1,
    title: 'Import a file…',
    action: onConnection((id) => importData(id), canWrite),
  },
  exportDatabase: {
    menu: 'Tools',
    section: 1,
    title: 'Export the database…',
    action: onConnection(exportDatabase),
  },
  transfer: {
    menu: 'Tools',
    section: 2,
    title: 'Transfer to another database…',
    action: onConnection((id) => showTransferWizard(id, 'database')),
  },
  dump: {
    menu: 'Tools',
    section: 2,
    title: 'Dump to an SQL file…',
    action: onConnection((id) => showTransferWizard(id, 'file')),
  },
  restoreDump: {
    menu: 'Tools',
    section: 2,
    title: 'Restore a dump…',
    action: onConnection(restoreDump, canWrite),
  },
  backUp: {
    menu: 'Tools',
    section: 3,
    title: 'Back up the files…',
    action: onConnection(backUp, hasPlainFiles),
  },
  restoreBackup: {
    menu: 'Tools',
    section: 3,
    title: 'Restore a backup…',
    action: always(restoreBackup),
  },
  salvage: {
    menu: 'Tools',
    section: 3,
    title: 'Salvage a damaged database…',
    action: always(salvageChosen),
  },
  runSqlTool: {
    menu: 'Tools',
    section: 4,
    title: 'Run a SqlTool script…',
    action: onConnection(runSqlToolScript),
  },
  share: {
    menu: 'Tools',
    section: 4,
    title: 'Share as a server…',
    action: onConnection(share, canShare),
  },
} satisfies Commands;
