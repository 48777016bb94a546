import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { IN_MEMORY, expect, test } from './fixtures.ts';

test('the editor helps to write SQL', async ({ launch }) => {
  const app = await launch(IN_MEMORY);
  const { page } = app;
  const { keyboard } = page;
  await app.editor.waitFor();
  const offers = page.locator('.suggest-widget.visible .monaco-list-row');

  await test.step('inserts sample data', async () => {
    await app.choose('Insert sample data…');
    await app.button('Insert').click();
    await expect(app.node('DEMO_ITEM')).toBeVisible();
    await expect(app.grid.getByRole('columnheader').first()).toHaveText('CITY');
    await app.choose('New tab');
  });

  await test.step('completes a join from a foreign key, and the columns of an alias', async () => {
    await app.write('select count(*) from demo_customer c join');
    await keyboard.type(' ');
    await expect(offers.first()).toContainText('demo_invoice on demo_invoice.customer_id = c.id');
    await keyboard.press('Tab');
    await keyboard.type(' where c.');
    await expect(offers).toHaveText([/^id/, /^name/, /^city/]);
    await app.review('completion');
    await keyboard.press('Tab');
    await keyboard.type(' > 0');
    await keyboard.press('ControlOrMeta+Enter');
    await expect(app.cells(1)).toHaveText(['120']);
  });

  await test.step('completes the columns of a common table expression', async () => {
    await app.write('WITH towns AS (SELECT city AS town FROM demo_customer) SELECT * FROM towns t');
    await keyboard.type(' WHERE t.');
    await expect(offers).toHaveText([/^town/i]);
    await keyboard.press('Escape');
  });

  await test.step('lets Enter begin a line after a whole name, or where nothing is typed', async () => {
    await app.write('SELECT * FROM demo_customer ORDER BY');
    await keyboard.type(' Name');
    await expect(offers.first()).toContainText('NAME');
    await keyboard.type('\n; SELECT * FROM ');
    await expect(offers.first()).toContainText('DEMO_CUSTOMER');
    await keyboard.press('Enter');
    await expect(page.locator('.view-line')).toHaveText([/Name$/, /FROM\s$/, '']);
  });

  await test.step('marks a syntax error before anything runs', async () => {
    await app.write('SELECT a, FROM t; VALUES 1');
    await expect(page.locator('.squiggly-error')).toHaveCount(1);
  });

  await test.step('formats, in one step that can be undone', async () => {
    await app.write('select 1,2 from t');
    await keyboard.press('ControlOrMeta+Shift+F');
    await expect(page.locator('.view-line')).toHaveCount(5);
    await keyboard.press('ControlOrMeta+Z');
    await expect(app.lines).toHaveText('select 1,2 from t');
  });

  await test.step('binds parameters, and asks for none that is in quotes', async () => {
    await app.run(`SELECT '{"on":true}' AS "paid?" FROM (VALUES 0)`);
    await expect(app.cells(1)).toHaveText(['{"on":true}']);
    await app.start('SELECT COUNT(*) FROM demo_customer WHERE id <= :most AND name <> ?');
    await app.dialog('Parameters').getByRole('textbox', { name: ':most' }).fill('7');
    await app.dialog('Parameters').getByRole('textbox', { name: '?1' }).fill("'); --");
    await app.review('parameters');
    await keyboard.press('Enter');
    await expect(app.cells(1)).toHaveText(['7']);
  });

  await test.step("runs a routine's body as one statement", async () => {
    await app.write(`CREATE FUNCTION f(n INT) RETURNS INT BEGIN ATOMIC DECLARE i INT DEFAULT 0;
WHILE i < n DO SET i = i + 1; END WHILE; RETURN CASE WHEN i > 2 THEN i ELSE 0 END; END`);
    await keyboard.press('ControlOrMeta+Enter');
    await expect(app.outcome).toContainText('0 rows changed');
    await app.run('VALUES f(3)');
    await expect(app.cells(1)).toHaveText(['3']);
  });

  await test.step("adds a template of the Command menu, and doesn't run it", async () => {
    await app.button('Menu').click();
    await page.getByRole('menuitem', { name: 'Command', exact: true }).click();
    await page.getByRole('menuitem', { name: 'CREATE TABLE' }).click();
    await expect(app.lines).toContainText(/VALUES\sf\(3\);\s*CREATE\sTABLE\snew_table/);
    await keyboard.press('ControlOrMeta+Enter');
    await expect(app.node('NEW_TABLE')).toBeVisible();
  });
});

