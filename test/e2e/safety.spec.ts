import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeDatabase } from '../support/database-files.mjs';
import { exploring } from './exploring.ts';
import { expect, test } from './fixtures.ts';

const ITEMS = 'CREATE TABLE item (id INT); INSERT INTO item VALUES 1, 2, 3';

async function expectItems(app, count) {
  await app.run('SELECT COUNT(*) FROM item');
  await expect(app.cells(1)).toHaveText([String(count)]);
}

test('the app guards against losing data', async ({ launch, home }) => {
  await makeDatabase(home, 'shop', ITEMS);
  const app = await launch(['shop.script']);
  const { page } = app;
  const pending = page.getByText('Transaction open');

  await test.step('asks before a DELETE without WHERE and a DROP, and Enter declines', async () => {
    await app.start('DELETE FROM item; DROP TABLE item');
    await expect(app.dialog('Run this on shop?')).toContainText(/deletes every row[^]*dropped/);
    await app.review('danger');
    await page.keyboard.press('Enter');
    await expectItems(app, 3);
  });

  await test.step('shows an open transaction until it is rolled back or committed', async () => {
    await page.getByRole('switch', { name: 'Auto-commit' }).click();
    for (const [ending, count] of [
      ['Roll back', 3],
      ['Commit', 2],
    ]) {
      await expect(app.button(ending)).toBeVisible();
      await app.run('DELETE FROM item\n\nWHERE id = 1');
      await expect(pending).toBeVisible();
      await app.button(ending).click();
      await expect(pending).toBeHidden();
      await expectItems(app, count);
    }
  });

  await test.step('asks what to do with it before it disconnects', async () => {
    await app.run('DELETE FROM item WHERE id = 2');
    const objects = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));
    expect(await page.evaluate(objects), 'closing the window asks too').toBe(true);
    await app.choose('Disconnect');
    await app.screenshot('open-transaction');
    await app.dialog('A transaction is open').getByRole('button', { name: 'Commit' }).click();
  });

  await test.step('refuses changes on a read-only connection, which has its colour', async () => {
    await page.getByRole('list', { name: 'Recent connections' }).getByLabel('More').click();
    await page.getByRole('menuitem', { name: 'Save…' }).click();
    await page.getByLabel('Read-only').check();
    await page.getByRole('radio', { name: 'Red' }).check();
    await app.button('Connect').click();
    await expectItems(app, 1);
    await app.run('DELETE FROM item WHERE id = 3');
    await expect(page.getByRole('main').getByRole('alert')).toContainText('read-only');
    await expect(page.locator('header.toolbar')).toHaveCSS('box-shadow', /229, 72, 77/);
    await app.review('read-only');
  });
});

test('after a kill, the connections, their tabs, staged changes and every commit come back', async ({
  launch,
  home,
}) => {
  await makeDatabase(home, 'shop', `${ITEMS}; SET FILES WRITE DELAY 10`);
  writeFileSync(join(home, 'dbmanager.rc'), 'urlid notes\nurl jdbc:hsqldb:mem:notes');
  const switchTo = async ({ page }, name) => {
    await page.keyboard.press('ControlOrMeta+Shift+L');
    await page.getByRole('option', { name }).click();
    await expect(page).toHaveTitle(new RegExp(name));
  };
  const first = await exploring(launch).start(['--urlid', 'notes']);
  await first.write('VALUES 271828');
  await first.pickFile(join(home, 'shop.script'), () => first.choose('Open a file…'));
  await expect(first.node('ITEM')).toBeVisible();
  await first.run('INSERT INTO item VALUES 4');
  await first.open('ITEM');
  await first.type(first.cell(1, 1), '31415');
  await expect
    .poll(() => first.savedTabs())
    .toMatch(/^(?=[^]*271828)(?=[^]*VALUES 4)(?=[^]*31415)/);
  await first.quit('SIGKILL');

  const second = await launch();
  await expect(second.page.getByRole('note')).toContainText('stopped with notes and shop open');
  await second.review('interrupted');
  await second.button('Reopen').click();
  await expect(second.cells(1)).toHaveText(['31415']);
  await second.button('Review and apply…').click();
  await second.button('Apply').click();
  await expect(second.news).toHaveText('Changed 1 row');
  expect(second.savedTabs()).not.toContain('31415');
  await second.page.getByRole('tab', { name: 'Query 1' }).click();
  await expect(second.lines).toHaveText('INSERT INTO item VALUES 4');
  await expectItems(second, 4);
  await switchTo(second, 'notes');
  await expect(second.lines).toHaveText('VALUES 271828');
});

test('when a worker dies, the app says so and reconnects, with the tabs intact', async ({
  launch,
  home,
}, { project }) => {
  test.skip(project.name !== 'web', 'Electron ignores NODE_OPTIONS');
  await makeDatabase(home, 'shop', ITEMS);
  const fault = join(home, 'fault.cjs');
  writeFileSync(
    fault,
    `const { parentPort } = require('node:worker_threads');
     if (parentPort) parentPort.on = ((on) => (name, listen) => on.call(parentPort, name, (message) =>
       JSON.stringify(message)?.includes('fatal') ? process.exit(1) : listen(message)))(parentPort.on);`,
  );
  const app = await launch(['shop.script'], { NODE_OPTIONS: `--require ${JSON.stringify(fault)}` });
  await app.run("VALUES 'fatal'");
  await expect(app.page.getByText(/stopped unexpectedly. HyperDesk has reconnected/)).toBeVisible();
  await expect(app.lines).toHaveText("VALUES 'fatal'");
  await app.review('worker-died');
  await expectItems(app, 3);
});
