import { connectionCommands } from '../connections/commands.ts';
import { libraryCommands } from '../library/commands.ts';
import { planCommands } from '../plan/commands.ts';
import { queryCommands } from '../query/commands.ts';
import { treeCommands } from '../schema-tree/commands.ts';
import { shellCommands } from '../shell/commands.ts';
import { structureCommands } from '../structure/commands.ts';
import { tableCommands } from '../table-tab/commands.ts';
import { templateCommands } from '../templates/commands.ts';
import { toolCommands } from '../tools/commands.ts';
import { transactionCommands } from '../transactions/commands.ts';

/** Every command, a line for each feature. Menus, buttons, keys and the palette come from this. */
export const FEATURES = [
  connectionCommands,
  queryCommands,
  planCommands,
  transactionCommands,
  libraryCommands,
  templateCommands,
  tableCommands,
  structureCommands,
  toolCommands,
  treeCommands,
  shellCommands, //
] as const;

type NamesOf<Table> = Table extends unknown ? keyof Table : never;

export type CommandId = NamesOf<(typeof FEATURES)[number]>;
