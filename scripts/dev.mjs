// Serves the app to a browser, and rebuilds the renderer on every change: reload the page to see it.
// A change outside renderer/ needs a restart. The words given here go to `hyperdesk web`.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'vite';
import { ROOT } from './processes.mjs';

const watcher = await build({
  root: join(ROOT, 'renderer'),
  build: { watch: {}, minify: false, sourcemap: true },
});
await new Promise((resolve) => watcher.on('event', ({ code }) => code === 'END' && resolve()));
const words = [join(ROOT, 'dist/cli.js'), 'web', ...process.argv.slice(2)];
const host = spawn(process.execPath, words, { stdio: 'inherit' });
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => host.kill(signal));
host.on('exit', (status) => process.exit(status ?? 1));
