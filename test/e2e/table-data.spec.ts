import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { exploring } from './exploring.ts';
import { IN_MEMORY, expect, test } from './fixtures.ts';

const PIXEL =
  '89504e470d0a1a0a0000000d4948445200000001000000010806000000' +
  '1f15c4890000000d49444154789c6360f8cff01f0005000201a5f645400000000049454e44ae426082';

test('sorts and filters a table in the database, and follows its keys both ways', async ({
  launch,
}) => {
  const app = await exploring(launch).sample();
  const { page } = app;
  await app.open('TEA');
  await expect(app.outcome).toHaveText('24 rows');
  await app.header('PRICE_PER_KG').click();
  await expect(app.cell(1, 2)).toHaveText('Rooibos');
  await app.header('PRICE_PER_KG').click();
  await expect(app.cell(1, 2)).toHaveText('Gyokuro');
  await expect(app.header('PRICE_PER_KG')).toHaveAttribute('aria-sort', 'descending');

  await app.menu(app.cell(1, 3), 'Keep only this value');
  await expect(app.outcome).toHaveText('6 rows');
  await app.button('Filter').click();
  const filter = page.getByRole('list', { name: 'Filters' }).getByRole('listitem').last();
  await filter.getByLabel('Column').selectOption('PRICE_PER_KG');
  await filter.getByLabel('Operator').selectOption('>');
  await filter.getByLabel('Value').fill('40');
  await page.keyboard.press('Enter');
  await expect(app.outcome).toHaveText('4 rows');
  await page.getByLabel('WHERE').fill('nothing > 1');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('tabpanel').getByRole('alert')).toContainText('NOTHING');
  await page.getByLabel('WHERE').fill('not organic');
  await page.keyboard.press('Enter');
  await expect(app.outcome).toHaveText('2 rows');
  await app.review('table-filtered');

  await app.cell(1, 4).hover();
  await app.cell(1, 4).getByTitle('Go to the row in ORIGIN').click();
  await expect(app.cells(1)).toHaveText(['6', 'Uji', 'Japan']);
  await app.editable();
  await app.menu(app.cell(1, 2), 'Rows that refer to this', 'TEA');
  await expect(app.cell(2, 2)).toHaveText('Hōjicha');
  await page.getByRole('tab', { name: 'TEA', exact: true }).click();
  await expect(app.cell(2, 2)).toHaveText('Longjing');
});

test('stages edits, new rows, deletions and a paste, shows their SQL, and applies them', async ({
  launch,
}) => {
  const app = await exploring(launch).sample();
  const { keyboard } = app.page;
  await app.run("INSERT INTO shop VALUES (99, 'Closed', 'Oslo', DATE '2020-01-01')");
  await app.open('SHOP');
  await app.cell(1, 2).click();
  await keyboard.type("Pot 'n' Cup");
  await keyboard.press('Tab');
  await keyboard.press('Enter');
  await keyboard.type('Nowhere');
  await keyboard.press('Escape');
  await expect(app.cells(1)).toHaveText(['1', "Pot 'n' Cup", 'Bristol', '2021-03-08']);
  await keyboard.press('Backspace');
  await expect(app.cell(1, 3)).toHaveText('NULL');
  await keyboard.press('ControlOrMeta+Z');
  await expect(app.cell(1, 3)).toHaveText('Bristol');

  await keyboard.press('ControlOrMeta+ArrowDown');
  await keyboard.press('ControlOrMeta+Delete');
  await app.button('Add a row').click();
  await app.page.evaluate(() =>
    navigator.clipboard.writeText('Tin\tRiga\t2024-01-02\r\nUrn\tGent\t2024-03-04\r\n'),
  );
  await keyboard.press('ControlOrMeta+V');
  await expect(app.staged).toContainText('1 edited · 2 added · 1 deleted');
  await app.header('CITY').click();
  await expect(app.grid.locator('.edited'), 'a change follows its row').toHaveText("Pot 'n' Cup");
  await app.review('table-staged');

  await keyboard.press('ControlOrMeta+S');
  await expect(app.statements).toHaveText(`DELETE FROM PUBLIC.SHOP WHERE ID = 99;
    UPDATE PUBLIC.SHOP SET NAME = 'Pot ''n'' Cup' WHERE ID = 1 AND NAME = 'The Second Steep';
    INSERT INTO PUBLIC.SHOP (NAME, CITY, FIRST_CONTACT) VALUES ('Tin', 'Riga', DATE'2024-01-02');
    INSERT INTO PUBLIC.SHOP (NAME, CITY, FIRST_CONTACT) VALUES ('Urn', 'Gent', DATE'2024-03-04');`);
  await app.review('table-review');
  await app.button('Apply').click();
  await expect(app.news).toHaveText('Changed 4 rows');
  await expect(app.grid.getByRole('row', { name: '101 Urn Gent 2024-03-04' })).toBeVisible();
  await expect(app.grid.getByText('Closed')).toBeHidden();
  await expect(app.staged).toBeHidden();
});

