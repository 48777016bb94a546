// Four engines behind one interface, each with an empty database in memory:
//   rows(sql)          the answer, as arrays of text
//   load(sql, rows)    runs a batch, and gives its milliseconds
//   time(sql, times)   runs it with 0, 1, 2 ... for each `?`, reads every value: { ms, count }
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { javaArguments } from '../../support/judge.mjs';

async function timed(work) {
  const start = performance.now();
  const count = await work();
  return { ms: performance.now() - start, count };
}

const parametersOf = (sql) => Array.from(sql.matchAll(/\?/g));

async function hyperdesk(url = 'jdbc:hsqldb:mem:bench;shutdown=true') {
  const { connect } = await import('../../../dist/index.js');
  const connection = await connect(url, { user: 'SA' });
  return {
    async rows(sql) {
      const { resultSet } = await connection.execute(sql);
      const rows = [];
      for await (const row of resultSet ?? []) {
        rows.push(row.columns.map((_, index) => row.getString(index + 1)));
      }
      return rows;
    },
    async load(sql, rows) {
      const statement = await connection.prepare(sql);
      return (await timed(() => statement.executeBatch(rows))).ms;
    },
    async time(sql, times) {
      const [statement, parameters] = [await connection.prepare(sql), parametersOf(sql)];
      return timed(async () => {
        let count = 0;
        for (let n = 0; n < times; n++) {
          const { resultSet, updateCount } = await statement.execute(parameters.fill(n));
          if (!resultSet) count += updateCount;
          for (; resultSet && (await resultSet.next()); count++) {
            for (let i = 1; i <= resultSet.columns.length; i++) resultSet.getObject(i);
          }
        }
        return count;
      });
    },
    close: () => connection.close(),
  };
}

function hsqldb(url = 'jdbc:hsqldb:mem:bench') {
  const source = fileURLToPath(new URL('Contender.java', import.meta.url));
  const words = javaArguments(source).filter((word) => !word.startsWith('-XX:'));
  const child = spawn('java', [...words, url], { stdio: ['pipe', 'pipe', 'inherit'] });
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function ask(action, sql, ...rest) {
    child.stdin.write(`${[action, sql.replace(/\s+/g, ' '), ...rest].join('\t')}\n`);
    const { value = '!HSQLDB ended' } = await replies.next();
    if (value.startsWith('!')) throw new Error(value.slice(1));
    return value ? value.split('\t') : [];
  }
  return {
    rows: async (sql) => (await ask('rows', sql)).map((row) => row.split('|')),
    load: async (sql, rows) => Number((await ask('load', sql, ...rows.map((r) => r.join('|'))))[0]),
    async time(sql, times) {
      const [ms, count] = (await ask('time', sql, times)).map(Number);
      return { ms, count };
    },
    close: () => child.kill(),
  };
}

async function sqlite() {
  const { DatabaseSync } = await import('@photostructure/sqlite');
  const database = new DatabaseSync(':memory:');
  const prepare = (sql) =>
    database.prepare(
      sql
        .replaceAll("DATE '", "'")
        .replace(/YEAR\((\w+)\)/g, 'CAST(SUBSTR($1, 1, 4) AS INTEGER)')
        .replace(/MONTH\((\w+)\)/g, 'CAST(SUBSTR($1, 6, 2) AS INTEGER)'),
    );
  return {
    analyse: () => database.exec('ANALYZE'),
    rows: (sql) => prepare(sql).all().map(Object.values),
    async load(sql, rows) {
      const statement = prepare(sql);
      const work = () => {
        database.exec('BEGIN');
        for (const row of rows) statement.run(...row);
        database.exec('COMMIT');
      };
      return (await timed(work)).ms;
    },
    time(sql, times) {
      const [statement, parameters] = [prepare(sql), parametersOf(sql)];
      const reads = /^(SELECT|WITH)/.test(sql);
      return timed(() => {
        let count = 0;
        for (let n = 0; n < times; n++) {
          parameters.fill(n);
          count += reads
            ? statement.all(...parameters).length
            : statement.run(...parameters).changes;
        }
        return count;
      });
    },
    close: () => database.close(),
  };
}

/** Only for analytic queries. It needs no indexes, and its rows are not turned into objects. */
async function duckdb() {
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const instance = await DuckDBInstance.create(':memory:', { threads: '1' });
  const connection = await instance.connect();
  return {
    analyticOnly: true,
    async rows(sql) {
      if (sql.startsWith('CREATE INDEX')) return [];
      const keyless = sql.replace(/,\s*PRIMARY KEY \(.*?\)| PRIMARY KEY/, '');
      return (await connection.runAndReadAll(keyless)).getRows();
    },
    async load(sql, rows) {
      const appender = await connection.createAppender(sql.split(' ')[2]);
      for (const row of rows) {
        for (const value of row) appender.appendVarchar(String(value));
        appender.endRow();
      }
      appender.closeSync();
      return Number.NaN;
    },
    time: (sql) => timed(async () => (await connection.run(sql)).rowCount),
    close: () => instance.closeSync(),
  };
}

export const CONTENDERS = { hyperdesk, hsqldb, sqlite, duckdb };
