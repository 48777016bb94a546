import { type BirpcReturn, createBirpc } from 'birpc';
import type { Port } from './api.ts';
import { failureOf } from './failure.ts';

/** Calls in both directions over a port. A call that throws is rejected with a `Failure`. */
export function openChannel<Remote extends object>(
  port: Port,
  local: object,
): BirpcReturn<Remote, object> {
  return createBirpc<Remote, object>(Object.assign(Object.create(null) as object, local), {
    post: (message: { e?: unknown }) =>
      port.post(message.e ? { ...message, e: failureOf(message.e) } : message),
    on: (receive) => port.listen(receive),
    timeout: -1,
  });
}
