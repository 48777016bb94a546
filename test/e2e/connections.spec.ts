import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { makeDatabase } from '../support/database-files.mjs';
import { connectToWebApp, startWebApp } from '../support/web-app.mjs';
import { expect, test } from './fixtures.ts';

const ITEMS = 'CREATE TABLE item (id INT); INSERT INTO item VALUES 41';

test('lists dbmanager.rc, names its bad line, and opens the other stanzas', async ({
  launch,
  home,
}) => {
  await makeDatabase(home, 'shop', ITEMS, { user: 'OWNER', password: 'tiger' });
  const lines = [
    '\ufeffurlid broken',
    'ulr jdbc:hsqldb:mem:x',
    '',
    'urlid shop',
    'url jdbc:hsqldb:file:${user.home}/shop',
    'username OWNER',
    'password tiger',
  ];
  writeFileSync(join(home, 'dbmanager.rc'), lines.join('\r\n'));
  const app = await launch();
  await expect(app.page.getByRole('alert')).toContainText('Line 2: A line must begin with');
  await app.page.getByRole('button', { name: 'broken' }).click();
  await expect(app.page.getByRole('alert').first()).toContainText('The urlid broken has no url');
  await app.page
    .getByRole('list', { name: 'Saved connections' })
    .getByText('shop', { exact: true })
    .click();
  await expect(app.node('ITEM')).toBeVisible();
});

test('a file that refuses SA asks for a user, until the pair is right', async ({
  launch,
  home,
}) => {
  await makeDatabase(home, 'my café', ITEMS, { user: 'OWNER', password: 'tiger' });
  const app = await launch(['my café.script']);
  const dialog = app.page.getByRole('dialog', { name: 'Sign in to my café' });
  await dialog.getByLabel('User').fill('OWNER');
  await dialog.getByLabel('Password').fill('lion');
  await app.page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toContainText('wrong');
  await app.screenshot('sign-in');
  await dialog.getByLabel('Password').fill('tiger');
  await app.page.keyboard.press('Enter');
  await app.node('ITEM').dblclick();
  await expect(app.cells(1)).toHaveText(['41']);
});

test('the dialog makes a file only when told to, and has presets by type', async ({
  launch,
  home,
}) => {
  const app = await launch();
  const dialog = app.page.getByRole('dialog', { name: 'New connection' });
  await app.page.getByRole('button', { name: 'New connection' }).click();
  await dialog.getByRole('textbox', { name: 'File' }).fill('~/fresh');
  await app.page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toContainText('There is no database at');
  await dialog.getByLabel('Create if').check();
  await dialog.getByRole('button', { name: 'Connect' }).click();
  await app.run(ITEMS);
  expect(existsSync(join(home, 'fresh.properties'))).toBe(true);

  await app.choose('New connection…');
  await dialog.getByRole('combobox').selectOption('HSQLDB in memory');
  await expect(dialog.getByLabel('URL')).toHaveValue('jdbc:hsqldb:mem:scratch');
  await dialog.getByRole('button', { name: 'Connect' }).click();
  await expect(app.node('No tables')).toBeVisible();
  await app.page.getByRole('button', { name: 'Connection: scratch' }).click();
  await app.page.getByRole('menuitemcheckbox', { name: 'fresh' }).click();
  await expect(app.node('ITEM')).toBeVisible();

  await app.run('SHUTDOWN');
  await app.page.getByRole('button', { name: 'Reconnect' }).click();
  await expect(app.page.getByRole('button', { name: 'Reconnect' })).toBeHidden();
  await app.run('SELECT id FROM item');
  await expect(app.cells(1)).toHaveText(['41']);
});

test('a question for the password, over the connection dialog, starts in its field', async ({
  launch,
  home,
}) => {
  await makeDatabase(home, 'shut', ITEMS, { password: 'tiger' });
  const app = await launch();
  await app.page.getByRole('button', { name: 'New connection' }).click();
  await app.page.getByRole('textbox', { name: 'File' }).fill('~/shut.script');
  await app.page.keyboard.press('Enter');
  await expect(app.dialog('Sign in to shut').getByLabel('Password')).toBeFocused();
});

