import { exploring } from './exploring.ts';
import { IN_MEMORY, expect, test } from './fixtures.ts';

test('the tree holds every kind of object, finds them, and shows and drops them', async ({
  launch,
}) => {
  const app = await exploring(launch).sample();
  await app.run(`CREATE SEQUENCE invoice_number START WITH 100; CREATE DOMAIN weight AS INT CHECK (VALUE > 0);
    CREATE FUNCTION with_tax(price DECIMAL(8,2)) RETURNS DECIMAL(8,2) RETURN price * 1.2;
    CREATE PROCEDURE cancel_all() MODIFIES SQL DATA UPDATE orders SET status = 'cancelled';
    CREATE TRIGGER price_floor AFTER INSERT ON tea FOR EACH ROW DELETE FROM tea WHERE price_per_kg < 1`);
  for (const group of ['Sequences', 'Functions', 'Procedures', 'Triggers', 'Types'])
    await app.node(`${group} 1`).click();
  await app.tree.getByText('WITH_TAX').dblclick();
  await expect(app.region('Definition')).toContainText('CREATE FUNCTION PUBLIC.WITH_TAX');
  await app.menu(app.node('TEA'), 'Show the DDL');
  await expect(app.region('Definition')).toContainText('CONSTRAINT TEA_NAME UNIQUE(NAME)');
  await app.review('tree-and-ddl');

  await app.menu(app.tree.getByText('INVOICE_NUMBER'), 'Drop the sequence…');
  await expect(app.statements).toHaveText('DROP SEQUENCE PUBLIC.INVOICE_NUMBER;');
  await app.button('Drop').click();
  await expect(app.node('Sequences 1')).toBeHidden();
  await app.menu(app.node('SHOP'), 'Drop the table…');
  await app.button('Drop').click();
  await expect(app.dialog('Drop SHOP?').getByRole('alert')).toContainText('Nothing was changed');
  await app.screenshot('drop');
  await app.page.keyboard.press('Escape');

  await app.page.getByRole('searchbox', { name: 'Search the tree' }).fill('price');
  await expect(app.tree.getByRole('treeitem')).toHaveText([
    'PUBLIC',
    /^ORDER_LINE.*PRICE_PER_KG/,
    /^TEA/,
    /^Triggers/,
    /^PRICE_FLOOR/,
  ]);
});

test("the tree has Database Manager's options and templates", async ({ launch }) => {
  const app = await exploring(launch).start(IN_MEMORY);
  const option = async (...titles) => {
    await app.button('Tree options').click();
    await app.pick(...titles);
  };
  await app.run(
    'CREATE TABLE t (id INT PRIMARY KEY); INSERT INTO t VALUES 1, 2; CREATE SCHEMA other; CREATE TABLE other.u (n INT)',
  );
  await option('Show row counts');
  await expect(app.node('T 2')).toHaveAttribute('title', 'PUBLIC.T');
  await app.run('INSERT INTO t VALUES 3');
  await option('Show tooltips in the tree');
  await expect(app.node('T 3')).not.toHaveAttribute('title');
  await option('Show row counts');

  await expect(app.node('INFORMATION_SCHEMA')).toBeHidden();
  await option('Show system tables');
  await expect(app.node('INFORMATION_SCHEMA')).toBeVisible();
  await option('Schema', 'OTHER');
  await expect(app.tree.getByRole('treeitem')).toHaveText([
    'OTHER',
    'U',
    'Users and roles',
    'Properties',
  ]);
  await option('Show system tables');
  await app.button('Show all schemas').click();
  await option('Show schema names');
  await expect(app.tree.getByRole('treeitem')).toHaveText([
    'U',
    'T',
    'Users and roles',
    'Properties',
  ]);

  await option('Refresh the tree after DDL');
  await app.run('CREATE TABLE late (n INT)');
  await app.menu(app.node('T'), 'Write a statement', 'SELECT *');
  await expect(app.lines).toContainText('SELECT * FROM PUBLIC.T');
  await expect(app.node('LATE')).toBeHidden();
  await app.button('Refresh the tree').click();
  await expect(app.node('LATE')).toBeVisible();
  await app.node('T').click();
  await app.node('ID INTEGER').click();
  await app.page.keyboard.press('ContextMenu');
  await app.pick('Count each value');
  await expect(app.lines).toContainText('GROUP BY ID');
});

