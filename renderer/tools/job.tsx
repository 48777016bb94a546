import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Progress } from '../../electron/workbench/tools-api.ts';
import { Button } from '../controls/controls.tsx';
import { counted } from '../controls/wording.ts';
import { host } from '../host/host.ts';
import type { JobOptions } from '../host/tasks.ts';
import { attempt } from '../shell/notice.tsx';
import './tools.css';

export interface Job {
  /** Null while nothing runs. */
  readonly progress: Progress | null;
  readonly run: <Result>(
    work: (options: JobOptions<Progress>) => Promise<Result>,
  ) => Promise<Result>;
  readonly cancel: () => void;
}

/** The long work of a dialog. Closing the dialog cancels it. */
export function useJob(): Job {
  const [progress, setProgress] = useState<Progress | null>(null);
  const cancelling = useRef<AbortController>(null);
  useEffect(() => () => cancelling.current?.abort(), []);
  return {
    progress,
    cancel: () => cancelling.current?.abort(),
    async run(work) {
      const { signal } = (cancelling.current = new AbortController());
      setProgress({ stage: 'Working', rows: 0 });
      try {
        return await work({ signal, onProgress: setProgress });
      } catch (error) {
        throw signal.aborted ? new Error('It was stopped.') : error;
      } finally {
        setProgress(null);
      }
    },
  };
}

export function JobProgress({ job: { progress, cancel } }: { job: Job }): ReactNode {
  if (!progress) return null;
  const { stage, rows, fraction } = progress;
  return (
    <div className="inline job-progress">
      <progress aria-label="Progress" value={fraction} />
      <span className="clipped muted">
        {rows > 0 ? `${stage}: ${counted(rows, 'row')}` : stage}
      </span>
      <Button onClick={cancel}>Stop</Button>
    </div>
  );
}

/** For work that may change a database's tables, also when it fails half-way. */
export function redefining<Result>(connectionId: string, work: Promise<Result>): Promise<Result> {
  return work.finally(() => attempt(host.noteSchemaChange({ connectionId })));
}
