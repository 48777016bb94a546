import { mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { connect, salvageDatabase, saveDatabaseAs } from '../../src-engine/index.ts';
import { engine } from '../support/engine.mjs';
import { CRASH, rowsFrom, scratchFolder, visit } from '../support/scratch.mjs';

const TABLE = 'CREATE TEXT TABLE t(id INT PRIMARY KEY, name VARCHAR(20), price DECIMAL(6,2))';
const ALL = 'SELECT * FROM t';
const CSV = 'id,name,price\n007,"Zoë, ""Z""",1.5\n2,"two\nlines",\n';
const ROWS = [
  ['2', 'two\nlines', null],
  ['7', 'Zoë, "Z"', '1.50'],
];

/** A database with the table, not yet connected, and `content` in t.csv. */
async function open(content?: string | Buffer, table = TABLE) {
  const folder = scratchFolder();
  const [place, source] = [join(folder, 'db'), join(folder, 't.csv')];
  if (content !== undefined) writeFileSync(source, content);
  const connection = await engine.connect(`jdbc:hsqldb:file:${place}`);
  onTestFinished(() => connection.close());
  const run = (...statements) => rowsFrom(connection, ...statements);
  await run(table);
  return { folder, place, source, connection, run, text: () => readFileSync(source, 'latin1') };
}

it.each([
  ['Latin-1', Buffer.from(CSV, 'latin1'), ''],
  ['UTF-8', CSV, ';encoding=UTF-8'],
  ['UTF-8 with a mark', `\ufeff${CSV}`, ''],
  ['UTF-16 with a mark', Buffer.from(`\ufeff${CSV}`, 'utf16le'), ''],
  ['UTF-16, high byte first', Buffer.from(CSV, 'utf16le').swap16(), ';encoding=UTF-16'],
  ['Windows line ends', CSV.replace(/(?<!two)\n/g, '\r\n'), ';encoding=UTF8'],
  ['old Mac line ends', CSV.replace(/(?<!two)\n/g, '\r'), ';encoding=UTF-8'],
  [
    'blank lines and no last line end',
    CSV.replace('1.5\n', '1.5\n\n  \n').trim(),
    ';encoding=UTF-8',
  ],
])('reads and changes a source in %s', async (_, content, options) => {
  const { run, place } = await open(content);
  expect(await run(`SET TABLE t SOURCE 't.csv;ignore_first=true${options}'`, ALL)).toEqual(ROWS);
  await run(`INSERT INTO t VALUES (9, 'é', 3)`, 'UPDATE t SET price = 2 WHERE id = 2');
  const rows = await run('DELETE FROM t WHERE id = 9', `INSERT INTO t VALUES (8, ' ', 4)`, ALL);
  await run('SHUTDOWN COMPACT');
  expect(await visit(engine, place, [ALL])).toEqual(rows);
  expect(rows).toHaveLength(3);
});

it('writes only commits, leaves other lines as they were, and drops blanks when compacted', async () => {
  const { run, text } = await open('01,a,1,extra\r\n2,b,2\r\n');
  await run(`SET TABLE t SOURCE 't.csv'`, 'SET AUTOCOMMIT FALSE', 'DELETE FROM t');
  await run(
    'ROLLBACK',
    `UPDATE t SET name = 'c' WHERE id = 2`,
    `UPDATE t SET name = 'd' WHERE id = 2`,
  );
  expect(text()).toBe('01,a,1,extra\r\n2,b,2\r\n');
  await run('COMMIT');
  expect(text()).toBe('01,a,1,extra\r\n     \r\n2,d,2.00\r\n');
  await run('SHUTDOWN COMPACT');
  expect(text()).toBe('01,a,1,extra\r\n2,d,2.00\r\n');
});

it('keeps twins and rows of NULL apart in a table without a key', async () => {
  const { run, place } = await open('', 'CREATE TEXT TABLE t(a INT)');
  await run(`SET TABLE t SOURCE 't.csv'`, 'INSERT INTO t VALUES 1, 1, NULL');
  await run('DELETE FROM t WHERE a = 1 LIMIT 1', 'SHUTDOWN IMMEDIATELY');
  expect(await visit(engine, place, [ALL])).toEqual([['1'], [null]]);
});

it('finds its rows in a source of many chunks', async () => {
  const lines = Array.from({ length: 30_000 }, (_, id) => `${id},東京 ${id},1\r\n`);
  const { run, place } = await open(lines.join(''));
  await run(`SET TABLE t SOURCE 't.csv;encoding=UTF-8'`, 'DELETE FROM t WHERE id > 0', 'SHUTDOWN');
  expect(await visit(engine, place, [ALL])).toEqual([['0', '東京 0', '1.00']]);
});

it('gives a new source a header, and empty fields their defaults', async () => {
  const { run, text, source } = await open(
    undefined,
    `CREATE TEXT TABLE t(id INT, n INT DEFAULT 4 NOT NULL)`,
  );
  await run(`SET DATABASE TEXT TABLE DEFAULTS 'fs=|;null_def=true'`);
  await run(`SET TABLE t SOURCE 't.csv;ignore_first=true'`, 'INSERT INTO t VALUES (1, 2)');
  expect(text()).toMatch(/^ID\|N\r?\n1\|2\r?\n$/);
  writeFileSync(source, 'ID|N\n3|\n');
  expect(await run('SET TABLE t SOURCE OFF', ALL, 'SET TABLE t SOURCE ON', ALL)).toEqual([
    ['3', '4'],
  ]);
});

it.each([
  ['1,a,1\nx,b,2\n', /t\.csv, line 2: ID: .*no integer/],
  ['1,a,1\n\n1,b,2\n', /line 3: .*same key/],
  ['1;a;1,5\n', /line 1: .*add fs=\\semi/],
  ['1,"a,1\n2,b,2\n', /line 1: A quote is never closed/],
  [`1,${'x'.repeat(21)},1\n`, /line 1: NAME: .*too long/],
])('names the bad line of %j, and keeps the source that it had', async (content, message) => {
  const { run, connection, folder } = await open(content);
  writeFileSync(join(folder, 'good.csv'), '5,e,5\n');
  await run(`SET TABLE t SOURCE 'good.csv'`);
  expect((await connection.execute(`SET TABLE t SOURCE 't.csv'`)).message).toMatch(message);
  expect(await run('INSERT INTO t(id) VALUES 6', 'SELECT id FROM t')).toEqual([['5'], ['6']]);
});

it('warns of a source that is not in its encoding', async () => {
  const { run, place } = await open(Buffer.from('1,a,1\n2,Zoë,2\n', 'latin1'));
  await run(`SET TABLE t SOURCE 't.csv;encoding=UTF-8'`, 'SHUTDOWN');
  await using again = await connect(`jdbc:hsqldb:file:${place}`);
  expect(again.warnings).toEqual([expect.stringMatching(/t\.csv, line 2: .*not UTF-8/)]);
});

it('refuses what it could not save or read back', async () => {
  const { run, connection, source, text } = await open('1,a,1\n');
  const refusal = async (sql) => (await connection.execute(sql)).message;
  expect(await refusal('INSERT INTO t(id) VALUES 2')).toMatch(/not connected/);
  await run(`SET TABLE t SOURCE 't.csv;quoted=false'`);
  expect(await refusal(`INSERT INTO t VALUES (2, '東', 1)`)).toMatch(/no character 東/);
  expect(await refusal(`INSERT INTO t VALUES (2, 'a,b', 1)`)).toMatch(/quoted=false/);
  expect(await refusal('ALTER TABLE t ADD COLUMN z INT')).toMatch(/SOURCE OFF/);
  expect([text(), await run('SELECT id FROM t')]).toEqual(['1,a,1\n', [['1']]]);
  writeFileSync(source, '1,a,1\n3,c,3\n');
  expect(await refusal('DELETE FROM t')).toMatch(/changed by something else/);
  await run(`SET TABLE t SOURCE 't.csv' DESC`);
  expect(await refusal('DELETE FROM t')).toMatch(/read-only/);
});

it('keeps sources inside the folder, unless the connection allows others', async () => {
  const { connection, folder, place, run } = await open();
  const outside = join(scratchFolder(), 'secret.csv');
  writeFileSync(outside, '1,secret,1\n');
  symlinkSync(outside, join(folder, 'link.csv'));
  for (const name of [outside, '../x.csv', '..\\x.csv', 'link.csv', 'db.script', 'db.log']) {
    const { message } = await connection.execute(`SET TABLE t SOURCE '${name}'`);
    expect(message).toMatch(/outside the database's folder|own files/);
  }
  await run('SHUTDOWN');
  const allowed = `${place};textdb.allow_full_path=true`;
  expect(await visit(engine, allowed, [`SET TABLE t SOURCE '${outside}'`, ALL])).toHaveLength(1);
  writeFileSync(`${place}.properties`, 'textdb.allow_full_path=true\n', { flag: 'a' });
  await using wary = await connect(`jdbc:hsqldb:file:${place}`);
  expect(wary.warnings).toEqual([expect.stringMatching(/T is not connected.*outside/)]);
  expect(await visit(engine, place, [ALL, 'CHECKPOINT'])).toEqual([]);
  expect(await visit(engine, allowed, [ALL])).toHaveLength(1);
});

it('replays changes of definition, and foreign keys, from a log', async () => {
  const { run, place } = await open('1,a,1\n');
  await run(
    `SET TABLE t SOURCE 't.csv'`,
    'SET TABLE t SOURCE OFF',
    'ALTER TABLE t ADD COLUMN z INT',
  );
  await run(
    'SET TABLE t SOURCE ON',
    `INSERT INTO t VALUES (2, 'b', 2, 9)`,
    'TRUNCATE TABLE t AND COMMIT',
  );
  await run(
    'INSERT INTO t(id) VALUES 3',
    'CREATE TABLE child(id INT)',
    'INSERT INTO child VALUES 3',
  );
  await run('ALTER TABLE child ADD FOREIGN KEY (id) REFERENCES t', CRASH.stop);
  expect(await visit(engine, place, ['SELECT id FROM t NATURAL JOIN child'])).toEqual([['3']]);
});

it('gives a copy sources of its own, and a salvaged copy the good lines', async () => {
  const { run, place, folder, source } = await open('1,a,1\n');
  mkdirSync(join(folder, 'saved'));
  await run(`SET TABLE t SOURCE 't.csv'`, 'SHUTDOWN');
  await saveDatabaseAs(place, join(folder, 'copy'));
  await visit(engine, join(folder, 'copy'), ['DELETE FROM t']);
  expect(readFileSync(source, 'utf8')).toBe('1,a,1\n');
  writeFileSync(source, 'x\n2,b,2\n', { flag: 'a' });
  const { problems } = await salvageDatabase(place, join(folder, 'saved/db'));
  expect(problems).toEqual([expect.stringMatching(/t\.csv, line 2/)]);
  expect(await visit(engine, join(folder, 'saved/db'), ['SELECT id FROM t'])).toEqual([
    ['1'],
    ['2'],
  ]);
});

it('imports a file into any table: all of it, none, or all but the rejects', async () => {
  const { run, connection, source, folder } = await open(
    '1,a\nx,b\n1,c\n4,d\n',
    'CREATE TABLE t(id INT PRIMARY KEY, v CHAR)',
  );
  const load = (mode) =>
    connection.execute(`PERFORM IMPORT DATA INTO TABLE t FROM '${source}' ${mode} ON ERROR`);
  expect((await load('STOP')).message).toMatch(/line 2/);
  expect(await run(ALL)).toEqual([]);
  expect(await load('CONTINUE')).toEqual({ count: 2 });
  const rejects = readdirSync(folder).find((name) => name.endsWith('.reject')) ?? '';
  expect(readFileSync(join(folder, rejects), 'utf8')).toMatch(/^x,b\r?\n1,c\r?\n$/);
  writeFileSync(source, '5,e\n');
  expect(await load('CHECK')).toEqual({ count: 1 });
  expect(await run('SELECT id FROM t')).toEqual([['1'], ['4']]);
});
