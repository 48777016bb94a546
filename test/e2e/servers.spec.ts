import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NEEDS_HSQLDB, hasHsqldb } from '../support/judge.mjs';
import {
  NEEDS_POSTGRES,
  NEEDS_SSHD,
  PASSWORD,
  USER,
  hasPostgres,
  hasSshd,
  startPostgres,
  startSshd,
} from '../support/other-servers.mjs';
import { keyStores, startRealServers } from '../support/real-servers.mjs';
import { expect, test } from './fixtures.ts';

const servers = [];
test.afterEach(() => Promise.all(servers.splice(0).map((server) => server.stop())));

async function started(starting) {
  const server = await starting;
  servers.push(server);
  return server;
}

function needs(what, isThere) {
  test.skip(!isThere && process.env.CI !== 'true', `Needs ${what}`);
}

test('queries a real Java server from dbmanager.rc over TLS, and says when it has gone', async ({
  launch,
  home,
}) => {
  needs(NEEDS_HSQLDB, hasHsqldb());
  const server = await started(startRealServers(['hsqls']));
  writeFileSync(
    join(home, 'dbmanager.rc'),
    `urlid java\nurl ${server.url()}\ntruststore ${keyStores()('trust.jks')}\nusername SA\npassword`,
  );
  const app = await launch();
  await app.page.getByRole('list', { name: 'Saved connections' }).getByText('java').click();
  await app.run(
    'CREATE TABLE item (id BIGINT); INSERT INTO item VALUES 9007199254740993; TABLE item',
  );
  await expect(app.cells(1)).toHaveText(['9007199254740993']);
  await expect(app.node('ITEM')).toBeVisible();

  await server.stop();
  await app.run('INSERT INTO item VALUES 2');
  await expect(app.page.getByText('Your tabs are kept')).toBeVisible();
  await app.review('lost');
  await app.button('Reconnect').click();
  await expect(app.page.getByRole('alert').first()).toContainText(/refused|listens/);
});

test('the dialog reaches PostgreSQL over TLS through an SSH tunnel, and keeps no secret', async ({
  launch,
  home,
}) => {
  needs(`${NEEDS_POSTGRES} and ${NEEDS_SSHD}`, hasPostgres && hasSshd);
  const [postgres, sshd] = await Promise.all([started(startPostgres()), started(startSshd())]);
  const app = await launch();
  const { page } = app;
  await page.getByRole('button', { name: 'New connection' }).click();
  await page.getByLabel('Type').selectOption('PostgreSQL');
  await page.getByText('TLS', { exact: true }).click();
  await page.getByText('SSH tunnel').click();
  await page.getByLabel('TLS mode').selectOption('verify-full');
  for (const [name, value] of Object.entries({
    Host: '127.0.0.1',
    Port: postgres.port,
    User: USER,
    Password: PASSWORD,
    'Trust store': postgres.certificate,
    'SSH host': '127.0.0.1',
    'SSH port': sshd.port,
    'SSH user': sshd.user,
    'Private key': sshd.lockedKey,
    Passphrase: PASSWORD,
    'Save as': 'far',
  })) {
    await page.getByRole('textbox', { name, exact: true }).fill(String(value));
  }
  await page.getByLabel('Keep secrets').selectOption('ask');
  await expect(page.getByLabel('URL')).toHaveValue(/sshPassphrase=\*\*\*$/);
  await app.button('Connect').click();
  await expect(app.dialog('Trust 127.0.0.1?')).toContainText('SHA256:');
  await app.review('host-key');
  await app.button('Trust and connect').click();
  await app.run(
    `SELECT ssl::int, '{"on":true}'::jsonb ? 'on' FROM pg_stat_ssl WHERE pid = pg_backend_pid()`,
  );
  await expect(app.cells(1)).toHaveText(['1', /^t/i]);
  expect(readFileSync(join(home, 'dbmanager.rc'), 'utf8')).not.toMatch(/se(:|%3A)cr/);

  await app.choose('Disconnect');
  await page.getByRole('list', { name: 'Saved connections' }).getByText('far').click();
  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByLabel('Passphrase').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await expect(app.editor, 'the host key is known by now').toBeVisible();
});

test('the dialog makes an SQLite file, which is then a recent connection', async ({
  launch,
  home,
}) => {
  const app = await launch();
  const { page } = app;
  await page.getByRole('button', { name: 'New connection' }).click();
  await page.getByLabel('Type').selectOption('SQLite file');
  await page.getByRole('textbox', { name: 'File' }).fill('R&D');
  await page.getByLabel('Create if').check();
  await app.button('Connect').click();
  await app.run('CREATE TABLE item (id INTEGER); INSERT INTO item VALUES (41)');
  await app.choose('Disconnect');
  expect(readFileSync(join(home, 'R&D.sqlite'), 'latin1')).toMatch(/^SQLite format 3/);
  await page.getByRole('list', { name: 'Recent connections' }).getByRole('button').first().click();
  await app.run('SELECT id FROM item');
  await expect(app.cells(1)).toHaveText(['41']);
});
