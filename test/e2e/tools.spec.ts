import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '../../dist/index.js';
import { IN_MEMORY, expect, test } from './fixtures.ts';

const SHOP = `CREATE TABLE maker (id INT PRIMARY KEY, name VARCHAR(9));
  CREATE TABLE item (id INT PRIMARY KEY, maker INT REFERENCES maker, price DECIMAL(6,2), tags INT ARRAY);
  INSERT INTO maker VALUES (1, '=1+1'); INSERT INTO item VALUES (1, 1, 2.5, NULL), (2, 1, 4, NULL)`;

function drop(page, name, text) {
  return page.evaluate(
    (file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([file.text], file.name));
      dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
    },
    { name, text },
  );
}

test('data files are imported and exported', async ({ launch, home }) => {
  const app = await launch(IN_MEMORY);
  const { page } = app;

  await test.step('a dropped file is previewed, and its ambiguity is asked about', async () => {
    await expect(app.editor).toBeAttached();
    await drop(
      page,
      'sales.csv',
      '\ufeffcode;price;sold\n007;1.234,50;01/02/2024\n8;2,00;03/04/2024\n',
    );
    const dialog = app.dialog('Import sales.csv');
    await expect(dialog.getByRole('cell', { name: '1234.50' })).toBeVisible();
    await app.review('import');
    await app.button('Import').click();
    await expect(dialog).toContainText('Answer the question');
    await dialog.getByLabel('Dates').selectOption('Day first');
    await dialog.getByLabel('Column for sold').fill('sold_on');
    await page.keyboard.press('Enter');
    await expect(dialog.getByRole('cell', { name: '2024-02-01' })).toBeVisible();
    await app.button('Import').click();
    await expect(app.node('SALES')).toBeVisible();
    await app.run('SELECT code, price, sold_on FROM sales');
    await expect(app.cells(1)).toHaveText(['007', '1234.50', '2024-02-01']);
  });

  await test.step('a bad row stops all, unless it may go to a file', async () => {
    writeFileSync(join(home, 'sales.csv'), 'Code,Price\na,1.5\nb,much\n');
    await app.pickFile(join(home, 'sales.csv'), () => app.choose('Import a file…'));
    await app.button('Import').click();
    await expect(app.dialog('Import sales.csv')).toContainText('Nothing was imported');
    await app.pickFile(join(home, 'bad.csv'), () => page.getByLabel('Write bad rows').click());
    await app.button('Import').click();
    await expect(app.news).toContainText('Imported 1 row into SALES');
    expect(readFileSync(join(home, 'bad.csv'), 'utf8')).toContain('much');
  });

  await test.step('a table and a selection are exported', async () => {
    const saveAs = async (entry, name) => {
      await page.getByRole('menuitem', { name: entry }).click();
      await app.pickFile(join(home, name), () =>
        page.getByRole('menuitem', { name: /^CSV/ }).click(),
      );
      await expect(app.news).toContainText(`to ${name}`);
      return readFileSync(join(home, name), 'utf8').trim().split(/\r?\n/);
    };
    await app.cells(2).nth(1).click({ button: 'right' });
    expect(await saveAs('Save the selection as', 'part.csv')).toEqual(['PRICE', '2.00']);
    await app.node('SALES').click({ button: 'right' });
    expect(await saveAs('Export as', 'table.csv')).toHaveLength(4);
  });

  await test.step('the database is exported', async () => {
    await app.choose('Export the database…');
    await app.pickFile(join(home, 'all.json'), () =>
      page.getByRole('option', { name: 'JSON', exact: true }).click(),
    );
    await expect(app.news).toContainText('Saved 3 rows');
    expect(JSON.parse(readFileSync(join(home, 'all.json'), 'utf8')).SALES[0].CODE).toBe('007');
  });
});

