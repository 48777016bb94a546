import { ACCESS_COMMANDS } from '../executor/access/commands.ts';
import type { Command, Commands } from '../executor/command.ts';
import { DATA_COMMANDS } from '../executor/data-commands.ts';
import { DEFINITION_COMMANDS } from '../executor/ddl/commands.ts';
import { ROUTINE_COMMANDS } from '../executor/routines/commands.ts';
import { SESSION_COMMANDS } from '../executor/session/commands.ts';
import type { Statement } from '../syntax/tree/statement.ts';
import { fail } from '../types/errors.ts';
import { SYSTEM_COMMANDS } from './system-commands.ts';
import { TEXT_COMMANDS } from './text-commands.ts';

const COMMANDS: Commands = {
  ...DATA_COMMANDS,
  ...DEFINITION_COMMANDS,
  ...ROUTINE_COMMANDS,
  ...ACCESS_COMMANDS,
  ...SESSION_COMMANDS,
  ...SYSTEM_COMMANDS,
  ...TEXT_COMMANDS,
};

export function commandFor(statement: Statement): Command {
  const command = COMMANDS[statement.kind] as Command | undefined;
  return command ?? fail('0A501', `This statement (${statement.kind}) is not supported`, statement);
}
