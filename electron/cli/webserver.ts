import { WebServer } from '../../src-engine/server/server.ts';
import { runServer } from './run-server.ts';

export function run(words: readonly string[]): Promise<number> {
  return runServer(new WebServer(), 'webserver', words);
}
