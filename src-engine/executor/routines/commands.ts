import type { Query } from '../../syntax/tree/query.ts';
import { fail } from '../../types/errors.ts';
import { type Command, type Commands, direct } from '../command.ts';

export const SELECT_INTO: Command<Query> = direct('data', (query) =>
  fail('0A501', 'SELECT INTO is not supported', query),
);

export const ROUTINE_COMMANDS: Commands = {};
