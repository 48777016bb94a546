import { conversionTasks } from './conversion.ts';
import { nameTasks } from './names.ts';
import { schemaTasks } from './schema.ts';
import { transactionTasks } from './transactions.ts';

/** Every task that a worker can do: a line for each feature. */
export const TASKS = {
  ...conversionTasks,
  ...nameTasks,
  ...schemaTasks,
  ...transactionTasks,
};
