import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { exploring } from './exploring.ts';
import { expect, test } from './fixtures.ts';

const PICTURES = /diagram|chart-view|plan-view|profile/;

test('draws the diagram only when asked, and saves it as SVG', async ({ launch, home }) => {
  const app = await exploring(launch).sample();
  const { page } = app;
  const loaded = await page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => name),
  );
  expect(loaded.filter((name) => PICTURES.test(name))).toEqual([]);
  await app.run('CREATE TABLE "<b> & co" (id INT PRIMARY KEY, boss INT REFERENCES "<b> & co")');
  await app.choose('Show the diagram');
  const table = (name) => app.region('Diagram').getByRole('group', { name, exact: true });
  await expect(table('ORDER_LINE')).toContainText('KILOGRAMS');
  await expect(app.region('Diagram').locator('.relation')).toHaveCount(5);
  await app.review('diagram');
  await table('SHOP').hover();
  await page.mouse.down();
  await page.mouse.move(400, 600, { steps: 3 });
  await page.mouse.up();
  await expect(app.button('Lay out again')).toBeEnabled();

  await app.save('Save as SVG…');
  const svg = readFileSync(join(home, 'PUBLIC.svg'), 'utf8');
  expect(svg).not.toContain('var(--');
  const texts = await page.evaluate(
    (text) =>
      [...new DOMParser().parseFromString(text, 'image/svg+xml').querySelectorAll('text')].map(
        (each) => each.textContent,
      ),
    svg,
  );
  expect(texts).toEqual(expect.arrayContaining(['<b> & co', 'ORDER_LINE', 'KILOGRAMS']));

  await table('TEA').dblclick();
  await app.button('Relations').click();
  await expect(app.region('Diagram').locator('.react-flow__node')).toHaveText([
    /^TEA/,
    /^ORIGIN/,
    /^ORDER_LINE/,
  ]);
});

test('shows the plan of a query as a tree with row counts', async ({ launch }) => {
  const app = await exploring(launch).sample();
  await app.write(`SELECT o.country, SUM(l.kilograms) AS kilograms
FROM origin o JOIN tea t ON t.origin_id = o.id JOIN order_line l ON l.tea_id = t.id
WHERE t.organic
GROUP BY o.country ORDER BY 2 DESC`);
  await app.page.keyboard.press('ControlOrMeta+E');
  const steps = app.page.getByRole('treegrid').locator('tbody tr');
  await expect(steps.first()).toContainText('Sort');
  await expect(steps.filter({ hasText: 'PUBLIC.ORDER_LINE' })).toHaveAttribute(
    'aria-level',
    /[3-9]/,
  );
  await expect(
    steps.filter({ hasText: 'PUBLIC.ORDER_LINE' }).getByRole('gridcell').nth(1),
  ).toHaveText(/^\d+$/);
  await app.review('plan');
});

test('charts a result as bars, a line and points, and profiles columns', async ({
  launch,
  home,
}) => {
  const app = await exploring(launch).sample();
  const chart = (kind) => app.page.getByRole('img', { name: `A ${kind} chart` });
  await app.run('SELECT shop, revenue FROM shop_sales ORDER BY 2 DESC');
  await app.button('Chart').click();
  await expect(chart('bar')).toContainText('The Second Steep');
  await app.review('chart-bar');
  await app.save('Save as SVG…');
  expect(readFileSync(join(home, 'chart.svg'), 'utf8')).toMatch(/^<svg.*The Second Steep/s);

  await app.run(
    'SELECT placed_on, kilograms, price_per_kg FROM orders JOIN order_line ON order_id = id',
  );
  await app.button('Chart').click();
  await expect(chart('line')).toHaveAccessibleName('A line chart of KILOGRAMS by PLACED_ON');
  await app.review('chart-line');
  await app.button('Scatter').click();
  await app.page.getByRole('combobox', { name: 'X' }).selectOption('PRICE_PER_KG');
  await expect(chart('scatter')).toContainText('PRICE_PER_KG');
  await app.screenshot('chart-scatter');
  await app.button('Profile').click();
  await expect(app.region('KILOGRAMS').getByRole('group', { name: 'Histogram' })).toBeVisible();

  await app.menu(app.node('TEA'), 'Profile the columns');
  await expect(app.region('NOTES')).toContainText('NULL 6 (25%)');
  await expect(app.region('STYLE').getByRole('listitem').first()).toHaveText('black 10');
  await expect(
    app.region('PRICE_PER_KG').getByRole('img', { name: '10 to 20: 5 rows' }),
  ).toBeVisible();
  await app.review('profile');
});
