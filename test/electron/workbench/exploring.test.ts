// The work behind the grid, the designer, the comparison and the pictures, on every driver.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe } from 'vitest';
import { describeNeeding } from '../../support/availability.mjs';
import {
  NEEDS_MYSQL,
  NEEDS_POSTGRES,
  hasMysql,
  hasPostgres,
  startMysql,
  startPostgres,
} from '../../support/other-servers.mjs';
import { connectToWebApp, makeHome, startWebApp } from '../../support/web-app.mjs';
import { comparingSuite } from './exploring/comparing.mjs';
import { picturesSuite } from './exploring/pictures.mjs';
import { rowsSuite } from './exploring/rows.mjs';
import { structureSuite } from './exploring/structure.mjs';

const home = makeHome();
let app, client;
let count = 0;

beforeAll(async () => {
  app = await startWebApp(home, ['web'], { TZ: 'America/Los_Angeles' });
  client = await connectToWebApp(app.address);
});
afterAll(async () => {
  await app.stop();
  rmSync(home, { recursive: true });
});

/** A connection, with names written in lower case whatever the database makes of them. */
async function open(dialect, url) {
  const connectionId = await client.open({ kind: 'url', url });
  const task = (name, request) =>
    client.api.task({ connectionId, jobId: `job-${++count}`, name, request });
  const fold = (name) => (dialect === 'hsqldb' ? name.toUpperCase() : name);
  const schema = (await task('schemas')).find(({ current }) => current).name;
  async function run(sql) {
    const report = await client.run(connectionId, sql);
    if (report.failure)
      throw new Error(`${report.failure.message}\n${sql.slice(report.failure.position?.start)}`);
    return report;
  }
  return {
    task,
    fold,
    schema,
    run,
    api: client.api,
    table: (name) => ({ schema, name: fold(name) }),
    rows: async (sql) => (await run(sql)).rows,
    define: (statements) => client.api.define({ connectionId, statements }),
  };
}

function suites(dialect, start) {
  let server;
  const world = {
    dialect,
    another: async () => open(dialect, await server.newDatabase()),
    hsqldb: () => open('hsqldb', `jdbc:hsqldb:mem:other${++count}`),
  };
  beforeAll(async () => {
    server = await start();
    world.db = await world.another();
  });
  afterAll(() => server.stop?.());
  for (const suite of [rowsSuite, structureSuite, comparingSuite, picturesSuite]) suite(world);
}

describe('HSQLDB', () =>
  suites('hsqldb', () => ({ newDatabase: () => `jdbc:hsqldb:mem:db${++count}` })));
describe('SQLite', () =>
  suites('sqlite', () => ({ newDatabase: () => `jdbc:sqlite:${join(home, `${++count}.db`)}` })));
describeNeeding(NEEDS_POSTGRES, hasPostgres, 'PostgreSQL', () => suites('postgres', startPostgres));
describeNeeding(NEEDS_MYSQL, hasMysql, 'MySQL', () => suites('mysql', startMysql));
