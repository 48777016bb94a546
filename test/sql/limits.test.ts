import { expect, it } from 'vitest';
import { engine } from '../support/engine.mjs';

const numbers = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

async function open(name: string, ...statements: string[]) {
  const connection = await engine.connect(`jdbc:hsqldb:mem:limits-${name};shutdown=true`);
  for (const sql of statements) expect(await connection.execute(sql)).not.toHaveProperty('state');
  return connection;
}

it('reads through 100 views, and refuses to make many more', async () => {
  const views = numbers(100).map((n) => `CREATE VIEW v${n + 1} AS SELECT a FROM v${n}`);
  const db = await open('views', 'CREATE TABLE v0 (a INT)', 'INSERT INTO v0 VALUES 7', ...views);
  expect((await db.execute('SELECT a FROM v100')).rows).toEqual([['7']]);
  await db.execute('CREATE VIEW v101 AS SELECT a FROM v100');
  expect((await db.execute('CREATE VIEW v102 AS SELECT a FROM v101')).state).toBe('54001');
  await db.close();
});

it('refuses a cube of more than 4,096 grouping sets', async () => {
  const columns = numbers(40).map((n) => `c${n}`);
  const db = await open('cube', `CREATE TABLE t (${columns.map((c) => `${c} INT`).join()})`);
  const cube = (count: number) =>
    `SELECT COUNT(*) FROM t GROUP BY CUBE (${columns.slice(0, count).join()})`;
  expect((await db.execute(cube(6))).rows).toEqual([['0']]);
  expect((await db.execute(cube(13))).state).toBe('54001');
  expect((await db.execute(cube(40))).state).toBe('54001');
  await db.close();
});

it('stops a trigger that sets itself off, and undoes all that it did', async () => {
  const db = await open(
    'trigger',
    'CREATE TABLE t (a INT)',
    'CREATE TRIGGER again AFTER INSERT ON t FOR EACH ROW INSERT INTO t VALUES 1',
  );
  expect((await db.execute('INSERT INTO t VALUES 0')).message).toMatch(/more than 256 deep/);
  expect((await db.execute('SELECT COUNT(*) FROM t')).rows).toEqual([['0']]);
  await db.close();
});

it('runs statements that are long but flat', async () => {
  const db = await open('flat', 'CREATE TABLE t (a INT PRIMARY KEY)');
  const many = numbers(20_000);
  expect((await db.execute(`INSERT INTO t VALUES (${many.join('),(')})`)).count).toBe(20_000);
  const count = async (where: string) =>
    (await db.execute(`SELECT COUNT(*) FROM t WHERE ${where}`)).rows;
  expect(await count(`a IN (${many.join()})`)).toEqual([['20000']]);
  expect(await count(`a < 9 AND (a = ${numbers(2000).join(' OR a = ')})`)).toEqual([['9']]);
  const sum = await db.execute(`SELECT ${numbers(200).fill(1).join(' + a + ')} FROM t WHERE a = 0`);
  expect(sum.rows).toEqual([['200']]);
  const union = numbers(1500).map((n) => `SELECT a FROM t WHERE a = ${n}`);
  expect((await db.execute(union.join(' UNION ALL '))).rows).toHaveLength(1500);
  await db.close();
});

it('refuses conditionals that multiply their operands, and does not multiply those of ||', async () => {
  const db = await open('expansion', 'CREATE TABLE t (s VARCHAR(1))', `INSERT INTO t VALUES 'x'`);
  const nested = (depth: number) =>
    `SELECT ${'NULLIF('.repeat(depth)}s${`, 'y')`.repeat(depth)} FROM t`;
  expect((await db.execute(nested(6))).rows).toEqual([['x']]);
  expect((await db.execute(nested(60))).state).toBe('54001');
  await db.execute('SET DATABASE SQL CONCAT NULLS FALSE');
  const joined = await db.execute(`SELECT ${Array(60).fill('s').join(' || ')} FROM t`);
  expect(joined.rows).toEqual([['x'.repeat(60)]]);
  await db.close();
});
