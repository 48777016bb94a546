// One walk through the app, on each kind of database. EVERY_DRIVER=true adds those that other specs open.
import { NEEDS_HSQLDB, hasHsqldb } from '../support/judge.mjs';
import {
  NEEDS_MYSQL,
  NEEDS_POSTGRES,
  hasMysql,
  hasPostgres,
  startMysql,
  startPostgres,
} from '../support/other-servers.mjs';
import { startRealServer18, startRealServers } from '../support/real-servers.mjs';
import { exploring } from './exploring.ts';
import { expect, test } from './fixtures.ts';

async function withDatabase(starting) {
  const server = await starting;
  return { ...server, url: await server.newDatabase() };
}

async function java() {
  const server = await startRealServers();
  return { ...server, url: server.url() };
}

const KINDS = {
  MySQL: { needs: !hasMysql && NEEDS_MYSQL, start: () => withDatabase(startMysql()) },
  'a server of HSQLDB 1.8': {
    needs: !hasHsqldb() && NEEDS_HSQLDB,
    start: startRealServer18,
    isHsqldb: true,
  },
  ...(process.env.EVERY_DRIVER === 'true' && {
    PostgreSQL: {
      needs: !hasPostgres && NEEDS_POSTGRES,
      start: () => withDatabase(startPostgres()),
    },
    'a server of HSQLDB 2': { needs: !hasHsqldb() && NEEDS_HSQLDB, start: java, isHsqldb: true },
    SQLite: { start: () => ({ url: 'jdbc:sqlite:test.db' }) },
  }),
};

let server;
test.afterEach(() => server?.stop?.());

for (const [kind, { needs, start, isHsqldb }] of Object.entries(KINDS)) {
  test(`edits, designs and explains on ${kind}`, async ({ launch }) => {
    test.skip(Boolean(needs) && process.env.CI !== 'true', `Needs ${needs}`);
    server = await start();
    const app = await exploring(launch).start(['--url', server.url]);
    const { page } = app;
    const folded = (name) => (isHsqldb ? name.toUpperCase() : name);
    await app.editor.waitFor();
    await app.choose('Insert sample data…');
    await app.button('Insert').click();
    await expect(app.header(folded('city'))).toBeVisible();

    await test.step('explains a statement that has a parameter', async () => {
      await app.choose('New tab');
      await app.write('SELECT * FROM demo_customer WHERE id = :id');
      await page.keyboard.press('ControlOrMeta+E');
      if (!isHsqldb) {
        await app.dialog('Parameters').getByRole('textbox').fill('7');
        await page.keyboard.press('Enter');
      }
      await expect(page.getByRole('treegrid')).toContainText(
        /(Search|Index Scan on) demo_customer/i,
      );
    });

    await test.step('sorts, edits a date, and follows a key', async () => {
      await app.open(folded('demo_invoice'));
      await app.header(folded('issued')).click();
      await app.header(folded('issued')).click();
      await expect(app.cell(1, 1)).toHaveText('120');
      await app.editable();
      await app.type(app.cell(1, 3), '2030-02-28');
      await app.button('Review and apply…').click();
      await app.button('Apply').click();
      await expect(app.news).toHaveText('Changed 1 row');
      await expect(app.cells(1)).toHaveText(['120', '43', '2030-02-28']);
      await app.cell(1, 2).hover();
      await app.cell(1, 2).getByTitle('Go to the row in').click();
      await expect(app.cells(1)).toHaveText(['43', 'Chiara Novak', 'Bergen']);
    });

    await test.step('alters a column, and draws the tables', async () => {
      await app.button('Structure').click();
      await app.region('Columns').getByLabel('Type', { exact: true }).last().fill('VARCHAR(77)');
      await expect(app.statements).toContainText('VARCHAR(77)');
      await app.button('Apply').click();
      await expect(app.region('Preview')).toBeHidden();
      await app.button('Relations').click();
      await expect(app.region('Diagram')).toContainText(/\(77\).*demo_invoice/i);
    });
  });
}
