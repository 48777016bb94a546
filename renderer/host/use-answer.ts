import { useEffect, useState } from 'react';
import { asFailure } from './host.ts';

/** Neither field is set while the answer is awaited. */
export interface Answer<Value> {
  readonly value?: Value;
  readonly error?: string;
}

export function answerOf<Value>(question: Promise<Value>): Promise<Answer<Value>> {
  return question.then(
    (value) => ({ value }),
    (reason: unknown) => ({ error: asFailure(reason).message }),
  );
}

/** Asks again whenever `ask` or `version` changes. The last answer stays until the next arrives. */
export function useAnswer<Value>(ask: () => Promise<Value>, version?: unknown): Answer<Value> {
  const [answer, setAnswer] = useState<Answer<Value>>({});
  useEffect(() => {
    let current = true;
    void answerOf(ask()).then((next) => current && setAnswer(next));
    return () => void (current = false);
  }, [ask, version]);
  return answer;
}
