import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ResultSummary, WorkbenchApi } from '../../electron/workbench/api.ts';
import { IconButton } from '../controls/controls.tsx';
import { Menu } from '../controls/menu.tsx';
import { fileNameFor } from '../controls/wording.ts';
import { askToConfirm } from '../dialogs/dialogs.tsx';
import { chooseFile } from '../dialogs/file-dialog.tsx';
import { type Pick, showPicker } from '../dialogs/picker.tsx';
import { host } from '../host/host.ts';
import { asJob } from '../host/tasks.ts';
import type { TabName } from '../tabs/store.ts';
import { type Format, formatChoices, whileWriting } from '../tools/exporting.ts';
import { runOf, shownResult } from './runs.ts';

interface Saved {
  readonly tab: TabName;
  readonly runId: string;
  readonly result: ResultSummary;
  /** The default is all of the result. */
  readonly part?: Parameters<WorkbenchApi['saveResult']>[0]['part'];
}

async function save(
  { tab, runId, result, part }: Saved,
  format: Format,
  extension: string,
): Promise<void> {
  const { statement, complete, columns } = result;
  const warning = 'Not all of its rows have been read. The file will hold those that have.';
  if (!complete && !part && !(await askToConfirm('Save a part of the result?', warning, 'Save')))
    return;
  const name = fileNameFor(columns[0]?.origin?.table.toLowerCase() ?? 'result', extension);
  const path = await chooseFile({
    mode: 'save',
    title: 'Save the result',
    extensions: [extension],
    name,
  });
  if (path === null) return;
  const request = { connectionId: tab.connectionId, runId, statement, path, format, part };
  await whileWriting(path, (signal) =>
    asJob((jobId) => host.saveResult({ ...request, jobId }), { signal }),
  );
}

export function savingChoices(saved: Saved): Pick[] {
  return formatChoices((format, extension) => save(saved, format, extension));
}

export async function saveShownResult(tab: TabName): Promise<void> {
  const run = runOf(tab);
  const result = shownResult(run);
  if (!run || !result) return;
  const picks = savingChoices({ tab, runId: run.report.runId, result });
  await showPicker({ label: 'Format', placeholder: 'Save the result as', picks });
}

export function SaveResultButton(saved: Saved): ReactNode {
  const trigger = <IconButton icon={Download} label="Save the result" />;
  return <Menu align="end" trigger={trigger} entries={() => savingChoices(saved)} />;
}
