import { type ReactNode, useCallback, useState } from 'react';
import type { ColumnChoice, ImportOptions } from '../../../electron/workbench/tools-api.ts';
import { settleTransaction } from '../../connections/actions.tsx';
import {
  Button,
  Callout,
  Checkbox,
  Field,
  Placeholder,
  Spinner,
} from '../../controls/controls.tsx';
import { baseName, counted, fileNameFor } from '../../controls/wording.ts';
import { type Close, Dialog } from '../../dialogs/dialogs.tsx';
import { chooseFile } from '../../dialogs/file-dialog.tsx';
import { inWorker } from '../../host/tasks.ts';
import { useAnswer } from '../../host/use-answer.ts';
import { announce, attempt } from '../../shell/notice.tsx';
import { JobProgress, redefining, useJob } from '../job.tsx';
import { SettledInput } from '../../controls/settled-input.tsx';
import { PreviewTable } from './preview-table.tsx';
import { ReadingFields } from './reading-fields.tsx';

const PREVIEWED_ROWS = 5000;

interface Props {
  readonly connectionId: string;
  readonly path: string;
  readonly table: string;
  readonly close: Close<never>;
}

export function ImportDialog({ connectionId, path, table, close }: Props): ReactNode {
  const [options, setOptions] = useState<ImportOptions>({ table });
  const [limit, setLimit] = useState<number | undefined>(PREVIEWED_ROWS);
  const job = useJob();
  const { value: preview, error } = useAnswer(
    useCallback(
      () => inWorker(connectionId, 'previewImport', { path, options, limit }),
      [connectionId, path, options, limit],
    ),
  );
  const change = (parts: Partial<ImportOptions>): void =>
    setOptions((before) => ({ ...before, ...parts }));

  function changeColumn(choice: ColumnChoice): void {
    const { columns = [] } = options;
    const before = columns.find(({ source }) => source === choice.source);
    change({ columns: [...columns.filter((other) => other !== before), { ...before, ...choice }] });
  }

  async function setRejecting(isOn: boolean): Promise<void> {
    const name = fileNameFor(`${baseName(path).replace(/\.\w+$/, '')}-rejects`, 'csv');
    const chosen = isOn
      ? await chooseFile({ mode: 'save', title: 'Save the bad rows', name })
      : null;
    change({ rejectFile: chosen ?? undefined });
  }

  async function submit(): Promise<void> {
    if (!(await settleTransaction(connectionId))) return;
    const report = await job.run((control) =>
      redefining(connectionId, inWorker(connectionId, 'importFile', { path, options }, control)),
    );
    if (!report) {
      setLimit(undefined);
      throw new Error('The file can be read in more than one way. Answer the question above.');
    }
    const rejects =
      report.rejected > 0
        ? `, and wrote ${counted(report.rejected, 'bad row')} to ${baseName(options.rejectFile ?? '')}`
        : '';
    announce(`Imported ${counted(report.rows, 'row')} into ${report.table.name}${rejects}`);
    close(null);
  }

  const extent = preview?.isComplete
    ? counted(preview.rowCount, 'row')
    : 'Types may widen once the whole file is read';
  const problem = preview?.rows.find((row) => row.problem)?.problem;
  return (
    <Dialog
      className="tool"
      title={`Import ${baseName(path)}`}
      action="Import"
      onSubmit={submit}
      onDismiss={() => close(null)}
    >
      <div className="inline tool-lead">
        <Field label="Into the table">
          <SettledInput
            required
            value={options.table}
            onChange={(text) => change({ table: text, columns: [] })}
          />
        </Field>
        {preview && (
          <span className="muted">
            {preview.tableColumns ? 'Adds to this table' : 'A new table'} · {extent}
          </span>
        )}
      </div>
      <ReadingFields
        chosen={options}
        found={preview?.found ?? {}}
        sheets={preview?.sheets ?? []}
        onChange={change}
      />
      {preview?.questions.map(({ message, answers }) => (
        <Callout
          key={message}
          tone="warning"
          action={answers.map((answer) => (
            <Button
              key={answer.label}
              onClick={() =>
                change({
                  ...answer.options,
                  columns: [...(options.columns ?? []), ...(answer.options.columns ?? [])],
                })
              }
            >
              {answer.label}
            </Button>
          ))}
        >
          {message}
        </Callout>
      ))}
      {preview && preview.notes.length > 0 && (
        <Callout tone="note">
          {preview.notes.map(({ message }) => (
            <p key={message}>{message}</p>
          ))}
        </Callout>
      )}
      {problem && options.rejectFile === undefined && <Callout tone="warning">{problem}</Callout>}
      {error ? (
        <Callout>{error}</Callout>
      ) : (
        <div className="well tool-body" role="region" aria-label="The first rows" tabIndex={0}>
          {preview ? (
            <PreviewTable preview={preview} onChange={changeColumn} />
          ) : (
            <Placeholder icon={<Spinner />} />
          )}
        </div>
      )}
      <Checkbox
        label={`Write bad rows to ${options.rejectFile ? baseName(options.rejectFile) : 'a file'}, and import the others`}
        value={options.rejectFile !== undefined}
        onChange={(isOn) => attempt(setRejecting(isOn))}
      />
      <JobProgress job={job} />
    </Dialog>
  );
}
