import { appCalls } from './app.ts';
import { connectionCalls } from './connections.ts';
import { exploringCalls } from './exploring.ts';
import { jobCalls } from './jobs.ts';
import { queryCalls } from './queries.ts';
import { runCalls } from './runs.ts';
import { savedConnectionCalls } from './saved-connections.ts';
import { toolCalls } from './tools.ts';
import { transferCalls } from './transfers.ts';
import { uploadCalls } from './uploads.ts';

/** Every call that the renderer can make: a line for each feature. */
export const CALLS = {
  ...appCalls,
  ...connectionCalls,
  ...exploringCalls,
  ...jobCalls,
  ...queryCalls,
  ...runCalls,
  ...savedConnectionCalls,
  ...toolCalls,
  ...transferCalls,
  ...uploadCalls,
};
