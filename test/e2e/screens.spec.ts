import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exploring } from './exploring.ts';
import { expect, test } from './fixtures.ts';

const QUERY = `-- Which teas earn the most?
SELECT t.name, o.country, t.price_per_kg, COUNT(*) AS orders
FROM tea t
JOIN origin o ON o.id = t.origin_id
JOIN order_line l ON l.tea_id = t.id
GROUP BY t.name, o.country, t.price_per_kg
ORDER BY orders DESC`;

test('the main screens have no serious fault of accessibility, in either theme', async ({
  launch,
  home,
}) => {
  const stanzas = [
    'urlid Production\nurl jdbc:postgresql://localhost/orders',
    'urlid Shop\nurl jdbc:hsqldb:file:${user.home}/db/shop',
  ];
  writeFileSync(join(home, 'dbmanager.rc'), stanzas.join('\n'));
  const app = await launch();
  const { page } = app;
  await expect(page.getByText('Production')).toBeVisible();
  await app.review('start');

  await page.getByRole('button', { name: 'New connection' }).click();
  await page.getByLabel('Type').selectOption('PostgreSQL');
  await page.getByLabel('Save as').fill('Staging');
  await page.getByText('TLS', { exact: true }).click();
  await app.review('connection');
  await page.keyboard.press('Escape');

  await page.getByRole('button', { name: 'Try the sample' }).click();
  await app.run(`SELECT COUNT(*) FROM tea;\n\n${QUERY}`);
  await expect(app.cells(1).first()).toBeVisible();
  await app.review('query');

  await app.choose('Auto-commit');
  await app.choose('Show the history');
  await app.run('UPDATE tea SET name = name WHERE id = 1;\nSELECT nothing FROM tea');
  await app.review('failure');

  await page.keyboard.press('ControlOrMeta+K');
  await app.review('palette');
  await page.keyboard.press('Escape');
  await app.choose('Roll back');
  await app.choose('Switch light and dark');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('nor have the menus and the lesser screens', async ({ launch }) => {
  test.skip(!process.env.SCREENSHOTS, 'Runs when screenshots are wanted');
  const app = await exploring(launch).sample();
  const { page } = app;
  async function reviewAndLeave(name) {
    await app.review(name);
    await page.keyboard.press('Escape');
  }
  await app.choose('New tab');
  await app.review('empty-query');
  await app.run('UPDATE tea SET name = name WHERE id = 1; TABLE tea; TABLE shop');
  await app.button('Summary').click();
  await app.review('summary');
  await app.choose('Export the database…');
  await reviewAndLeave('export');
  await app.choose('Switch connection…');
  await reviewAndLeave('switch-connection');
  await app.open('TEA');
  await app.cell(2, 4).click({ button: 'right' });
  await reviewAndLeave('grid-menu');
  await app.node('TEA').click({ button: 'right' });
  await reviewAndLeave('tree-menu');
  await app.button('Menu').click();
  await reviewAndLeave('main-menu');
  await page.getByLabel('WHERE').fill('id < 0');
  await page.keyboard.press('Enter');
  await expect(page.getByText('No rows').first()).toBeVisible();
  await app.review('empty-table');
  await app.button('Relations').click();
  await expect(app.region('Diagram')).toContainText('ORIGIN');
  await app.review('relations');
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([''], 'shop.odb'));
    dispatchEvent(new DragEvent('dragover', { dataTransfer, cancelable: true }));
  });
  await expect(page.getByText('Drop a database')).toBeVisible();
  await app.review('drop-zone');
});