test('a database is transferred, dumped and restored', async ({ launch, home }) => {
  const lite = await connect(`jdbc:sqlite:${join(home, 'lite.sqlite')}`);
  await lite.execute('CREATE TABLE other (id INTEGER)');
  await (await connect(`jdbc:hsqldb:file:${join(home, 'copy')};shutdown=true`)).close();
  const app = await launch(IN_MEMORY);
  const { page } = app;
  await app.run(SHOP);

  async function transferTo(file) {
    await app.pickFile(join(home, file), () => app.choose('Open a file…'));
    await page.getByRole('button', { name: /^Connection: (lite|copy)/ }).click();
    await page.getByRole('menuitemcheckbox', { name: 'test' }).click();
    await app.choose('Transfer to another database…');
    await page.getByLabel('Condition for ITEM').fill('price > 3');
    await page.getByLabel('Name for ITEM').fill('goods');
  }

  await test.step('with no other database open, it asks for one', async () => {
    await app.choose('Transfer to another database…');
    await app.dialog('New connection').getByRole('button', { name: 'Cancel' }).click();
    await expect(page.getByRole('dialog')).toHaveCount(0);
  });

  await test.step('to SQLite, with a table renamed and filtered', async () => {
    await transferTo('lite.sqlite');
    await app.review('transfer-tables');
    await app.button('Review').click();
    await expect(page.getByRole('region', { name: 'Definitions' })).toContainText('goods');
    await app.review('transfer-plan');
    await app.button('Transfer').click();
    await expect(app.dialog('Transferred 2 rows')).toContainText('Rows and checksum agree');
    await app.review('transfer-report');
    await app.button('Done').click();
    const rows = await lite.query('SELECT SUM(id) FROM goods');
    expect((await rows.next()) && rows.getString(1)).toBe('2');
    await lite.close();
  });

  await test.step('to another embedded database', async () => {
    await transferTo('copy.script');
    await app.button('Review').click();
    await app.button('Transfer').click();
    await expect(app.dialog('Transferred 2 rows')).toBeVisible();
    await app.button('Done').click();
  });

  await test.step('to a file and back, but not over a table unasked', async () => {
    await app.choose('Dump to an SQL file…');
    await app.screenshot('dump');
    await app.button('Review').click();
    await app.pickFile(join(home, 'shop.sql'), () => app.button('Dump').click());
    await app.button('Done').click();
    await app.run('DELETE FROM item WHERE id > 0');
    await app.pickFile(join(home, 'shop.sql'), () => app.choose('Restore a dump…'));
    await app.button('Restore').click();
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText(
      /^shop.sql.*MAKER.*if a table exists/,
    );
    await app.screenshot('restore');
    await page.getByLabel('If a table exists').selectOption('Replace it');
    await app.button('Restore').click();
    await app.button('Done').click();
    await app.run('SELECT SUM(price) FROM item');
    await expect(app.cells(1)).toHaveText(['6.50']);
  });
});

test("a file database's tools", async ({ launch, home }) => {
  const url = `jdbc:hsqldb:file:${join(home, 'shop')};shutdown=true`;
  const made = await connect(url);
  await made.execute(SHOP);
  await made.close();
  const script = readFileSync(join(home, 'shop.script'), 'utf8');
  writeFileSync(join(home, 'torn.script'), script.replace('VALUES(2,', 'VALUES(2,,'));
  const app = await launch(['shop.script']);
  const { page } = app;
  await expect(app.node('ITEM')).toBeVisible();

  await test.step('a SqlTool script asks before a shell command', async () => {
    writeFileSync(join(home, 'job.sql'), '* n = 41\nVALUES *{n} + 1;\n\\! mkdir refused\n');
    await app.pickFile(join(home, 'job.sql'), () => app.choose('Run a SqlTool script…'));
    await app.button('Run').last().click();
    await expect(app.dialog('Run a shell command?')).toContainText('mkdir refused');
    await app.screenshot('shell-command');
    await page.keyboard.press('Escape');
    await expect(page.getByRole('log', { name: 'Output' })).toContainText(/42[^]*line 3/);
    await app.review('sqltool');
    await app.button('Done').click();
    expect(existsSync(join(home, 'refused'))).toBe(false);
  });

  await test.step('a program works on the shared database', async () => {
    await app.choose('Share as a server…');
    await page.getByLabel('Port').fill('0');
    await app.screenshot('share');
    await app.button('Share').click();
    const program = await connect(await page.getByRole('note').locator('code').textContent());
    await program.execute("INSERT INTO maker VALUES (2, 'remote')");
    await program.close();
    await app.review('sharing');
  });

  await test.step('a backup is restored, and disconnecting ends the sharing', async () => {
    await app.pickFile(join(home, 'saved.tgz'), () => app.choose('Back up the files…'));
    await expect(app.news).toContainText('Saved saved.tgz');
    await app.choose('Disconnect');
    await expect.poll(() => existsSync(join(home, 'shop.lck'))).toBe(false);
    mkdirSync(join(home, 'back'));
    await app.pickFile([join(home, 'saved.tgz'), join(home, 'back')], () =>
      app.choose('Restore a backup…'),
    );
    await app.run('SELECT name FROM maker WHERE id = 2');
    await expect(app.cells(1)).toHaveText(['remote']);
  });

  await test.step('a damaged database is salvaged', async () => {
    await app.pickFile(join(home, 'torn.script'), () => app.choose('Open a file…'));
    await expect(app.dialog('torn is damaged')).toContainText('torn.script, line');
    await app.screenshot('damaged');
    await app.pickFile(join(home, 'whole.script'), () => app.button('Salvage…').click());
    await expect(app.dialog('Salvaged 2 rows')).toContainText('torn.script');
    await app.review('salvage');
    await app.button('Done').click();
    await expect(app.button('Connection: whole')).toBeVisible();
  });
});
