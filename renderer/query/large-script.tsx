import { type ReactNode, useState } from 'react';
import type { LargeScript, Script } from '../../electron/workbench/api.ts';
import { connectionOf } from '../connections/store.ts';
import { Button, Checkbox } from '../controls/controls.tsx';
import { counted, grouped } from '../controls/wording.ts';
import { type Close, Dialog, showDialog } from '../dialogs/dialogs.tsx';
import { asFailure, host } from '../host/host.ts';
import { inWorker } from '../host/tasks.ts';
import { announce } from '../shell/notice.tsx';
import { SqlText } from '../sql-text/sql-text.tsx';
import { JobProgress, redefining, useJob } from '../tools/job.tsx';
import { openScript } from './query-tab.ts';

interface Props {
  readonly connectionId: string;
  readonly script: LargeScript;
  readonly close: Close<'edit'>;
}

function LargeScriptDialog({ connectionId, script, close }: Props): ReactNode {
  const { title, path, bytes, start, fitsEditor } = script;
  const [connection] = useState(() => connectionOf(connectionId));
  const commits = connection?.autoCommit === true && !connection.inTransaction;
  const [commitsOnce, setCommitsOnce] = useState(false);
  const [hasFailed, setFailed] = useState(false);
  const job = useJob();
  const isIdle = !job.progress && !hasFailed;

  async function submit(): Promise<void> {
    if (hasFailed) return close(null);
    try {
      const { statements, rowsChanged } = await job.run((control) =>
        redefining(
          connectionId,
          inWorker(connectionId, 'runScriptFile', { path, commitsOnce }, control),
        ),
      );
      close(null);
      announce(
        `Ran ${counted(statements, 'statement')}, and changed ${counted(rowsChanged, 'row')}`,
      );
    } catch (reason) {
      setFailed(true);
      const outcome = commitsOnce
        ? 'What was not yet committed has been rolled back.'
        : 'The earlier statements have run.';
      throw new Error(`${asFailure(reason).message.replace(/\.?$/, '.')} ${outcome}`, {
        cause: reason,
      });
    }
  }

  return (
    <Dialog
      className="large-script"
      title={`Run ${title} on ${connection?.name}?`}
      action={hasFailed ? 'Close' : 'Run the file'}
      dismissal={hasFailed ? null : 'Cancel'}
      others={() =>
        fitsEditor &&
        !job.progress && <Button onClick={() => close('edit')}>Open in the editor</Button>
      }
      onSubmit={submit}
      onDismiss={() => close(null)}
    >
      <p className="muted">
        At {grouped(Math.round(bytes / 2 ** 20))} MB, this script{' '}
        {fitsEditor ? 'would make the editor slow' : 'is too large for the editor'}. It can run
        straight from the file, up to its first error. No result is shown, and nothing is asked
        before a DROP or a DELETE.
      </p>
      <SqlText className="well" label="First lines" connectionId={connectionId} sql={`${start}…`} />
      {commits && (
        <Checkbox
          label="Commit only at the end, which is faster"
          value={commitsOnce}
          disabled={!isIdle}
          onChange={setCommitsOnce}
        />
      )}
      <JobProgress job={job} />
    </Dialog>
  );
}

/** Opens a script in the editor, or offers to run a large one. Save cannot write to a copy. */
export async function offerScript(
  connectionId: string,
  script: Script,
  isCopy = false,
): Promise<void> {
  if ('text' in script)
    return openScript(connectionId, isCopy ? { ...script, file: undefined } : script);
  const choice = await showDialog<'edit'>((close) => (
    <LargeScriptDialog connectionId={connectionId} script={script} close={close} />
  ));
  if (choice)
    await offerScript(
      connectionId,
      await host.readScript({ path: script.path, whole: true }),
      isCopy,
    );
}
