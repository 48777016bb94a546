import { openBrowser } from '../web/open-browser.ts';
import { startWebHost } from '../web/web-host.ts';
import { BROWSER_PLATFORM } from '../workbench/platform.ts';
import { readSaved } from '../workbench/saved/rc-connections.ts';
import { Workbench } from '../workbench/workbench.ts';
import { type AppFlags, appCommand, launchOf, parseFlags } from './app-flags.ts';

/** Serves the app until the process is told to stop, and then closes its databases. */
export async function serve(flags: AppFlags): Promise<number> {
  const launch = await launchOf(flags);
  // The start page shows these, but --urlid goes past it.
  for (const { line, message } of launch.urlid
    ? (await readSaved(launch.rcFile)).file.problems()
    : []) {
    console.error(`${launch.rcFile}, line ${line}: ${message}`);
  }
  const workbench = new Workbench(launch, BROWSER_PLATFORM);
  const host = await startWebHost(workbench, flags.port).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE') throw error;
    throw new Error(`Port ${flags.port} is in use. Choose another, or 0 for any free one.`);
  });
  // The handlers stay, because npm repeats a Ctrl+C, which would cut the closing short.
  const stopped = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
  console.log(`HyperDesk is at ${host.address}`);
  if (flags.open) openBrowser(host.address);
  await stopped;
  host.close();
  await workbench.close();
  return 0;
}

export function run(words: readonly string[]): Promise<number> {
  const command = appCommand('hyperdesk web').description('Serves the app to a browser.');
  return serve(parseFlags(command, words));
}
