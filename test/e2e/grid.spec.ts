import { IN_MEMORY, expect, test } from './fixtures.ts';

const DIGITS = 'CREATE TABLE d (n INT); INSERT INTO d VALUES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9;';
const clipboard = (app) => app.page.evaluate(() => navigator.clipboard.readText());

test('shows values exactly, keeps twin labels apart, and never takes text for NULL or markup', async ({
  launch,
}) => {
  const app = await launch(IN_MEMORY, { TZ: 'Asia/Tokyo' });
  await app.run(`SELECT 9007199254740993 AS id, 12345678901234567890123456.7890 AS id,
    TIMESTAMP '2024-03-10 02:30:00' AS plain, TIMESTAMP '2024-03-10 02:30:00-08:00' AS zoned,
    CAST(NULL AS INT) AS absent, 'NULL' AS word, '' AS blank, '<b>x</b>' AS markup FROM (VALUES 0)`);
  await expect(app.grid.getByRole('columnheader', { name: 'ID', exact: true })).toHaveCount(2);
  await expect(app.cells(1)).toHaveText([
    '9007199254740993',
    '12345678901234567890123456.7890',
    '2024-03-10 02:30:00',
    '2024-03-10 02:30:00-8:00',
    'NULL',
    'NULL',
    '',
    '<b>x</b>',
  ]);
  await expect(app.cells(1).first()).toHaveCSS('text-align', 'right');
  await expect(app.cells(1).nth(4).getByText('NULL')).toHaveCSS('font-style', 'italic');
  await expect(app.cells(1).nth(5).getByText('NULL')).toHaveCSS('font-style', 'normal');
  await app.cells(1).first().click();
  await app.page.keyboard.press('ControlOrMeta+c');
  await expect.poll(() => clipboard(app)).toBe('9007199254740993');
});

test('reaches every row of a result that is taller than an element may be', async ({ launch }) => {
  const app = await launch(IN_MEMORY);
  const number = 'a.n * 100000 + b.n * 10000 + c.n * 1000 + e.n * 100 + f.n * 10 + g.n';
  await app.run(`${DIGITS} SELECT h.n * 1000000 + ${number} + 1 AS n
    FROM d h, d a, d b, d c, d e, d f, d g WHERE h.n < 2 ORDER BY 1`);
  await expect(app.outcome).toContainText('2,000,000 rows ·');
  await app.cells(1).click();
  await app.page.keyboard.press('ControlOrMeta+End');
  await expect(app.cells(2_000_000)).toHaveText(['2000000']);
  await expect(app.cells(2_000_000)).toBeInViewport({ ratio: 0.9 });
  expect(await app.grid.getByRole('row').count()).toBeLessThan(60);

  await app.page.mouse.wheel(0, -24 * 30);
  await expect(app.cells(1_999_970), 'the wheel skips no rows').toBeInViewport({ ratio: 0.9 });
  await app.grid.evaluate((grid) => grid.scrollTo(0, (grid.scrollHeight - grid.clientHeight) / 2));
  await expect(app.cells(1_000_000)).toHaveText(['1000000']);
});

test('widens a column for numbers that grow beyond its first rows', async ({ launch }) => {
  const app = await launch(IN_MEMORY);
  await app.run(`SELECT CASE WHEN n < 500 THEN n ELSE 9007199254740993 END
    FROM UNNEST(SEQUENCE_ARRAY(1, 500, 1)) AS t(n)`);
  await app.cells(1).click();
  await app.page.keyboard.press('ControlOrMeta+End');
  await expect(app.cells(500)).toHaveText(['9007199254740993']);
  expect(await app.cells(500).evaluate((cell) => cell.scrollWidth - cell.clientWidth)).toBe(0);
});

test('draws only the columns in view, and lets them be resized', async ({ launch }) => {
  const app = await launch(IN_MEMORY);
  await app.run(`VALUES (${Array.from({ length: 300 }, (_, index) => index + 1).join(', ')})`);
  const header = app.grid.getByRole('columnheader').first();
  const { x, y, width } = await header.boundingBox();
  await app.page.mouse.move(x + width - 3, y + 8);
  await app.page.mouse.down();
  await app.page.mouse.move(x + width + 97, y + 8);
  await app.page.mouse.up();
  await expect(app.cells(1).first()).toHaveCSS('width', `${width + 100}px`);
  await app.cells(1).first().click();
  await app.page.keyboard.press('End');
  await expect(app.cells(1).last()).toHaveText('300');
  expect(await app.cells(1).count()).toBeLessThan(30);
});

test('shows the start of a 25 MB value, and stays responsive', async ({ launch }) => {
  const app = await launch(IN_MEMORY);
  await app.run(`VALUES CAST(REPEAT('0123456789', 2500000) AS VARCHAR(30000000))`);
  await expect(app.cells(1)).toHaveText([/^(0123456789){51}01…$/]);
  await app.cells(1).dblclick();
  await expect(app.page.getByRole('dialog')).toContainText('25,000,000 characters');
  await expect(app.page.getByRole('region', { name: 'Value' })).toContainText(
    '0123456789'.repeat(100),
  );
  await app.page.keyboard.press('Escape');
  await expect(app.grid).toBeFocused();
});
