// Downloads the Electron runtime, unless it is there. Without it, the CLI serves the app to a browser.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './processes.mjs';

const folder = join(ROOT, 'node_modules/electron');
if (!existsSync(join(folder, 'path.txt')) && !process.env.ELECTRON_SKIP_BINARY_DOWNLOAD) {
  console.log('Fetching the Electron runtime…');
  spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: 300_000 });
}
