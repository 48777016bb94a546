import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NEEDS_HSQLDB, hasHsqldb } from '../support/judge.mjs';
import { keyStores, startRealServer18, startRealServers } from '../support/real-servers.mjs';
import { expect, test } from './fixtures.ts';

test.skip(!hasHsqldb() && process.env.CI !== 'true', `Needs ${NEEDS_HSQLDB}`);

const ITEMS = `CREATE TABLE item (id BIGINT PRIMARY KEY, price DECIMAL(8,2));
  INSERT INTO item VALUES (9007199254740993, 1.50); SELECT * FROM item`;

async function queryFromRcFile({ launch, home }, settings: string[]) {
  const lines = ['urlid java', ...settings, 'username SA', 'password'];
  writeFileSync(join(home, 'dbmanager.rc'), lines.join('\n'));
  const app = await launch();
  await app.page
    .getByRole('list', { name: 'Saved connections' })
    .getByText('java', { exact: true })
    .click();
  await app.run(ITEMS);
  await expect(app.cells(1)).toHaveText(['9007199254740993', '1.50']);
  await expect(app.node('ITEM')).toBeVisible();
  return app;
}

test('queries a real server from dbmanager.rc over TLS, and says when it has gone', async ({
  launch,
  home,
}) => {
  const server = await startRealServers(['hsqls']);
  try {
    const settings = [`url ${server.url()}`, `truststore ${keyStores()('trust.jks')}`];
    const app = await queryFromRcFile({ launch, home }, settings);
    await server.stop();
    await app.start('DELETE FROM item WHERE id = 1');
    await expect(app.page.getByText('was lost').first()).toBeVisible();
    await app.page.getByRole('button', { name: 'Reconnect' }).click();
    await expect(app.page.getByText('was refused').first()).toBeVisible();
  } finally {
    await server.stop();
  }
});

test('queries a real server of HSQLDB 1.8', async ({ launch, home }) => {
  const server = await startRealServer18();
  try {
    await queryFromRcFile({ launch, home }, [`url ${server.url}`]);
  } finally {
    await server.stop();
  }
});