test('refuses to overwrite what someone else has changed, and keeps the other changes', async ({
  launch,
}) => {
  const app = await exploring(launch).sample();
  await app.open('ORIGIN');
  await app.type(app.cell(1, 2), 'Dooars');
  await app.type(app.cell(2, 2), 'Sikkim');
  await app.page.getByRole('tab', { name: 'Query 1' }).click();
  await app.run("UPDATE origin SET country = 'Bharat' WHERE id = 2");
  await app.page.getByRole('tab', { name: 'ORIGIN' }).click();
  await app.button('Review and apply…').click();
  await app.button('Apply').click();
  await expect(app.page.getByRole('dialog')).toContainText(
    'COUNTRY was “India”, and is now “Bharat”. Nothing was changed.',
  );
  await app.screenshot('table-conflict');
  await app.button('Revert that row').click();
  await expect(app.cells(2)).toHaveText(['2', 'Darjeeling', 'Bharat']);
  await expect(app.staged).toContainText('1 edited');
  await app.choose('Close tab');
  await expect(app.dialog('Close ORIGIN?')).toContainText('not applied');
});

for (const [name, url] of [
  ['HSQLDB', 'jdbc:hsqldb:mem:test'],
  ['SQLite', 'jdbc:sqlite:test.db'],
]) {
  test(`edits the result of a query that has a key, exactly, on ${name}`, async ({ launch }) => {
    const app = await exploring(launch).start(['--url', url]);
    await app.run(`CREATE TABLE t (id BIGINT PRIMARY KEY, n BIGINT); INSERT INTO t VALUES (9007199254740992, 1), (9007199254740993, 1);
      SELECT n FROM t`);
    await app.cell(1, 1).click();
    await app.page.keyboard.press('Backspace');
    await expect(app.page.getByText('These rows cannot be edited')).toBeVisible();
    await app.run('SELECT n, id, n - 1 FROM t ORDER BY id');
    await app.editable();
    await app.type(app.cell(2, 1), '9007199254740995');
    await app.button('Review and apply…').click();
    await app.button('Apply').click();
    await expect(app.cells(2)).toHaveText([
      '9007199254740995',
      '9007199254740993',
      '9007199254740994',
    ]);
    await expect(app.cells(1)).toHaveText(['1', '9007199254740992', '0']);
  });
}

