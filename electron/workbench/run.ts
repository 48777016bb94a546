import { randomUUID } from 'node:crypto';
import type { Failure, RunReport, StatementRecord } from './api.ts';
import { failureOf } from './failure.ts';
import type { Session } from './session.ts';
import { StoredResult } from './stored-result.ts';
import { KEPT_RECORDS, type ScriptRequest, type Step } from './worker/protocol.ts';

const KEPT_RESULTS = 20;
const REPORT_MILLISECONDS = 150;

/** One statement or script: pulls its steps from the worker, and keeps its last results. */
export class Run {
  readonly #runId: string;
  readonly #cancelling = new AbortController();
  readonly #results: StoredResult[] = [];
  readonly #started = performance.now();
  #step: Step | undefined;
  #log: readonly StatementRecord[] = [];
  #released = false;

  constructor(runId: string) {
    this.#runId = runId;
  }

  /** What the script has done to its connection. */
  get effects(): Pick<Step, 'schemaChanged' | 'shutDown'> {
    return this.#step ?? { schemaChanged: false, shutDown: false };
  }

  async perform(
    session: Session,
    script: ScriptRequest,
    tell: (report: RunReport) => void,
  ): Promise<RunReport> {
    const scriptId = randomUUID();
    const { signal } = this.#cancelling;
    const cancel = (): void => this.cancel();
    session.ending.signal.addEventListener('abort', cancel);
    const tellProgress = (): void => {
      const answered = this.#step && this.#step.completed === this.#step.statementCount;
      tell(this.#report(answered ? 'reading' : 'running'));
    };
    const timer = setInterval(tellProgress, REPORT_MILLISECONDS);
    let failure: Failure | undefined;
    try {
      await session.call((calls) => calls.startScript(session.id, scriptId, script), signal);
      while (!this.#step?.finished) {
        const step = await session.call(
          (calls) => calls.advanceScript(session.id, scriptId),
          signal,
        );
        await this.#store(step);
        failure = step.failure;
        // The last statement's first rows don't wait for the timer.
        if (step.head && step.completed === step.statementCount && !step.finished) tellProgress();
      }
    } catch (error) {
      failure = failureOf(error);
    }
    clearInterval(timer);
    session.ending.signal.removeEventListener('abort', cancel);
    session.call((calls) => calls.endScript(scriptId)).catch(() => {});
    session.notice(failure);
    if (!failure) return this.#report('done');
    // A cancellation that has cost the transaction is more than the user asked for.
    const isPlainStop = signal.aborted && !failure.message.includes('transaction was rolled back');
    return isPlainStop ? this.#report('cancelled') : { ...this.#report('failed'), failure };
  }

  result(statement: number): StoredResult {
    const result = this.#results.find(({ summary }) => summary.statement === statement);
    if (!result) throw new Error('That result is no longer kept');
    return result;
  }

  cancel(): void {
    this.#cancelling.abort();
  }

  async release(): Promise<void> {
    this.cancel();
    this.#released = true;
    await Promise.all(this.#results.splice(0).map((result) => result.close()));
  }

  async #store(step: Step): Promise<void> {
    this.#step = step;
    this.#log = [...this.#log, ...step.log].slice(-KEPT_RECORDS);
    if (step.head && !this.#released) {
      this.#results.push(
        new StoredResult({ statement: step.completed, ...step.head }, step.types ?? []),
      );
      if (this.#results.length > KEPT_RESULTS) await this.#results.shift()?.close();
    }
    if (step.page) await this.#results.at(-1)?.append(step.page);
  }

  #report(status: RunReport['status']): RunReport {
    const { statementCount = 0, completed = 0, rowsChanged = 0 } = this.#step ?? {};
    return {
      runId: this.#runId,
      status,
      statementCount,
      completed,
      rowsChanged,
      milliseconds: performance.now() - this.#started,
      results: this.#results.map(({ summary }) => summary),
      log: this.#log,
      failure: null,
    };
  }
}
