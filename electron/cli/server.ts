import { Server } from '../../src-engine/server/server.ts';
import { runServer } from './run-server.ts';

export function run(words: readonly string[]): Promise<number> {
  return runServer(new Server(), 'server', words);
}
