// An empty database of each kind, for suites that run on all of them.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { describeNeeding } from '../support/availability.mjs';
import { NEEDS_HSQLDB, hasHsqldb } from '../support/judge.mjs';
import {
  hasMysql,
  hasPostgres,
  NEEDS_MYSQL,
  NEEDS_POSTGRES,
  startMysql,
  startPostgres,
} from '../support/other-servers.mjs';
import { startRealServers } from '../support/real-servers.mjs';

export const folder = mkdtempSync(join(tmpdir(), 'hyperdesk-drivers-'));
const started = new Map();
const shares = [];
let count = 0;

/** The file's one server of a kind, started on first use. */
export function serverOf(kind) {
  if (!started.has(kind)) started.set(kind, kind === 'postgres' ? startPostgres() : startMysql());
  return started.get(kind);
}

async function sharedHsqldb() {
  const { Server } = await import('../../dist/index.js');
  const server = new Server({
    port: 0,
    address: '127.0.0.1',
    silent: true,
    'database.0': `mem:shared${++count}`,
  });
  server.setLogWriter(null);
  await server.start();
  shares.push(server);
  return server.getUrl();
}

async function realHsqldb() {
  const server = await startRealServers();
  shares.push(server);
  return server.url();
}

const KINDS = {
  embedded: { create: () => `jdbc:hsqldb:mem:test${++count}` },
  hsql: { create: sharedHsqldb },
  'hsql to Java': { create: realHsqldb, need: NEEDS_HSQLDB, missing: !hasHsqldb() },
  postgres: { need: NEEDS_POSTGRES, missing: !hasPostgres },
  mysql: { need: NEEDS_MYSQL, missing: !hasMysql },
  sqlite: { create: () => `jdbc:sqlite:${join(folder, `test ${++count}.db`)}` },
};

export async function newDatabase(kind) {
  return KINDS[kind].create?.() ?? (await serverOf(kind)).newDatabase();
}

/** A suite for each kind, which is skipped where its server is absent. */
export function describeOn(kinds, title, suite) {
  for (const kind of kinds) {
    describeNeeding(KINDS[kind].need, !KINDS[kind].missing, `${title}: ${kind}`, () => suite(kind));
  }
}

/** A query's rows, as `getString` spells them. */
export async function textsOf(connection, sql, parameters) {
  const rows = [];
  for await (const row of await connection.query(sql, parameters)) {
    rows.push(row.columns.map((_, at) => row.getString(at + 1)));
  }
  return rows;
}

afterAll(async () => {
  await Promise.all([...shares, ...started.values()].map(async (server) => (await server).stop()));
  rmSync(folder, { recursive: true, force: true });
});
