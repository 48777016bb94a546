import type { Commands } from '../command.ts';
import { GRANT_COMMANDS } from './grants.ts';
import { SETTING_COMMANDS } from './settings.ts';
import { USER_COMMANDS } from './users.ts';

export const ACCESS_COMMANDS: Commands = {
  ...USER_COMMANDS,
  ...GRANT_COMMANDS,
  ...SETTING_COMMANDS,
};
