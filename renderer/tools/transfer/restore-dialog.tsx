import { type ReactNode, useState } from 'react';
import { settleTransaction } from '../../connections/actions.tsx';
import { connectionOf } from '../../connections/store.ts';
import { baseName } from '../../controls/wording.ts';
import { type Close, Dialog, showDialog } from '../../dialogs/dialogs.tsx';
import { chooseFile } from '../../dialogs/file-dialog.tsx';
import { asFailure } from '../../host/host.ts';
import { inWorker } from '../../host/tasks.ts';
import { JobProgress, redefining, useJob } from '../job.tsx';
import { ExistingField, type Options, PartsField } from './choices.tsx';
import { showTransferReport } from './reviews.tsx';

/** The SQLSTATEs of HSQLDB, PostgreSQL and MySQL. */
const TABLE_EXISTS = /^(42504|42P07|42S01)$/;

function RestoreDialog({
  connectionId,
  path,
  close,
}: {
  connectionId: string;
  path: string;
  close: Close<never>;
}): ReactNode {
  const [options, setOptions] = useState<Options>({});
  const job = useJob();
  async function submit(): Promise<void> {
    const report = await job
      .run((control) =>
        redefining(connectionId, inWorker(connectionId, 'restore', { path, options }, control)),
      )
      .catch((reason: unknown) => {
        const { message, sqlState = '' } = asFailure(reason);
        const advice = TABLE_EXISTS.test(sqlState) ? '. Choose what to do if a table exists.' : '';
        throw new Error(message.replace(path, () => baseName(path)) + advice, { cause: reason });
      });
    void showTransferReport('Restored', report);
    close(null);
  }
  return (
    <Dialog
      className="long-labels"
      title={`Restore ${baseName(path)} into ${connectionOf(connectionId)?.name}`}
      action="Restore"
      danger={options.existing === 'replace'}
      onSubmit={submit}
      onDismiss={() => close(null)}
    >
      <PartsField options={options} onChange={setOptions} />
      <ExistingField options={options} onChange={setOptions} />
      <JobProgress job={job} />
    </Dialog>
  );
}

export async function restoreDump(connectionId: string): Promise<void> {
  const path = await chooseFile({ mode: 'open', title: 'Restore a dump', extensions: ['sql'] });
  if (path === null || !(await settleTransaction(connectionId))) return;
  await showDialog((close) => (
    <RestoreDialog connectionId={connectionId} path={path} close={close} />
  ));
}
