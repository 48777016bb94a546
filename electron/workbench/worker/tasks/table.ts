import { schemaTasks } from './schema.ts';

/** Every task that a worker can do: a line for each feature. */
export const TASKS = {
  ...schemaTasks,
};
