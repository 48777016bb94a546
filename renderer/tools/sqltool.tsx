import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { SqlToolNews } from '../../electron/workbench/tools-api.ts';
import { baseName } from '../controls/wording.ts';
import { type Close, Dialog, askToConfirm, showDialog } from '../dialogs/dialogs.tsx';
import { chooseFile } from '../dialogs/file-dialog.tsx';
import { connectionOf } from '../connections/store.ts';
import { host } from '../host/host.ts';
import { asJob } from '../host/tasks.ts';
import { attempt } from '../shell/notice.tsx';
import { JobProgress, redefining, useJob } from './job.tsx';

const KEPT_CHARACTERS = 200_000;

async function askAbout(command: string, jobId: string): Promise<void> {
  const text = (
    <>
      <span className="quoted">{command}</span>
      The script wants to run this on your computer, with your rights.
    </>
  );
  await host.answerSqlTool({
    jobId,
    agreed: await askToConfirm('Run a shell command?', text, 'Run it', 'danger'),
  });
}

function ScriptDialog({
  connectionId,
  path,
  close,
}: {
  connectionId: string;
  path: string;
  close: Close<never>;
}): ReactNode {
  const [output, setOutput] = useState('');
  const [hasRun, setHasRun] = useState(false);
  const view = useRef<HTMLPreElement>(null);
  const job = useJob();
  useEffect(() => {
    if (output) view.current?.scrollTo(0, view.current.scrollHeight);
  }, [output]);

  async function submit(): Promise<void> {
    if (hasRun) return close(null);
    let id = '';
    function onProgress({ printed, asks }: SqlToolNews): void {
      setOutput((before) => (before + printed).slice(-KEPT_CHARACTERS));
      if (asks !== undefined) attempt(askAbout(asks, id));
    }
    const start = (jobId: string): Promise<boolean> =>
      host.runSqlTool({ connectionId, jobId: (id = jobId), path });
    const succeeded = await job
      .run(({ signal }) => redefining(connectionId, asJob(start, { signal, onProgress })))
      .finally(() => setHasRun(true));
    if (!succeeded) throw new Error('The script did not reach its end.');
  }

  return (
    <Dialog
      className="tool"
      focusesAction
      title={`Run ${baseName(path)} on ${connectionOf(connectionId)?.name}`}
      action={hasRun ? 'Done' : 'Run'}
      dismissal={hasRun ? null : 'Cancel'}
      onSubmit={submit}
      onDismiss={() => close(null)}
    >
      <pre
        ref={view}
        className="well tool-text tool-body"
        role="log"
        aria-label="Output"
        tabIndex={0}
      >
        {output || (
          <span className="muted">
            {hasRun
              ? 'The script printed nothing.'
              : 'The script runs as in SqlTool, and can read and write files. You are asked before each shell command.'}
          </span>
        )}
      </pre>
      <JobProgress job={job} />
    </Dialog>
  );
}

export async function runSqlToolScript(connectionId: string): Promise<void> {
  const path = await chooseFile({
    mode: 'open',
    title: 'Run a SqlTool script',
    extensions: ['sql'],
  });
  if (path !== null)
    await showDialog((close) => (
      <ScriptDialog connectionId={connectionId} path={path} close={close} />
    ));
}
