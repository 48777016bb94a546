import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ResultSummary, WorkbenchApi } from '../../electron/workbench/api.ts';
import { IconButton } from '../controls/controls.tsx';
import { Menu } from '../controls/menu.tsx';
import { baseName, counted, fileNameFor } from '../controls/wording.ts';
import { askToConfirm } from '../dialogs/dialogs.tsx';
import { chooseFile } from '../dialogs/file-dialog.tsx';
import { type Pick, showPicker } from '../dialogs/picker.tsx';
import { host } from '../host/host.ts';
import { asJob } from '../host/tasks.ts';
import { announce, whileBusy } from '../shell/notice.tsx';
import type { TabName } from '../tabs/store.ts';
import { runOf, shownResult } from './runs.ts';

type Format = Parameters<WorkbenchApi['saveResult']>[0]['format'];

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

interface Saved {
  readonly tab: TabName;
  readonly runId: string;
  readonly result: ResultSummary;
}

async function save(
  { tab, runId, result }: Saved,
  format: Format,
  extension: string,
): Promise<void> {
  const { statement, complete, columns } = result;
  const warning = 'Not all of its rows have been read. The file will hold those that have.';
  if (!complete && !(await askToConfirm('Save a part of the result?', warning, 'Save'))) return;
  const name = fileNameFor(columns[0]?.origin?.table.toLowerCase() ?? 'result', extension);
  const path = await chooseFile({
    mode: 'save',
    title: 'Save the result',
    extensions: [extension],
    name,
  });
  if (path === null) return;
  const request = { connectionId: tab.connectionId, runId, statement, path, format };
  const cancelling = new AbortController();
  const { signal } = cancelling;
  try {
    const { rows, notes } = await whileBusy(
      `Saving ${baseName(path)}…`,
      () => asJob((jobId) => host.saveResult({ ...request, jobId }), { signal }),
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

function choices(saved: Saved): Pick[] {
  return FORMATS.map(([format, title, extension]) => ({
    title,
    hint: `.${extension}`,
    action: () => save(saved, format, extension),
  }));
}

export async function saveShownResult(tab: TabName): Promise<void> {
  const run = runOf(tab);
  const result = shownResult(run);
  if (!run || !result) return;
  const picks = choices({ tab, runId: run.report.runId, result });
  await showPicker({ label: 'Format', placeholder: 'Save the result as', picks });
}

export function SaveResultButton(saved: Saved): ReactNode {
  const trigger = <IconButton icon={Download} label="Save the result" />;
  return <Menu align="end" trigger={trigger} entries={() => choices(saved)} />;
}