test('the designer makes a table, and previews and applies its changes', async ({ launch }) => {
  const app = await exploring(launch).sample();
  const { page } = app;
  const last = (section, label) => app.region(section).getByLabel(label, { exact: true }).last();
  await app.choose('New table…');
  await page.getByLabel('Table', { exact: true }).fill('tasting');
  await app.button('Add a column').click();
  await page.keyboard.type('tea_id');
  await last('Columns', 'Type').fill('INTEGER');
  await app.button('Add a foreign key').click();
  await app.button('Columns: none').click();
  await app.pick('tea_id');
  await app.button('Table: none').click();
  await page.getByRole('option', { name: 'TEA', exact: true }).click();
  await expect(app.statements).toContainText('FOREIGN KEY (TEA_ID) REFERENCES PUBLIC.TEA (ID)');
  await app.screenshot('new-table');
  await app.button('Create').click();
  await expect(app.grid.getByRole('columnheader')).toHaveText(['ID', 'TEA_ID']);
  await expect(app.node('TASTING')).toBeVisible();

  await app.menu(app.node('TEA'), 'Show the structure');
  await last('Columns', 'Name').fill('remarks');
  await last('Columns', 'Type').fill('VARCHAR(500)');
  await app.button('Remove ORGANIC').click();
  await app.button('Add an index').click();
  await app.button('Columns: none').click();
  await app.pick('STYLE');
  await expect(app.statements)
    .toHaveText(`ALTER TABLE PUBLIC.TEA ALTER COLUMN NOTES RENAME TO REMARKS;
    ALTER TABLE PUBLIC.TEA ALTER COLUMN REMARKS SET DATA TYPE VARCHAR(500);
    ALTER TABLE PUBLIC.TEA DROP COLUMN ORGANIC;
    CREATE INDEX TEA_STYLE_IDX ON PUBLIC.TEA (STYLE);`);
  await app.review('designer');
  await app.button('Apply').click();
  await app.dialog('Drop 1 column?').getByRole('button', { name: 'Drop' }).click();
  await expect(app.region('Preview')).toBeHidden();
  await app.button('Data').click();
  await expect(app.cells(1)).toHaveText([
    '1',
    'Assam Golden Tips',
    'black',
    '1',
    '48.00',
    'Malt and dark honey',
  ]);
});

test('manages users and their rights, and lists the properties', async ({ launch }) => {
  const app = await exploring(launch).sample();
  const { page } = app;
  await app.choose('Users and roles');
  await app.button('New user…').click();
  await page.getByRole('dialog').getByLabel('Name').fill('clerk');
  await page.getByRole('dialog').getByLabel('Password').fill('hush');
  await expect(app.region('Statement')).toHaveText("CREATE USER CLERK PASSWORD '***'");
  await app.screenshot('new-user');
  await app.button('Create').click();
  await app.button('CLERK').click();
  for (const right of ['SELECT', 'UPDATE']) {
    await app.button('Grant…').click();
    await page.getByRole('dialog').getByLabel('Right').selectOption(right);
    await page.getByRole('dialog').getByLabel('Object').selectOption('TEA');
    await app.screenshot('grant');
    await app.button('Grant').click();
    await expect(app.button(`Revoke ${right} on PUBLIC.TEA`)).toBeVisible();
  }
  await app.node('Users and roles').click();
  await expect(app.node('CLERK')).toBeVisible();
  await app.review('users');
  await app.button('Revoke UPDATE on PUBLIC.TEA').click();
  await app.button('Revoke').click();
  await expect(app.region('Rights').getByRole('listitem')).toHaveText(['SELECT']);

  await app.node('Properties').click();
  await expect(app.region('Properties')).toContainText('Transaction control');
  await app.review('properties');
  await page.getByLabel('Search the properties').fill('sql.enforce_size');
  await expect(app.region('Properties').getByRole('row')).toHaveText(['sql.enforce_sizetrue']);
});

test('compares two schemas, and the script makes them alike', async ({ launch }) => {
  const app = await exploring(launch).start(IN_MEMORY);
  await app.run(`CREATE TABLE shop (id INT PRIMARY KEY, name VARCHAR(20), fax VARCHAR(20)); CREATE TABLE legacy (n INT);
    CREATE SCHEMA next_year; CREATE TABLE next_year.town (id INT PRIMARY KEY, name VARCHAR(40));
    CREATE TABLE next_year.shop (id INT PRIMARY KEY, name VARCHAR(60) NOT NULL, town_id INT REFERENCES next_year.town);
    CREATE VIEW next_year.names AS SELECT name FROM next_year.shop`);
  await app.menu(app.node('PUBLIC'), 'Compare with…');
  await app.page.getByLabel('The schema to compare with').selectOption('NEXT_YEAR');
  await expect(app.region('Differences').getByRole('listitem')).toHaveText([
    /^TOWN create/,
    /^SHOP alter.*column FAX/,
    'LEGACY drop',
    'NAMES create',
  ]);
  await app.review('compare');
  await app.button('Open in the editor').click();
  await expect(app.lines).toContainText('DROP TABLE PUBLIC.LEGACY');
  await app.button('Run all').click();
  await app.button('Run anyway').click();
  await expect(app.node('NAMES')).toBeVisible();
  await app.page.getByRole('tab', { name: 'Compare' }).click();
  await expect(app.page.getByText('No differences')).toBeVisible();
});
