import { conversionTasks } from './conversion.ts';
import { dataFileTasks } from './data-files.ts';
import { nameTasks } from './names.ts';
import { pictureTasks } from './pictures.ts';
import { rowTasks } from './rows.ts';
import { schemaTasks } from './schema.ts';
import { scriptFileTasks } from './script-file.ts';
import { sharingTasks } from './sharing.ts';
import { sqlToolTasks } from './sqltool.ts';
import { structureTasks } from './structure.ts';
import { transactionTasks } from './transactions.ts';
import { transferTasks } from './transfers.ts';
import { upkeepTasks } from './upkeep.ts';

/** Every task that a worker can do: a line for each feature. */
export const TASKS = {
  ...conversionTasks,
  ...dataFileTasks,
  ...nameTasks,
  ...pictureTasks,
  ...rowTasks,
  ...schemaTasks,
  ...scriptFileTasks,
  ...sharingTasks,
  ...sqlToolTasks,
  ...structureTasks,
  ...transactionTasks,
  ...transferTasks,
  ...upkeepTasks,
};
