import type { Commands } from '../command.ts';
import { CONNECTION_COMMANDS } from './connection.ts';
import { SESSION_SETTING_COMMANDS } from './settings.ts';
import { TRANSACTION_COMMANDS } from './transactions.ts';

export const SESSION_COMMANDS: Commands = {
  ...TRANSACTION_COMMANDS,
  ...SESSION_SETTING_COMMANDS,
  ...CONNECTION_COMMANDS,
};
