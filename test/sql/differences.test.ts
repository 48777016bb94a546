// Where HSQLDB 2.7.1 gives a wrong answer or lets a user past their rights. See docs/differences.md.
import { afterAll, beforeAll, expect, it } from 'vitest';
import { engine } from '../support/engine.mjs';
import { spellAnswer } from '../support/sql-cases.mjs';

const URL = 'jdbc:hsqldb:mem:differences;shutdown=true';
const SET_UP = `
  CREATE TABLE t (id INT PRIMARY KEY, a INT); INSERT INTO t VALUES (1, 1), (2, 1), (3, 2);
  CREATE TABLE child (t INT DEFAULT 3 REFERENCES t ON DELETE SET DEFAULT); INSERT INTO child VALUES 3;
  CREATE TABLE empty (id INT); CREATE VIEW checked AS SELECT * FROM empty WHERE id < 5 WITH CHECK OPTION;
  CREATE USER u PASSWORD 'u'; CREATE SCHEMA own AUTHORIZATION u; CREATE ROLE r; GRANT r TO u;
  GRANT SELECT FILTER (WHERE a = 1) ON t TO r`;
let admin, user;

beforeAll(async () => {
  admin = await engine.connect(URL);
  await admin.execute(SET_UP);
  user = await engine.connect(URL, { user: 'U', password: 'u' });
});
afterAll(() => Promise.all([admin.close(), user.close()]));

async function answer(connection, sql: string): Promise<string> {
  const reply = await connection.execute(sql);
  return spellAnswer(reply, sql)
    .slice(reply.rows ? 1 : 0)
    .join(' / ');
}

it.each([
  ['SELECT COUNT(*) FROM t GROUP BY ROLLUP (a) HAVING GROUPING(a) = 1', '3'],
  ['SELECT GROUPING(a) FROM t GROUP BY a', '0 / 0'],
  ['SELECT COUNT(*) FROM t HAVING 1 = 0', ''],
  [
    'SELECT CAST(CASE WHEN a = 2 THEN 1.75E0 END AS INT) FROM t WHERE a = 2 UNION VALUES 1.0',
    '1.0',
  ],
  ['SELECT a FROM t GROUP BY nothing', 'error 42501'],
  ['SELECT ROWNUM(), id FROM t ORDER BY id DESC', '3 | 3 / 2 | 2 / 1 | 1'],
  ['SELECT id FROM t WHERE (id, a) IN (VALUES (1, 1), (3, 1))', '1'],
  ['DELETE FROM t WHERE id = 3', 'error 23001'],
  ['MERGE INTO checked USING t ON FALSE WHEN NOT MATCHED THEN INSERT VALUES t.id', 'count 3'],
  [
    'MERGE INTO checked USING t ON FALSE WHEN NOT MATCHED THEN INSERT VALUES t.id + 2',
    'error 44000',
  ],
])('answers %s with %s', async (sql, expected) => {
  expect(await answer(admin, sql)).toBe(expected);
});

it.each([
  ['SELECT COUNT(*) FROM t', '2'],
  [`ALTER USER sa SET PASSWORD 'x'`, 'error 42507'],
  ['LOCK TABLE child WRITE', 'error 42501'],
  ['CREATE TABLE own.copy (LIKE public.child)', 'error 42501'],
  ['CREATE TABLE own.copy AS (SELECT * FROM public.child) WITH NO DATA', 'error 42501'],
  ['EXPLAIN PLAN FOR SELECT * FROM child', 'error 42501'],
])('holds a user to their rights in %s', async (sql, expected) => {
  expect(await answer(user, sql)).toBe(expected);
});

it('explains a statement without values for its parameters', async () => {
  expect(await answer(admin, 'EXPLAIN PLAN FOR SELECT * FROM t WHERE id = ?')).toContain('T');
});
