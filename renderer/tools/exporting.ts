import type { TableName, TaskAnswer, TaskRequest } from '../../electron/workbench/api.ts';
import { connectionOf } from '../connections/store.ts';
import { baseName, counted, fileNameFor } from '../controls/wording.ts';
import { chooseFile } from '../dialogs/file-dialog.tsx';
import { type Pick, showPicker } from '../dialogs/picker.tsx';
import { inWorker } from '../host/tasks.ts';
import { announce, whileBusy } from '../shell/notice.tsx';

export type Format = TaskRequest<'exportData'>['format'];

const FORMATS: readonly (readonly [Format, title: string, extension: string])[] = [
  ['csv', 'CSV', 'csv'],
  ['tsv', 'Tab-separated text', 'tsv'],
  ['xlsx', 'Excel workbook', 'xlsx'],
  ['json', 'JSON', 'json'],
  ['jsonl', 'JSON Lines', 'jsonl'],
  ['sql', 'INSERT statements', 'sql'],
  ['markdown', 'Markdown', 'md'],
  ['html', 'HTML', 'html'],
];
const ONE_TABLE_EACH: readonly Format[] = ['csv', 'tsv', 'jsonl'];

export function formatChoices(save: (format: Format, extension: string) => Promise<void>): Pick[] {
  return FORMATS.map(([format, title, extension]) => ({
    title,
    hint: `.${extension}`,
    action: () => save(format, extension),
  }));
}

/** Shows that a file is being written, lets the user cancel, and says how it went. */
export async function whileWriting(
  path: string,
  write: (signal: AbortSignal) => Promise<TaskAnswer<'exportData'>>,
): Promise<void> {
  const cancelling = new AbortController();
  const { signal } = cancelling;
  try {
    const { rows, notes } = await whileBusy(
      `Saving ${baseName(path)}…`,
      () => write(signal),
      () => cancelling.abort(),
    );
    announce(
      [
        `Saved ${counted(rows, 'row')} to ${baseName(path)}`,
        ...notes.map(({ message }) => message),
      ].join('. '),
    );
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}

/** Without a table, they export the whole database. */
export function exportChoices(connectionId: string, table?: TableName): Pick[] {
  return formatChoices(async (format, extension) => {
    const stem = table?.name.toLowerCase() ?? connectionOf(connectionId)?.name ?? 'database';
    const path = await chooseFile(
      !table && ONE_TABLE_EACH.includes(format)
        ? { mode: 'folder', title: 'Choose a folder, for a file of each table' }
        : {
            mode: 'save',
            title: 'Export',
            extensions: [extension],
            name: fileNameFor(stem, extension),
          },
    );
    if (path === null) return;
    const source = table ? ({ kind: 'table', table } as const) : ({ kind: 'database' } as const);
    await whileWriting(path, (signal) =>
      inWorker(connectionId, 'exportData', { source, path, format }, { signal }),
    );
  });
}

export async function exportDatabase(connectionId: string): Promise<void> {
  await showPicker({
    label: 'Format',
    placeholder: 'Export every table as',
    picks: exportChoices(connectionId),
  });
}
