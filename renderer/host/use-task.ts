import { useEffect, useState } from 'react';
import type { TaskAnswer, TaskName, TaskRequest } from '../../electron/workbench/api.ts';
import { connectionOf } from '../connections/store.ts';
import { inWorker } from './tasks.ts';
import { type Answer, answerOf } from './use-answer.ts';

/**
 * Whether the app may cancel its own work unasked. On a server that can fail the user's transaction,
 * and SQLite is stopped by ending its process, with all that the session holds.
 */
export function mayInterrupt(connectionId: string): boolean {
  const { dialect, inTransaction } = connectionOf(connectionId) ?? {};
  return dialect !== 'sqlite' && !inTransaction;
}

export interface TaskState<Value> extends Answer<Value> {
  /** The answer, if there is one, is to an earlier request. */
  readonly pending: boolean;
}

/**
 * Runs a task whenever its request or `version` changes, and cancels one that is no longer wanted.
 * A request of null waits. Only for tasks that change nothing.
 */
export function useTask<Name extends TaskName>(
  connectionId: string,
  name: Name,
  request: TaskRequest<Name> | null,
  version?: unknown,
): TaskState<TaskAnswer<Name>> {
  const question =
    request === null ? null : JSON.stringify({ connectionId, name, request, version });
  const [last, setLast] = useState<{ question?: string; answer: Answer<TaskAnswer<Name>> }>({
    answer: {},
  });
  const isAnswered = question === last.question;
  useEffect(() => {
    if (question === null || isAnswered) return undefined;
    const asked = JSON.parse(question) as {
      connectionId: string;
      name: Name;
      request: TaskRequest<Name>;
    };
    const cancelling = new AbortController();
    const { signal } = cancelling;
    let isWanted = true;
    void answerOf(inWorker(asked.connectionId, asked.name, asked.request, { signal })).then(
      (answer) => isWanted && setLast({ question, answer }),
    );
    return () => {
      isWanted = false;
      if (mayInterrupt(asked.connectionId)) cancelling.abort();
    };
  }, [question, isAnswered]);
  return { ...last.answer, pending: !isAnswered };
}
