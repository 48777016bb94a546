import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeOlderDatabase } from '../support/database-files.mjs';
import { expect, test } from './fixtures.ts';

const SCRIPT_1_8 = `CREATE SCHEMA PUBLIC AUTHORIZATION DBA
CREATE MEMORY TABLE ITEM(ID INTEGER)
CREATE USER SA PASSWORD ""
GRANT DBA TO SA
SET SCHEMA PUBLIC
INSERT INTO ITEM VALUES(41)
`;

test('older files are changed only when the user says so', async ({ launch, home }) => {
  writeFileSync(join(home, 'old.script'), SCRIPT_1_8);
  writeFileSync(join(home, 'old.properties'), 'version=1.8.0\nmodified=no\n');
  const app = await launch(['old.script']);
  const { page } = app;

  await test.step('a 1.8 database is read-only, and can be saved as a 2.x one', async () => {
    await expect(page.getByRole('note')).toContainText('HSQLDB 1.8.0 database is open read-only');
    await app.run('INSERT INTO item VALUES 42');
    await expect(page.getByRole('main').getByRole('alert')).toContainText('read-only');
    await app.review('version-1');
    await app.pickFile(join(home, 'new.script'), () =>
      app.button('Save as a 2.x database…').click(),
    );
    await expect(app.button('Connection: new')).toBeVisible();
    await app.run('INSERT INTO item VALUES 42; SELECT SUM(id) FROM item');
    await expect(app.cells(1)).toHaveText(['83']);
    expect(readFileSync(join(home, 'old.script'), 'utf8')).toBe(SCRIPT_1_8);
  });

  await test.step('the first change to an older 2.x database is confirmed, once', async () => {
    const path = await makeOlderDatabase(home, 'older', 'CREATE TABLE item (id INT)');
    await app.pickFile(`${path}.script`, () => app.choose('Open a file…'));
    await expect(app.button('Connection: older')).toBeVisible();
    await app.start('INSERT INTO item VALUES 1; INSERT INTO item VALUES 2');
    await expect(app.dialog('Upgrade the files of older?')).toContainText('HSQLDB 2.3.4');
    await app.screenshot('upgrade');
    await app.button('Upgrade and go on').click();
    await expect(app.outcome).toContainText('2 rows changed');
  });
});