test('SQL and results are kept and found again', async ({ launch, home }) => {
  const app = await launch(IN_MEMORY);
  const { page } = app;
  const { keyboard } = page;
  await app.editor.waitFor();
  const at = (name) => join(home, name);

  await test.step('saves a script in the encoding and line ends that it had', async () => {
    writeFileSync(at('old.sql'), "VALUES 'caf\xe9'\r\n", 'latin1');
    await app.pickFile(at('old.sql'), () => app.choose('Open a script…'));
    await expect(app.lines).toHaveText("VALUES 'café'");
    await app.write("VALUES 'thé';\nVALUES 2");
    await keyboard.press('ControlOrMeta+S');
    await expect(app.news).toHaveText('Saved old.sql');
    expect(readFileSync(at('old.sql'), 'latin1')).toBe("VALUES 'thé';\r\nVALUES 2");
  });

  await test.step("asks before it replaces another program's change", async () => {
    writeFileSync(at('old.sql'), 'theirs');
    await keyboard.press('ControlOrMeta+S');
    await app.dialog('Replace old.sql?').getByRole('button', { name: 'Cancel' }).click();
    await app.pickFile(at('new.sql'), () => app.choose('Save the script as…'));
    await expect(page.getByRole('tab', { selected: true })).toHaveText('new.sql');
    expect(readFileSync(at('old.sql'), 'utf8')).toBe('theirs');
  });

  await test.step('opens a script that is dropped on the window', async () => {
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      const sql = "SELECT 9007199254740993 AS id, 'a,b' AS word FROM (VALUES 0)";
      dataTransfer.items.add(new File([sql], 'dropped.sql'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    });
    await expect(page.getByRole('tab', { selected: true })).toHaveText('dropped.sql');
  });

  await test.step('shows a result as text, and saves it', async () => {
    await app.button('Run').click();
    await app.button('Text').click();
    await expect(page.getByRole('region', { name: 'Results as text' })).toHaveText(
      /ID\s+WORD\s+-+\s+-+\s+9007199254740993\s+a,b/,
    );
    await app.screenshot('text-result');
    await app.pickFile(at('rows.csv'), async () => {
      await app.button('Save the result').click();
      await page.getByRole('menuitem', { name: 'CSV' }).click();
    });
    await expect(app.news).toHaveText('Saved 1 row to rows.csv');
    expect(readFileSync(at('rows.csv'), 'utf8')).toMatch(/^ID,WORD\r?\n9007199254740993,"a,b"/);
  });

  await test.step('saves a query under a name', async () => {
    await app.choose('Save the query…');
    await app.dialog('Save the query').getByLabel('Name').fill('Big number');
    await app.screenshot('name-dialog');
    await keyboard.press('Enter');
    await expect(app.news).toHaveText('Saved Big number');
    await app.choose('Close tab');
    await app.button('Show the saved queries').click();
    await page.getByRole('button', { name: /^Big number/ }).click();
    await expect(app.lines).toContainText('9007199254740993');
    await app.screenshot('saved-queries');
  });

  await test.step('searches the history, which holds no password', async () => {
    await app.choose('New tab');
    await app.run("CREATE USER guest PASSWORD 'tiger'");
    await app.button('Show the history').click();
    const entries = page.getByRole('region', { name: 'History' }).getByRole('listitem');
    await expect(entries).toHaveCount(2);
    await page.getByRole('searchbox', { name: 'Search the history' }).fill('user GUEST');
    await expect(entries).toHaveText([/CREATE USER guest PASSWORD '\*\*\*'/]);
  });

  await test.step('brings back a recent statement', async () => {
    await keyboard.press('ControlOrMeta+Shift+H');
    await page.getByRole('combobox', { name: 'Recent statements' }).fill('as id');
    await keyboard.press('Enter');
    await expect(app.lines).toContainText('9007199254740993');
  });
});

test('hostile names and values stay text wherever the page shows them', async ({
  launch,
  home,
}) => {
  const hostile = '<img src=x onerror=document.title=1><u>';
  writeFileSync(
    join(home, 'dbmanager.rc'),
    `urlid ${hostile}\nurl jdbc:hsqldb:mem:${hostile}\n${hostile}`,
  );
  const app = await launch();
  const { page } = app;
  async function expectAsText(place) {
    await expect(place).toContainText(hostile);
    await expect(page.locator('img[src="x"], u')).toHaveCount(0);
  }
  const saved = page.getByRole('list', { name: 'Saved connections' });
  await expectAsText(saved);
  await saved.getByRole('button').first().click();
  await app.run(`CREATE TABLE "${hostile}" ("${hostile}" VARCHAR(99));
    INSERT INTO "${hostile}" VALUES '${hostile}'; SELECT * FROM "${hostile}"`);
  for (const place of [app.tree, app.grid.getByRole('columnheader').first(), app.cells(1)])
    await expectAsText(place);
  await app.button('Text').click();
  await expectAsText(page.getByRole('region', { name: 'Results as text' }));
  await app.run(`SELECT t.*, 1 AS "${hostile}2" FROM "${hostile}" t`);
  await app.button('Chart').click();
  // The chart's tooltip is the one piece of the page that is made from a string of HTML.
  const chart = page.getByRole('img', { name: 'A bar chart' });
  await chart.locator('svg').hover();
  await expectAsText(chart.locator('div[style*="z-index"]'));
  await app.write('SELECT * FROM');
  await page.keyboard.type(' ');
  await expectAsText(page.locator('.suggest-widget'));
  await app.start(`DROP SEQUENCE "${hostile}"`);
  await expectAsText(page.getByRole('dialog'));
  await app.button('Run anyway').click();
  await expectAsText(page.getByRole('main').getByRole('alert'));
  await app.button('Show the history').click();
  await expectAsText(page.getByRole('region', { name: 'History' }));
  await expect(page).toHaveTitle(`${hostile} – HyperDesk`);
});
