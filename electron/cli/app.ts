import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { appFile } from '../workbench/locations.ts';
import { appCommand, launchOf, parseFlags } from './app-flags.ts';
import { electronRuntime } from './electron-runtime.ts';
import { SUBCOMMANDS } from './subcommands.ts';

/** A failure sooner than this means that Electron could not start, as when it lacks a library. */
const START_MILLISECONDS = 5000;

/** The desktop app's exit code, or the reason why it cannot run here. */
async function runDesktop(words: readonly string[]): Promise<number | string> {
  const runtime = electronRuntime();
  if (!runtime) return 'The Electron runtime is not available';
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  if (process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) {
    return 'There is no display for the Electron window';
  }
  const started = performance.now();
  // Chromium reads no flags after "--", and on Windows refuses a URL that comes before it.
  const child = spawn(runtime, [appFile('..'), '--', ...words], { stdio: 'inherit', env });
  const code = await new Promise<number>((resolve) => {
    child.on('error', () => resolve(1));
    child.on('exit', (status, signal) => resolve(status ?? (signal === 'SIGINT' ? 0 : 1)));
  });
  const failedToStart = code !== 0 && performance.now() - started < START_MILLISECONDS;
  return failedToStart ? 'The Electron runtime could not start' : code;
}

export async function run(words: readonly string[]): Promise<number> {
  const manifest = readFileSync(appFile('../package.json'), 'utf8');
  const list = SUBCOMMANDS.map(({ name, summary }) => `  ${name.padEnd(19)}${summary}`);
  const command = appCommand('hyperdesk')
    .description('Opens the database manager.')
    .version((JSON.parse(manifest) as { version: string }).version)
    .addHelpText('after', ['\nSubcommands, each with its own --help:', ...list].join('\n'));
  const flags = parseFlags(command, words);
  await launchOf(flags); // A wrong flag is reported here, in the terminal.
  const outcome = await runDesktop(words);
  if (typeof outcome === 'number') return outcome;
  console.log(`${outcome}, so the app is served to your browser.`);
  return (await import('./web.ts')).serve(flags);
}
