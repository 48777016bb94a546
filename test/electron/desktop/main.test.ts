import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { makeDatabase } from '../../support/database-files.mjs';
import { makeHome, workbenchClient } from '../../support/web-app.mjs';
import { app, fetchInPage, ipcMain, nativeTheme, seen } from './stand-in-electron.mjs';

vi.mock('electron', () => import('./stand-in-electron.mjs'));

const home = makeHome();
const PATIENTLY = { timeout: 60_000 };
let window, client, path;

beforeAll(async () => {
  path = await makeDatabase(
    home,
    'shop',
    'CREATE TABLE t (n BIGINT); INSERT INTO t VALUES 9007199254740993',
  );
  vi.stubEnv('HYPERDESK_DATA', join(home, '.data'));
  writeFileSync(join(home, 'my.rc'), '');
  process.argv = [
    'hyperdesk',
    '--no-sandbox',
    `${path}.script`,
    '--dir',
    home,
    '--rcfile',
    join(home, 'my.rc'),
  ];
  // As in Electron, the app becomes ready only after its main module has loaded.
  await import('../../../dist/desktop.js');
  app.emit('open-file', { preventDefault() {} }, 'early.script');
  seen.becomeReady();
  await vi.waitUntil(() => seen.windows.length + seen.errors.length, PATIENTLY);
  expect(seen.errors).toEqual([]);
  [window] = seen.windows;
  client = workbenchClient(window.page.hyperdesk);
});
afterAll(() => rmSync(home, { recursive: true }));

it('opens an isolated, sandboxed window that can go nowhere else', () => {
  expect(window.options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
  expect(Object.keys(window.page.hyperdesk)).toEqual(['post', 'listen', 'pathOf']);
  expect(window.openWindow({ url: 'about:blank' })).toEqual({ action: 'deny' });
  const preventDefault = vi.fn();
  window.webContents.emit('will-navigate', { preventDefault });
  expect(preventDefault).toHaveBeenCalled();
  const answer = vi.fn();
  seen.askPermission(window.webContents, 'media', answer);
  expect(answer).toHaveBeenCalledWith(false);
  expect(seen.checkPermission(null, 'geolocation')).toBe(false);
});

it('serves the renderer from its own scheme, with a strict policy', async () => {
  expect(seen.schemes).toMatchObject([
    { scheme: 'hyperdesk', privileges: { standard: true, secure: true } },
  ]);
  expect(window.response.headers.get('content-security-policy')).toContain("script-src 'self';");
  const [, script] = /src="([^"]+\.js)"/.exec(await window.response.text());
  expect((await fetchInPage(new URL(script, window.url))).headers.get('content-type')).toMatch(
    /javascript/,
  );
  expect((await fetchInPage(`${window.url}..%2fdesktop.js`)).status).toBe(404);
});

it("goes from start-up to a query's answer, and keeps an error's SQLSTATE", async () => {
  expect((await client.api.start()).hasLaunchTarget).toBe(true);
  const connectionId = await client.open({ kind: 'launch' });
  expect((await client.run(connectionId, 'SELECT n FROM t')).rows).toEqual([['9007199254740993']]);
  await expect(client.open({ kind: 'url', url: 'nonsense' })).rejects.toMatchObject({
    sqlState: '08001',
  });
});

it('ignores messages from any other sender or frame', async () => {
  const message = { t: 'q', i: 'x', m: 'saveSettings', a: [{ theme: 'dark' }] };
  const { url, webContents: sender } = window;
  for (const event of [
    { sender: {}, senderFrame: { url, parent: null } },
    { sender, senderFrame: { url: 'about:blank', parent: null } },
    { sender, senderFrame: { url, parent: {} } },
    { sender, senderFrame: null },
  ]) {
    ipcMain.emit('hyperdesk:message', event, message);
  }
  await client.api.start();
  expect(nativeTheme.themeSource).toBe('system');
  await client.api.saveSettings({ theme: 'dark' });
  expect(nativeTheme.themeSource).toBe('dark');
});

it("puts the renderer's commands in the menu bar, and uses the system's file dialog", async () => {
  await client.api.setMenu({
    items: [{ id: 'run', menu: 'Query', title: 'Run', shortcut: 'Mod+Enter', enabled: true }],
  });
  const [item] = seen.menu.find(({ label }) => label === 'Query').submenu;
  expect(item).toMatchObject({ label: 'Run', accelerator: 'CmdOrCtrl+Enter' });
  item.click();
  expect(await client.api.chooseFile({ mode: 'open', title: 'Open' })).toBe(home);
  expect(client.events.at(-1)).toEqual({ name: 'command', detail: 'run' });
});

it('hands the page the files that the system opens, before it is ready or from a second start', async () => {
  app.emit('second-instance', {}, [], home, { raise: true, file: 'later.odb' });
  expect(await client.api.takeWaitingFiles()).toEqual(['early.script', 'later.odb']);
  expect(client.events.at(-1).name).toBe('filesWaiting');
  expect(window.page.hyperdesk.pathOf({ pathOnDisk: 'dropped.script' })).toBe('dropped.script');
});

it('closes a window whose page objects only if the user agrees', () => {
  const closes = ['Cancel', 'Discard and close'].map((button) => {
    const preventDefault = vi.fn();
    seen.chosenButton = button;
    window.webContents.emit('will-prevent-unload', { preventDefault });
    return preventDefault.mock.calls.length > 0;
  });
  expect(closes).toEqual([false, true]);
});

it('loads a crashed page again, and asks before doing so twice running', () => {
  const [reload, destroy] = [vi.fn(), vi.fn()];
  Object.assign(window, { destroy }).webContents.reload = reload;
  seen.chosenButton = 'Quit';
  for (const reason of ['clean-exit', 'oom', 'oom'])
    window.webContents.emit('render-process-gone', {}, { reason });
  expect([reload.mock.calls.length, destroy.mock.calls.length]).toEqual([1, 1]);
});

it('quits in its own way when Windows ends the session', () => {
  const [preventDefault, quit] = [vi.fn(), vi.spyOn(app, 'quit').mockImplementationOnce(() => {})];
  window.emit('query-session-end', { preventDefault });
  expect([preventDefault.mock.calls.length, quit.mock.calls.length]).toEqual([1, 1]);
});

it('gives text fields a menu', () => {
  window.webContents.emit('context-menu', {}, { isEditable: true, editFlags: { canPaste: true } });
  expect(seen.popup).toContainEqual({ role: 'paste', enabled: true });
});

it("keeps a password in the system's store, unless that is a sham", async () => {
  const { api } = client;
  const url = `jdbc:hsqldb:file:${await makeDatabase(home, 'guarded', 'VALUES 1', { password: 'tiger' })}`;
  const blank = { truststore: '', readOnly: false, colour: null };
  await api.saveConnection({
    ...blank,
    name: 'a',
    url,
    user: 'SA',
    password: 'tiger',
    keeping: 'store',
  });
  expect(readFileSync(join(home, 'my.rc'), 'utf8')).not.toContain('tiger');
  expect((await api.connect({ target: { kind: 'saved', id: 'a' } })).kind).toBe('connected');
  seen.storageBackend = 'basic_text';
  expect((await api.savedConnections()).hasSecretStore).toBe(process.platform !== 'linux');
});

it('closes its databases before it quits', async () => {
  await client.open({ kind: 'launch' });
  expect(existsSync(`${path}.lck`)).toBe(true);
  window.emit('closed');
  app.emit('window-all-closed');
  await vi.waitUntil(() => seen.exitCode === 0, PATIENTLY);
  expect(existsSync(`${path}.lck`)).toBe(false);
});
