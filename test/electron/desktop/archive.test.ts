import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { openChannel } from '../../../electron/workbench/channel.ts';
import { ROOT, makeHome } from '../../support/web-app.mjs';

const require = createRequire(import.meta.url);

describe.runIf(process.platform === 'linux')('the archive that electron-builder assembles', () => {
  const folder = makeHome();
  const archive = join(folder, 'linux-unpacked/resources/app.asar');
  afterAll(() => rmSync(folder, { recursive: true }));

  beforeAll(() => {
    // An empty file takes the runtime's place, so nothing is downloaded.
    const placeholder = join(folder, 'placeholder');
    mkdirSync(placeholder);
    writeFileSync(join(placeholder, 'electron'), '');
    const words = [
      '--linux',
      'dir',
      '--x64',
      `-c.electronDist=${placeholder}`,
      `-c.directories.output=${folder}`,
    ];
    execFileSync(process.execPath, [require.resolve('electron-builder/cli.js'), ...words], {
      cwd: ROOT,
      env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
    });
  }, 300_000);

  it('holds the whole app, and neither sources nor build tools', () => {
    const asar = createRequire(require.resolve('app-builder-lib'))('@electron/asar');
    const files = asar.listPackage(archive);
    const { main } = JSON.parse(asar.extractFile(archive, 'package.json'));
    expect(files).toEqual(
      expect.arrayContaining([
        `/${main}`,
        '/dist/preload.cjs',
        '/dist/renderer/index.html',
        '/resources/icon.png',
        '/resources/sample/tea-merchant.sql',
        '/node_modules/zod/package.json',
      ]),
    );
    const unwanted =
      /^\/(src-engine|renderer|test|node_modules\/(electron|react|monaco-editor|vite))$/;
    expect(files.filter((path) => unwanted.test(path))).toEqual([]);
  });

  it.each([
    `jdbc:hsqldb:file:${join(folder, 'packed')};shutdown=true`,
    `jdbc:sqlite:${join(folder, 'packed.db')}`,
  ])('has a database worker that opens %s from the unpacked files alone', async (url) => {
    const thread = new Worker(`${archive}.unpacked/dist/database-worker.js`);
    const port = {
      post: (message) => thread.postMessage(message),
      listen: (receive) => thread.on('message', receive),
    };
    const worker = openChannel(port, {});
    thread.on('error', (error) => worker.$close(error));
    const settings = { url };
    await worker.open('session', { settings, properties: {}, cancelFlag: new Int32Array(1) });
    await worker.startScript('session', 'script', { sql: 'VALUES (6 * 7)', parameters: [] });
    const { page } = await worker.advanceScript('session', 'script');
    await worker.close('session');
    await thread.terminate();
    expect(new TextDecoder().decode(page.rows)).toBe('[["42"]]');
  });
});
