import { IN_MEMORY, expect, test } from './fixtures.ts';

test('the tree follows DDL, and works by keyboard', async ({ launch }) => {
  const app = await launch(IN_MEMORY);
  await expect(app.node('No tables')).toBeVisible();
  await app.run(`CREATE TABLE "odd ""name""" (id INT); INSERT INTO "odd ""name""" VALUES 7`);
  await expect(app.node('odd "name"')).toBeVisible();
  await app.page.keyboard.press('F6');
  await app.page.keyboard.press('F6');
  await expect(app.tree).toBeFocused();
  await app.page.keyboard.press('ArrowDown');
  await app.page.keyboard.press('ArrowRight');
  await expect(app.node('ID INTEGER')).toBeVisible();
  await app.page.keyboard.press('Enter');
  await expect(app.cells(1)).toHaveText(['7']);

  await app.page.getByRole('tab', { name: 'Query 1' }).click();
  await app.run(
    'DROP TABLE "odd ""name"""; CREATE TABLE "odd ""name""" (born DATE); CREATE SCHEMA other',
  );
  await expect(app.node('BORN DATE')).toBeVisible();
  await expect(app.node('OTHER')).toBeVisible();
});

test('the tree draws only what is in view of many tables, and filters them', async ({ launch }) => {
  const app = await launch(IN_MEMORY);
  await app.run(
    Array.from({ length: 1000 }, (_, index) => `CREATE TABLE t${index} (n INT);`).join(' '),
  );
  await expect(app.node('T0')).toBeVisible();
  expect(await app.tree.getByRole('treeitem').count()).toBeLessThan(80);
  await app.page.getByRole('searchbox', { name: 'Search the tree' }).fill('t987');
  await expect(app.tree.getByRole('treeitem')).toHaveText(['PUBLIC', 'T987']);
});

test('opens the schema that has the tables, where the current one has none', async ({ launch }) => {
  const app = await launch(IN_MEMORY);
  await app.run('CREATE SCHEMA shop CREATE TABLE item (id INT)');
  await expect(app.node('ITEM')).toBeVisible();
});
