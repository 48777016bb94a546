import { z } from 'zod';
import type { WorkbenchEvents } from './api.ts';
import type { ConnectionManager } from './connection-manager.ts';
import type { WorkerPool } from './database-worker.ts';
import type { Launch } from './launch.ts';
import type { Platform } from './platform.ts';
import type { Preferences } from './preferences.ts';
import type { Registry } from './registry.ts';
import type { Run } from './run.ts';

export type Tell = <Name extends keyof WorkbenchEvents>(
  event: Name,
  ...details: Parameters<WorkbenchEvents[Name]>
) => void;

/** A window or a browser tab. Its runs, jobs and uploads end with it. */
export interface Page {
  readonly runs: Registry<Run>;
  readonly jobs: Map<string, AbortController>;
  /** What removes each file, by its path. */
  readonly uploads: Map<string, () => Promise<void>>;
  readonly tell: Tell;
}

/** What all pages share. */
export interface Services {
  readonly launch: Launch;
  readonly platform: Platform;
  readonly pool: WorkerPool;
  readonly preferences: Preferences;
  readonly connections: ConnectionManager;
  /** Those that the system has asked the app to open, and that no page has taken yet. */
  readonly waitingFiles: string[];
  readonly tellAll: Tell;
}

export interface Context extends Services {
  readonly page: Page;
}

/** One thing that the renderer may ask of the host. Its request and its answer survive JSON. */
export type Call<Request, Answer> = (request: Request, context: Context) => Promise<Answer>;

/** The request, if it has the right shape. */
export function validated<Request>(schema: z.ZodType<Request>, request: unknown): Request {
  const { error, data } = schema.safeParse(request);
  if (error) throw new Error(`The request is not valid: ${z.prettifyError(error)}`);
  return data;
}

/** Declares a call, which refuses a request of the wrong shape. */
export function call<Schema extends z.ZodType, Answer>(
  schema: Schema,
  answer: (request: z.output<Schema>, context: Context) => Answer | Promise<Answer>,
): Call<z.input<Schema>, Answer> {
  return async (request, context) =>
    answer(validated(schema, request) as z.output<Schema>, context);
}
