// Installs the dependencies, unless node_modules already holds what the lock file names.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runNode } from './processes.mjs';

function packagesIn(lockFile) {
  const path = join(ROOT, lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

const installed = packagesIn('node_modules/.package-lock.json');
const lacking = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version,
);
if (lacking) {
  console.error('Installing the dependencies…');
  // Under `npm run -s`, a failure would not say why.
  const quiet = ['--loglevel=error', '--no-audit', '--no-fund'];
  runNode([process.env.npm_execpath, 'ci', '--include=dev', '--ignore-scripts', ...quiet]);
}
