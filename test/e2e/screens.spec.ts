import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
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
});
