import { conversionTasks } from './conversion.ts';
import { nameTasks } from './names.ts';
import { pictureTasks } from './pictures.ts';
import { rowTasks } from './rows.ts';
import { schemaTasks } from './schema.ts';
import { structureTasks } from './structure.ts';
import { transactionTasks } from './transactions.ts';

/** Every task that a worker can do: a line for each feature. */
export const TASKS = {
  ...conversionTasks,
  ...nameTasks,
  ...pictureTasks,
  ...rowTasks,
  ...schemaTasks,
  ...structureTasks,
  ...transactionTasks,
};
