import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { appCommand, launchOf, parseFlags } from '../../../electron/cli/app-flags.ts';
import { electronRuntime } from '../../../electron/cli/electron-runtime.ts';
import { CLI, connectToWebApp, makeHome, startWebApp } from '../../support/web-app.mjs';

const home = makeHome();
afterAll(() => rmSync(home, { recursive: true }));
const launch = (...words) => launchOf(parseFlags(appCommand('test').exitOverride(), words));
const hyperdesk = (...words) => spawnSync(process.execPath, [CLI, ...words], { encoding: 'utf8' });

it("takes Database Manager's flags in any case, with one dash or two", async () => {
  expect(
    await launch('-URL', 'u', '--User=me', '-password', '-url', '-driver', 'd', '-noexit'),
  ).toMatchObject({
    url: 'u',
    user: 'me',
    password: '-url',
  });
});

it('takes a user alone to mean an in-memory database', async () => {
  expect((await launch('--user', 'SA')).url).toBe('jdbc:hsqldb:mem:.');
  expect((await launch()).url).toBeUndefined();
});

it('looks for --script in --dir', async () => {
  writeFileSync(join(home, 'a.sql'), 'VALUES 1');
  expect(await launch('--dir', home, '--script', 'a.sql')).toMatchObject({
    folder: home,
    script: { title: 'a.sql', text: 'VALUES 1' },
  });
});

it.each([
  [['--urlid', 'a', '--url', 'b'], 'Name one database'],
  [['--rcfile', 'absent.rc'], 'There is no RC file'],
  [['--script', 'absent.sql'], 'There is no script'],
  [['absent.script'], 'There is no database'],
  [['--dir', 'absent'], 'There is no folder'],
])('refuses %j', async (words, message) => {
  await expect(launch(...words)).rejects.toThrow(message);
});

it('names an unknown flag, but not its value', () => {
  const { status, stderr } = hyperdesk('--pasword=hunter2');
  expect(status).toBe(1);
  expect(stderr).toContain('--pasword');
  expect(stderr).not.toContain('hunter2');
});

it('lists the subcommands in its help', () => {
  expect(hyperdesk('-help').stdout).toMatch(/--urlid[^]*\n {2}web /);
});

it.skipIf(electronRuntime())(
  'without Electron, says so in one line and serves the app',
  async () => {
    writeFileSync(join(home, 'my.rc'), 'urlid mine\nurl jdbc:hsqldb:mem:mine\nusername OWNER');
    const app = await startWebApp(home, ['--rcfile', 'my.rc', '--urlid', 'mine']);
    try {
      expect(app.output.split('\n')[0]).toMatch(
        /^The Electron runtime is not available.*browser\.$/,
      );
      const { api } = await connectToWebApp(app.address);
      const { connection } = await api.connect({ target: { kind: 'launch' } });
      expect(connection).toMatchObject({ name: 'mine', user: 'OWNER' });
    } finally {
      expect(await app.stop()).toBe(0);
    }
  },
);
