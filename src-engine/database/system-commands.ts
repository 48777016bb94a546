import { type Commands, direct } from '../executor/command.ts';
import type { Database } from './database.ts';

export const SYSTEM_COMMANDS: Commands = {
  checkpoint: direct('control', ({ defrag }, { database }) => {
    (database as Database).checkpoint(defrag);
  }),
  shutdown: direct('control', ({ mode = 'NORMAL' }, { database }) => {
    (database as Database).shutDown(mode);
  }),
};
