import { appCalls } from './app.ts';
import { connectionCalls } from './connections.ts';
import { jobCalls } from './jobs.ts';
import { runCalls } from './runs.ts';

/** Every call that the renderer can make: a line for each feature. */
export const CALLS = {
  ...appCalls,
  ...connectionCalls,
  ...jobCalls,
  ...runCalls,
};
