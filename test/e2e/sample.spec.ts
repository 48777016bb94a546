import { expect, test } from './fixtures.ts';

test('the sample opens in one click, shows its tree, and answers a typed join', async ({
  launch,
}) => {
  const app = await launch();
  await app.page.getByRole('button', { name: 'Try the sample' }).click();
  const tables = app.tree.locator('[aria-level="2"]');
  await expect(tables).toHaveText(['ORDERS', 'ORDER_LINE', 'ORIGIN', 'SHOP', 'TEA', 'SHOP_SALES']);

  await app.node('TEA').click();
  await expect(app.node('PRICE_PER_KG DECIMAL(8,2)')).toBeVisible();
  await app.node('Keys 3').click();
  await expect(app.node('TEA_ORIGIN → ORIGIN')).toBeVisible();
  await app.node('Indexes 3').click();
  await expect(app.node('TEA_ORIGIN ORIGIN_ID')).toBeVisible();

  await app.editor.focus();
  await app.page.keyboard.type(
    'select country, count(*) teas, sum(price_per_kg) total from tea join origin o on o.id = origin_id group by country order by 2 desc, 1',
  );
  await app.page.keyboard.press('ControlOrMeta+Enter');
  await expect(app.grid.getByRole('columnheader')).toHaveText(['COUNTRY', 'TEAS', 'TOTAL']);
  await expect(app.cells(1)).toHaveText(['China', '8', '596.30']);
  await expect(app.cells(2)).toHaveText(['India', '4', '265.90']);
  await expect(app.outcome).toHaveText(/^8 rows · [\d.]+ m?s$/);

  await app.node('SHOP_SALES').dblclick();
  await expect(app.grid.getByRole('columnheader')).toHaveText(['SHOP', 'CITY', 'REVENUE']);
  await app.page.getByRole('tab', { name: 'Query 1' }).click();
  await expect(app.cells(1)).toHaveText(['China', '8', '596.30']);
});

test('a table made in the app, and the SQL that made it, are there after a restart', async ({
  launch,
}) => {
  const first = await launch();
  await first.page.getByRole('button', { name: 'Try the sample' }).click();
  await first.run("CREATE TABLE note (text VARCHAR(20)); INSERT INTO note VALUES 'kept'");
  await expect(first.outcome).toContainText('2 statements · 1 row changed');
  await expect(first.node('NOTE')).toBeVisible();
  await first.choose('Switch light and dark');
  const theme = await first.page.locator('html').getAttribute('data-theme');
  await first.choose('Disconnect');
  await expect(first.page.getByRole('heading', { name: 'HyperDesk' })).toBeVisible();
  await first.quit();

  const second = await launch();
  await second.page.getByRole('button', { name: 'Try the sample' }).click();
  await expect(second.page.locator('.view-lines')).toContainText('CREATE TABLE note');
  await expect(second.page.locator('html')).toHaveAttribute('data-theme', theme);
  await second.node('NOTE').dblclick();
  await expect(second.cells(1)).toHaveText(['kept']);
});
