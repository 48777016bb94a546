import { type ReactNode, useCallback, useState } from 'react';
import type { DialectName } from '../../../electron/workbench/api.ts';
import type { TransferPlan } from '../../../electron/workbench/tools-api.ts';
import { settleTransaction } from '../../connections/actions.tsx';
import { showConnectionDialog } from '../../connections/dialog/connection-dialog.tsx';
import { connectionOf, useConnections } from '../../connections/store.ts';
import { Button, Callout, Field, Placeholder, Select, Spinner } from '../../controls/controls.tsx';
import { fileNameFor } from '../../controls/wording.ts';
import { type Close, Dialog, showDialog } from '../../dialogs/dialogs.tsx';
import { chooseFile } from '../../dialogs/file-dialog.tsx';
import { host } from '../../host/host.ts';
import { asJob, inWorker } from '../../host/tasks.ts';
import { useAnswer } from '../../host/use-answer.ts';
import { JobProgress, redefining, useJob } from '../job.tsx';
import { ExistingField, type Options, PartsField } from './choices.tsx';
import { PlanReview, showTransferReport } from './reviews.tsx';
import { TableChoices } from './table-choices.tsx';

const DUMPS: Readonly<Record<DialectName, string>> = {
  hsqldb: 'An SQL file for any database',
  postgres: 'An SQL file for PostgreSQL',
  mysql: 'An SQL file for MySQL',
  sqlite: 'An SQL file for SQLite',
};

/** A target is a connection's id, or the dialect of a dump. */
function isDump(target: string): target is DialectName {
  return Object.hasOwn(DUMPS, target);
}

function planOf(connectionId: string, target: string, options: Options): Promise<TransferPlan> {
  if (isDump(target)) return inWorker(connectionId, 'planDump', { dialect: target, options });
  return asJob((jobId) => host.planTransfer({ connectionId, targetId: target, jobId, options }));
}

function Wizard({
  connectionId,
  first,
  close,
}: {
  connectionId: string;
  first: string;
  close: Close<never>;
}): ReactNode {
  const others = useConnections().open.filter(
    ({ id, readOnly }) => id !== connectionId && !readOnly,
  );
  const [target, setTarget] = useState(first);
  const [options, setOptions] = useState<Options>({});
  const [plan, setPlan] = useState<TransferPlan | null>(null);
  const job = useJob();
  const name = connectionOf(connectionId)?.name ?? '';
  const { value: whole, error } = useAnswer(
    useCallback(() => planOf(connectionId, target, {}), [connectionId, target]),
  );

  async function addTarget(): Promise<void> {
    await showConnectionDialog();
    const { activeId } = useConnections.getState();
    if (activeId !== null && activeId !== connectionId) setTarget(activeId);
  }

  async function submit(): Promise<void> {
    if (!plan) return setPlan(await planOf(connectionId, target, options));
    if (isDump(target)) {
      const path = await chooseFile({
        mode: 'save',
        title: 'Save the dump',
        extensions: ['sql'],
        name: fileNameFor(name, 'sql'),
      });
      if (path === null) return;
      void showTransferReport(
        'Dumped',
        await job.run((control) =>
          inWorker(connectionId, 'dump', { path, dialect: target, options }, control),
        ),
      );
    } else {
      if (!(await settleTransaction(target))) return;
      const request = { connectionId, targetId: target, options };
      void showTransferReport(
        'Transferred',
        await job.run((control) =>
          redefining(
            target,
            asJob((jobId) => host.transfer({ ...request, jobId }), control),
          ),
        ),
      );
    }
    close(null);
  }

  const verb = isDump(target) ? 'Dump' : 'Transfer';
  return (
    <Dialog
      className="tool"
      title={isDump(target) ? `Dump ${name}` : `Transfer ${name} to ${connectionOf(target)?.name}`}
      action={plan ? verb : 'Review'}
      danger={plan !== null && !isDump(target) && options.existing === 'replace'}
      others={(perform) =>
        plan ? (
          <Button disabled={job.progress !== null} onClick={() => setPlan(null)}>
            Back
          </Button>
        ) : (
          <Button onClick={() => perform(addTarget)}>Connect to a target…</Button>
        )
      }
      onSubmit={submit}
      onDismiss={() => close(null)}
    >
      {plan ? (
        <PlanReview connectionId={isDump(target) ? connectionId : target} plan={plan} />
      ) : (
        <>
          <div className="tool-fields thirds">
            <Field label="Target">
              <Select
                value={target}
                options={[
                  ...others.map(({ id, name: title }) => [id, title] as const),
                  ...Object.entries(DUMPS),
                ]}
                onChange={setTarget}
              />
            </Field>
            <PartsField options={options} onChange={setOptions} />
            {!isDump(target) && <ExistingField options={options} onChange={setOptions} />}
          </div>
          {error && <Callout>{error}</Callout>}
          <div className="well tool-body">
            {whole ? (
              <TableChoices tables={whole.tables} options={options} onChange={setOptions} />
            ) : (
              <Placeholder icon={!error && <Spinner />} />
            )}
          </div>
        </>
      )}
      <JobProgress job={job} />
    </Dialog>
  );
}

export async function showTransferWizard(
  connectionId: string,
  to: 'database' | 'file',
): Promise<void> {
  if (!(await settleTransaction(connectionId))) return;
  const otherId = (): string | undefined =>
    useConnections.getState().open.findLast(({ id, readOnly }) => id !== connectionId && !readOnly)
      ?.id;
  if (to === 'database' && !otherId()) await showConnectionDialog();
  const first = to === 'database' ? otherId() : 'hsqldb';
  if (!first) return;
  await showDialog((close) => <Wizard connectionId={connectionId} first={first} close={close} />);
}