test("a browser picks a file from the host's folders", async ({ launch, home }, { project }) => {
  test.skip(project.name !== 'web', "The desktop shows the system's dialog");
  await makeDatabase(home, 'data/shop', ITEMS);
  const app = await launch();
  await app.page.getByRole('button', { name: 'Open a file' }).click();
  await app.page.getByRole('button', { name: 'data', exact: true }).click();
  await app.screenshot('file-dialog');
  await app.page.getByRole('button', { name: 'shop.script' }).click();
  await expect(app.node('ITEM')).toBeVisible();
  await app.page.reload();
  await expect(app.node('ITEM'), 'the connection outlives the page').toBeVisible();
});

test('a database that another program has open is offered read-only', async ({ launch, home }) => {
  const path = await makeDatabase(home, 'shop', ITEMS);
  const other = await startWebApp(home, ['web']);
  try {
    await (await connectToWebApp(other.address)).open({ kind: 'file', path });
    const app = await launch(['shop.script']);
    await expect(app.dialog('The database is in use')).toBeVisible();
    await app.screenshot('locked');
    await app.button('Open read-only').click();
    await app.node('ITEM').dblclick();
    await expect(app.cells(1)).toHaveText(['41']);
    await expect(app.page.getByText('Read-only', { exact: true })).toBeVisible();
  } finally {
    await other.stop();
  }
});

test('a connection is tested, saved, edited and deleted, and a recent one forgotten', async ({
  launch,
  home,
}) => {
  const path = await makeDatabase(home, 'shop', ITEMS, { password: 'tiger' });
  const rcFile = join(home, 'dbmanager.rc');
  writeFileSync(rcFile, '# Mine\n');
  const app = await launch();
  const { page } = app;
  const saved = page.getByRole('list', { name: 'Saved connections' });
  async function chooseForSaved(name) {
    await saved.getByLabel('More').click();
    await page.getByRole('menuitem', { name }).click();
  }

  await page.getByRole('button', { name: 'New connection' }).click();
  await page.getByRole('textbox', { name: 'File' }).fill('shop.script');
  await app.button('Test').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('password is wrong');
  await page.getByLabel('Password').fill('tiger');
  await app.button('Test').click();
  await expect(page.getByRole('dialog').getByRole('status')).toContainText('Reached HSQLDB 2.7');
  expect(existsSync(`${path}.lck`)).toBe(false);
  await app.screenshot('connection-tested');
  await page.getByLabel('Save as').fill('live');
  await page.getByLabel('Keep secrets').selectOption('ask');
  await app.button('Save').click();

  await saved.getByText('live').click();
  await app.dialog('Sign in to live').getByLabel('Password').fill('tiger');
  await page.keyboard.press('Enter');
  await expect(app.node('ITEM')).toBeVisible();
  expect(readFileSync(rcFile, 'utf8')).not.toContain('tiger');
  await app.choose('Disconnect');

  await chooseForSaved('Edit…');
  await page.getByLabel('Password').fill('tiger');
  await page.getByLabel('Keep secrets').selectOption('file');
  await app.button('Save').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(existsSync(`${path}.lck`)).toBe(false);
  expect(readFileSync(rcFile, 'utf8')).toMatch(/^# Mine\s+urlid live\s[^#]*password tiger/);
  if (process.platform !== 'win32') expect(statSync(rcFile).mode & 0o777).toBe(0o600);

  await chooseForSaved('Delete…');
  await app.button('Delete').click();
  await expect(saved).toBeHidden();
  expect(readFileSync(rcFile, 'utf8').trim()).toBe('# Mine');

  const other = await makeDatabase(home, 'other', ITEMS);
  await page.evaluate(
    (link) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([], 'other.script'));
      dataTransfer.setData('text/uri-list', link);
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    pathToFileURL(`${other}.script`).href,
  );
  await expect(app.node('ITEM'), 'a dropped database opens').toBeVisible();
  await app.choose('All connections');
  await expect(page.getByRole('list', { name: 'Recent connections' })).toContainText('other');
  await app.button('Clear recent').click();
  await expect(page.getByRole('list', { name: 'Recent connections' })).toBeHidden();
});
