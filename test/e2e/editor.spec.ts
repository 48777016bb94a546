import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { IN_MEMORY, expect, test } from './fixtures.ts';

test('runs the statement at the cursor, the selection, or the whole script', async ({ launch }) => {
  const app = await launch(IN_MEMORY);
  const { keyboard } = app.page;
  await app.write("VALUES 'first';\nVALUES 10\n\n+ 5;\nVALUES 'third'");
  await keyboard.press('ControlOrMeta+Enter');
  await expect(app.cells(1)).toHaveText(['third']);

  await keyboard.press('ArrowUp');
  await keyboard.press('Home');
  await keyboard.press('ControlOrMeta+Enter');
  await expect(app.cells(1), 'a blank line does not split').toHaveText(['15']);

  for (const key of ['ArrowUp', 'ArrowUp', 'Shift+End', 'ControlOrMeta+Enter'])
    await keyboard.press(key);
  await expect(app.cells(1)).toHaveText(['10']);

  await keyboard.press('ControlOrMeta+Shift+Enter');
  await expect(app.outcome).toContainText('3 statements');
  await expect(app.cells(1)).toHaveText(['third']);
  await app.page.getByRole('button', { name: 'Statement 1' }).click();
  await expect(app.cells(1)).toHaveText(['first']);
});

test('marks an error where it is, until the text is edited', async ({ launch }) => {
  const app = await launch(IN_MEMORY);
  await app.write('VALUES 1;\nSELECT *\n  FROM nowhere');
  await app.page.keyboard.press('ControlOrMeta+Enter');
  await expect(app.page.getByRole('main').getByRole('alert')).toContainText(
    /NOWHERE.*Line 3, column 8 · SQLSTATE 42501/,
  );
  const mark = app.page.locator('.squiggly-error');
  await expect(mark).toHaveCount(1);
  await app.page.keyboard.type('x');
  await expect(mark).toHaveCount(0);
});

test('cancels a statement that would run for hours, and goes on', async ({ launch }) => {
  const app = await launch(IN_MEMORY);
  await app.run('CREATE TABLE d (n INT); INSERT INTO d VALUES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9');
  const names = 'a b c e f g h i j k l m'.split(' ');
  await app.start(
    `SELECT SUM(${names.map((name) => `${name}.n`).join(' + ')}) FROM ${names.map((name) => `d ${name}`).join(', ')}`,
  );
  await expect(app.page.getByText('Running…')).toBeVisible();
  await app.screenshot('running');
  await app.page.getByRole('button', { name: 'Cancel' }).click();
  await expect(app.outcome).toContainText('Cancelled');
  await app.run('SELECT COUNT(*) FROM d');
  await expect(app.cells(1)).toHaveText(['10']);
});

test('opens --script unrun, and keeps unsaved SQL when the app is killed', async ({
  launch,
  home,
}) => {
  writeFileSync(join(home, 'notes.sql'), "\ufeffVALUES 'from the file'");
  const first = await launch([...IN_MEMORY, '--script', 'notes.sql']);
  await expect(first.page.locator('.view-lines')).toHaveText("VALUES 'from the file'");
  await expect(first.page.getByText('No results yet')).toBeVisible();
  await first.write('VALUES 271828');
  await expect.poll(first.savedTabs).toContain('271828');
  await first.quit('SIGKILL');

  const second = await launch(IN_MEMORY);
  await expect(second.page.getByRole('tab', { selected: true })).toHaveText('notes.sql');
  await expect(second.page.locator('.view-lines')).toHaveText('VALUES 271828');
  await second.choose('Close tab');
  await second.page.getByRole('button', { name: 'Discard' }).click();
  await expect(second.page.getByRole('tab')).toHaveText(['Query 1']);
});
