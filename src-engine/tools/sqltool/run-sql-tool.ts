import { launch } from './launch/launch.ts';
import { type Streams, pipedConsole } from './launch/piped-console.ts';

/**
 * Does what `hyperdesk sql` does with these words, in this thread, and gives the exit status.
 *
 * ```ts
 * const status = await runSqlTool(['--rcFile=test.rc', 'shop', 'install.sql']);
 * ```
 */
export async function runSqlTool(words: readonly string[], streams: Streams = {}): Promise<number> {
  const console = pipedConsole(streams);
  try {
    return await launch(words, console);
  } finally {
    await console.close();
  }
}
