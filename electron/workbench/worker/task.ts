import type { z } from 'zod';
import type { Connection } from '../../../src-engine/client/connection.ts';
import type { RcSettings } from '../../../src-engine/client/rc-file.ts';
import type { Introspector } from '../../../src-engine/drivers/introspection.ts';
import { validated } from '../call.ts';
import type { TransactionState } from './protocol.ts';

/** One connection, in its worker. */
export interface WorkerSession {
  readonly connection: Connection;
  /** How it was opened, password included. */
  readonly settings: RcSettings;
  readonly introspector: Introspector;
  readonly watch: { readonly state: TransactionState };
  /** Element 0 is 1 once the user has cancelled. Statements watch it by themselves. */
  readonly cancelFlag: Int32Array;
}

export interface TaskContext {
  /** Throws in a task that was started without a connection. */
  readonly session: WorkerSession;
  /** For a loop of the task's own. */
  readonly throwIfCancelled: () => void;
  /** Reaches the caller's `onProgress`. */
  readonly progress: (news: unknown) => void;
}

/** Work that is done in a database's worker. Its request and its answer survive JSON. */
export type Task<Request, Answer> = (request: Request, context: TaskContext) => Promise<Answer>;

/** Declares a task, which refuses a request of the wrong shape. */
export function task<Schema extends z.ZodType, Answer>(
  schema: Schema,
  perform: (request: z.output<Schema>, context: TaskContext) => Answer | Promise<Answer>,
): Task<z.input<Schema>, Answer> {
  return async (request, context) =>
    perform(validated(schema, request) as z.output<Schema>, context);
}