test('selects by keyboard and mouse, sums, copies in each format, and pins a column', async ({
  launch,
}) => {
  const app = await exploring(launch).start(IN_MEMORY);
  const { keyboard } = app.page;
  const more = Array.from({ length: 30 }, (_, n) => `${n} AS c${n}`).join();
  await app.run(`CREATE TABLE t (name VARCHAR(9), n DECIMAL(30,4));
    INSERT INTO t VALUES ('it''s', 12345678901234567890123456.7890), (NULL, 0.2111), ('', 1); SELECT t.*, ${more} FROM t`);
  await app.cell(1, 1).click();
  await keyboard.press('Shift+ArrowDown');
  await keyboard.press('Shift+ArrowRight');
  const totals = app.page.getByRole('status', { name: 'Selection' });
  await expect(totals).toContainText('4 cellsSum 12345678901234567890123457.0001');
  await keyboard.press('ControlOrMeta+C');
  await expect.poll(app.clipboard).toBe("it's\t12345678901234567890123456.7890\n\t0.2111");
  await app.menu(app.cell(1, 1), 'Copy as', 'SQL INSERT');
  await expect
    .poll(app.clipboard)
    .toContain(
      "INSERT INTO PUBLIC.T (NAME, N) VALUES ('it''s', 12345678901234567890123456.7890);\nINSERT INTO PUBLIC.T (NAME, N) VALUES (NULL, 0.2111);",
    );
  await app.menu(app.cell(1, 1), 'Copy as', 'JSON');
  await expect
    .poll(app.clipboard)
    .toContain('{"NAME": "it\'s", "N": 12345678901234567890123456.7890}');
  await app.cell(1, 4).dragTo(app.cell(3, 5));
  await expect(totals).toContainText('6 cellsSum 9Average 1.5');

  await app.menu(app.header('N'), 'Pin the column');
  await expect(app.header('N')).toHaveAttribute('aria-colindex', '1');
  await keyboard.press('End');
  await expect(app.header('C29')).toBeInViewport({ ratio: 0.9 });
  await expect(app.header('N')).toBeInViewport({ ratio: 0.9 });
  await expect(app.cell(2, 1)).toHaveText('0.2111');
  await keyboard.press('ControlOrMeta+Shift+ArrowUp');
  await app.review('grid-selection');
});

test('views JSON, a picture and bytes, and edits long text', async ({ launch, home }) => {
  const app = await exploring(launch).start(IN_MEMORY);
  const { page } = app;
  await app.run(`CREATE TABLE t (id INT PRIMARY KEY, doc CLOB, picture BLOB, note LONGVARCHAR);
    INSERT INTO t VALUES (1, '{"id":9007199254740993,"tags":["green","steamed"],"organic":true}', X'${PIXEL}', REPEAT('leaf ', 200))`);
  await app.open('T');
  const value = page.getByRole('region', { name: 'Value' });
  await app.menu(app.cell(1, 2), 'View the value');
  await expect(value).toContainText('{ "id": 9007199254740993, "tags": [ "green"');
  await app.review('viewer-json');
  await page.keyboard.press('Escape');

  await app.menu(app.cell(1, 3), 'View the value');
  await expect(page.getByRole('figure')).toHaveText('1 × 1');
  await app.screenshot('viewer-picture');
  await app.button('Bytes').click();
  await expect(value).toContainText('00000000 89 50 4e 47');
  await app.review('viewer-bytes');
  await app.save('Save to a file…');
  expect(readFileSync(join(home, 'PICTURE.png'), 'hex')).toBe(PIXEL);
  await page
    .getByLabel('File', { exact: true })
    .setInputFiles({ name: 'a.bin', mimeType: 'text/plain', buffer: Buffer.from([1, 255]) });
  await app.button('Stage the change').click();

  await app.cell(1, 4).dblclick();
  await app.button('Edit').click();
  await page.getByLabel('New value').fill('two\nlines');
  await app.screenshot('viewer-edit');
  await app.button('Stage the change').click();
  await app.button('Review and apply…').click();
  await app.button('Apply').click();
  await expect(app.news).toHaveText('Changed 1 row');
  await expect(app.cells(1)).toHaveText(['1', /^\{/, '01ff', 'two↵lines']);
});

test('opens a large table with its first rows, and reads on as the view nears their end', async ({
  launch,
}) => {
  const app = await exploring(launch).start(IN_MEMORY);
  await app.run(
    'CREATE TABLE big (n INT PRIMARY KEY); INSERT INTO big SELECT * FROM UNNEST(SEQUENCE_ARRAY(1, 25000, 1))',
  );
  await app.open('BIG');
  await expect(app.outcome).toHaveText('First 1,000 of 25,000 rows');
  await app.cell(1, 1).click();
  await app.page.keyboard.press('ControlOrMeta+End');
  await expect(app.outcome).toHaveText('First 10,000 of 25,000 rows');
  await expect(app.cell(1000, 1)).toBeInViewport();
  await app.button('Load all').click();
  await expect(app.outcome).toHaveText('25,000 rows');
  await app.page.getByRole('tab', { name: 'Query 1' }).click();
  await app.page.getByRole('tab', { name: 'BIG' }).click();
  await expect(app.cell(1000, 1), 'the view comes back').toBeInViewport();
});
