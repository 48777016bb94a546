import { spawnSync } from 'node:child_process';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { connect } from '../../src-engine/index.ts';
import { answerOf } from '../support/engine.mjs';

const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
const ENDLESS = 'FROM n a, n b, n c';
let connection;
beforeEach(async () => {
  connection = await connect('jdbc:hsqldb:mem:streaming;shutdown=true', { cancelFlag });
  await connection.execute(`CREATE TABLE n (id INTEGER PRIMARY KEY, v INTEGER);
    INSERT INTO n SELECT id, 1 FROM UNNEST(SEQUENCE_ARRAY(1, 20000, 1)) AS s(id)`);
});
afterEach(() => {
  cancelFlag[0] = 0;
  return connection.close();
});

it('gives the first rows of a result that is too long to finish', async () => {
  const rows = await connection.query(`SELECT a.v + b.v + c.v ${ENDLESS}`);
  await rows.next();
  expect(rows.getInt(1)).toBe(3);
  await rows.close();
});

it('keeps an open result as it was when its table changes', async () => {
  const rows = await connection.query('SELECT v FROM n');
  await rows.next();
  await connection.execute('UPDATE n SET v = 2; DELETE FROM n WHERE id > 10');
  let sum = rows.getInt(1);
  while (await rows.next()) sum += rows.getInt(1);
  expect(sum).toBe(20_000);
});

it.each([
  `SELECT SUM(a.v * b.v * c.v) ${ENDLESS}`,
  `SELECT a.id ${ENDLESS} ORDER BY a.v + b.v + c.v LIMIT 1`,
  `INSERT INTO n SELECT -a.id * 20001 - b.id, c.v ${ENDLESS} WHERE c.id = 1`,
])('stops when the flag is raised, and changes nothing: %s', async (sql) => {
  cancelFlag[0] = 1;
  expect(await answerOf(connection, sql)).toMatchObject({ state: '40502' });
  cancelFlag[0] = 0;
  expect((await answerOf(connection, 'SELECT COUNT(*) FROM n')).rows).toEqual([['20000']]);
});

it('fails with an SQL error when memory runs out, and leaves the database whole', () => {
  const pairs = "SELECT a.id || ' and ' || b.id AS pair FROM n a, n b";
  const program = `
    import { connect } from ${JSON.stringify(new URL('../../dist/index.js', import.meta.url).href)};
    const connection = await connect('jdbc:hsqldb:mem:full');
    await connection.execute(\`CREATE TABLE n (id INTEGER); CREATE TABLE words (pair VARCHAR(20));
      INSERT INTO n SELECT * FROM UNNEST(SEQUENCE_ARRAY(1, 20000, 1)); INSERT INTO words VALUES 'kept'\`);
    for (const sql of process.argv.slice(1)) {
      await connection.query(sql)
        .then(async (rows) => (await rows.next(), rows.getString(1)))
        .then(console.log, (error) => console.log(error.sqlState));
    }`;
  const statements = [
    `${pairs} ORDER BY 1`,
    `SELECT COUNT(DISTINCT pair) FROM (${pairs})`,
    `INSERT INTO words ${pairs}`,
    'SELECT COUNT(*) FROM words',
  ];
  const flags = ['--max-old-space-size=96', '--input-type=module', '--eval', program];
  const { stdout } = spawnSync(process.execPath, [...flags, ...statements], { encoding: 'utf8' });
  expect(stdout.trim().split('\n')).toEqual(['S1001', 'S1001', 'S1001', '1']);
});
