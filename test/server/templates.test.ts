import { expect, it } from 'vitest';
import { openSession } from '../../src-engine/database/open.ts';
import { Templates } from '../../src-engine/server/hosting/templates.ts';
import { answerOf } from '../support/engine.mjs';
import { open, serve } from '../support/our-servers.mjs';

const TABLE = `CREATE TABLE t (i INT PRIMARY KEY, b BIGINT, v VARCHAR(5), c CHAR(4), d DECIMAL(5,2),
  s TINYINT, "x = 1)" INT)`;

it.each([
  ['SELECT v FROM t WHERE i = 12', [12]],
  [`SELECT "x = 1)" FROM t WHERE v = 'a,b' AND b >= 3 ORDER BY 1`, ['a,b', 3]],
  ["UPDATE t SET v = 'a', b = 2 WHERE i = 1", ['a', 2, 1]],
  ["INSERT INTO t (i, v, d) VALUES (1, 'a', 1.5)", [1, 'a']],
  ['SELECT i, v FROM t WHERE i = 1 ORDER BY v, 1', undefined],
  ['SELECT i, 5, v FROM t', undefined],
  ["SELECT v FROM t WHERE i = '1'", undefined],
  ["SELECT v FROM t WHERE c = 'a'", undefined],
  ['SELECT v FROM t WHERE d = 1', undefined],
  ['SELECT v FROM t WHERE i = 1 -- = 2', undefined],
  ['SELECT v FROM absent WHERE i = 1', undefined],
])('takes from %s the values %j', async (sql, values) => {
  const session = await openSession('jdbc:hsqldb:mem:templates;shutdown=true', {});
  await session.run(session.prepare(TABLE)[0], []);
  const templates = new Templates(session);
  const found = [templates.find(sql), templates.find(sql)?.values];
  session.close();
  expect(found).toEqual([undefined, values]);
});

it.each(['', ';sql.pad_space=false', ';sql.ignore_case=true'])(
  'answers as if each statement were compiled, with the settings "%s"',
  async (settings) => {
    const served = await open((await serve('hsql', { 'database.0': `mem:a${settings}` })).url());
    const embedded = await open(`jdbc:hsqldb:mem:templates;shutdown=true${settings}`);
    const literals = [
      '1',
      '2',
      '300',
      '007',
      '9999999999',
      "'1'",
      "'a'",
      "'A'",
      "'a '",
      "''",
      "'a''b'",
      "'toolong'",
    ];
    const statements = [
      TABLE,
      ...literals.flatMap((literal, index) =>
        ['b', 'v', 'c', 'd', 's'].flatMap((column, place) => [
          `INSERT INTO t (i, ${column}) VALUES (${index * 10 + place}, ${literal})`,
          `SELECT i, ${column} FROM t WHERE ${column} = ${literal} ORDER BY i`,
          `SELECT COUNT(*) FROM t WHERE ${column} >= ${literal}`,
          `UPDATE t SET ${column} = ${literal} WHERE i = ${place}`,
        ]),
      ),
      'SELECT * FROM t ORDER BY i',
    ];
    for (const sql of statements) {
      const [ours, wanted] = [served, embedded].map((connection) =>
        answerOf(connection, sql).catch(({ sqlState }) => sqlState),
      );
      expect(await ours, sql).toEqual(await wanted);
    }
  },
);
