// Our client, against real servers and against our own.
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { describeNeeding } from '../../support/availability.mjs';
import { NEEDS_HSQLDB, hasHsqldb } from '../../support/judge.mjs';
import { PROTOCOLS, open, rowsOf, startOurServer, valueOf } from '../../support/our-servers.mjs';
import { startRealServers } from '../../support/real-servers.mjs';

// prettier-ignore
const SAMPLES: [string, unknown][] = [
  ['BOOLEAN', true], ['TINYINT', -7], ['SMALLINT', 300], ['INTEGER', -(2 ** 31)],
  ['BIGINT', 9007199254740993n], ['DECIMAL(30,4)', '-12345678901234567890.125'], ['NUMERIC(5)', 128],
  ['DOUBLE', 0.1], ['CHAR(4)', 'ab'], ['VARCHAR(20)', 'é\0中😀'], ['VARCHAR(1)', ''],
  ['BINARY(3)', Uint8Array.of(1, 255)], ['VARBINARY(9)', new Uint8Array(0)], ['BIT(3)', '101'],
  ['BIT VARYING(12)', '101000001'], ['UUID', '00000000-0000-0001-ffff-fffffffffffe'],
  ['DATE', '1969-12-31'], ['DATE', '0001-01-01'], ['TIME(3)', '23:59:58.123'],
  ['TIMESTAMP(9)', '1901-02-03 04:05:06.000000007'], ['TIME WITH TIME ZONE', '01:02:03+05:30'],
  ['TIMESTAMP WITH TIME ZONE', '2020-01-01 00:30:00-08:00'], ['INTERVAL YEAR(3) TO MONTH', '-100-02'],
  ['INTERVAL DAY TO SECOND(3)', '-1 01:01:01.5'], ['CLOB', 'a中'], ['CLOB', ''],
  ['BLOB', Uint8Array.of(0, 200)], ['INTEGER ARRAY', [1, null, 3]], ['VARCHAR(5) ARRAY', ["it's"]],
  ['CHAR(3) ARRAY', ['abc']], ['DECIMAL(6,2) ARRAY', ['1.25', '3']], ['BIT(3) ARRAY', ['101']],
  ['TIMESTAMP ARRAY', ['2020-01-02 03:04:05.5']], ['TIMESTAMP(9) ARRAY', ['2020-01-02 03:04:05.123456789']],
  ['TIME ARRAY', ['03:04:05']], ['DATE ARRAY', ['2020-01-02']],
];
const SLOW = `SELECT COUNT(*) FROM UNNEST(SEQUENCE_ARRAY(1, 1000, 1)) a (i), numbers b, numbers c
  WHERE a.i + b.i + c.i = -1`;

async function roundTrips(connection) {
  const seen = {};
  for (const [type, value] of SAMPLES) {
    await connection.execute(`DROP TABLE v IF EXISTS; CREATE TABLE v (n INT, x ${type})`);
    await connection.execute('INSERT INTO v VALUES (1, ?)', [value]);
    await connection.execute('INSERT INTO v VALUES (2, ?)', [null]);
    const result = await connection.query('SELECT x FROM v ORDER BY n');
    const found = (seen[`${type} ${String(value)}`] = [result.columns[0].typeName]);
    while (await result.next()) found.push(result.getString(1), result.getObject('x'));
  }
  return seen;
}

/** A large object of over 4 MB is spooled. A real server is slow to take one, except over `hsql:`. */
function behavesAsAClient(url: () => string, lobBytes = 2 ** 22 + 5) {
  it('carries every type as the embedded driver does', async () => {
    const embedded = await open('jdbc:hsqldb:mem:types;shutdown=true');
    expect(await roundTrips(await open(url()))).toEqual(await roundTrips(embedded));
  });

  it('runs batches, and fetches a result in blocks while other statements run', async () => {
    const connection = await open(`${url()};fetch_size=700`);
    await connection.execute('CREATE TABLE numbers (i INT PRIMARY KEY)');
    const insert = await connection.prepare('INSERT INTO numbers VALUES ?');
    const numbers = Array.from({ length: 6000 }, (_, i) => i);
    expect(await insert.executeBatch(numbers.map((i) => [i]))).toEqual(numbers.map(() => 1));
    await expect(insert.executeBatch([[-1], [7], [-2]])).rejects.toMatchObject({
      sqlState: '23505',
    });
    expect((await connection.execute('DELETE FROM numbers WHERE i < 0')).updateCount).toBe(1);
    const result = await connection.query('SELECT i FROM numbers WHERE i >= ? ORDER BY i', [0]);
    const seen = [];
    while (await result.next()) {
      if (seen.push(result.getInt(1)) === 800) await connection.execute('VALUES 1');
    }
    expect(seen).toEqual(numbers);
  });

  it('runs none of a text that has a fault of syntax, and shares out parameters', async () => {
    const connection = await open(url());
    const start = 'CREATE TABLE once (a INT ARRAY); INSERT INTO once VALUES';
    await expect(connection.execute(`${start} (1 AND)`)).rejects.toMatchObject({
      sqlState: expect.stringMatching(/^42/),
    });
    await connection.execute(`${start} ARRAY??(1??)`);
    const both = "UPDATE once SET a = ?; SELECT a, '?' FROM once WHERE a??(1??) = ?";
    expect(await rowsOf(connection, both, [[2], 2])).toEqual([['ARRAY[2]', '?']]);
    await expect(connection.execute(both, [[3]])).rejects.toMatchObject({ sqlState: '07001' });
  });

  it('gives generated keys and warnings', async () => {
    const connection = await open(url());
    await connection.execute(
      'CREATE TABLE k (id INT GENERATED ALWAYS AS IDENTITY (START WITH 5), a INT)',
    );
    const insert = await connection.execute('INSERT INTO k (a) VALUES ?', [1], {
      generatedKeys: true,
    });
    await insert.generatedKeys.next();
    expect(insert.generatedKeys.getInt('id')).toBe(5);
    expect(insert.warnings).toBeUndefined();
    const { warnings } = await connection.execute('DELETE FROM k WHERE a = 2');
    expect(warnings).toMatchObject([{ sqlState: '02000' }]);
  });

  it('streams large objects both ways', async () => {
    const connection = await open(url());
    await connection.execute('CREATE TABLE lob (b BLOB, t CLOB)');
    const bytes = Buffer.alloc(lobBytes, 'bytes\xff\0', 'latin1');
    const words = 'a😀é'.repeat(Math.ceil(lobBytes / 8));
    const streams = [
      Readable.from([bytes.subarray(0, 9), bytes.subarray(9)]),
      Readable.from(words),
    ];
    await connection.execute('INSERT INTO lob VALUES (?, ?)', streams);
    const result = await connection.query('SELECT b, t FROM lob');
    await result.next();
    expect(bytes.equals(await buffer(result.getBinaryStream(1)))).toBe(true);
    expect((await text(result.getCharacterStream(2))) === words).toBe(true);
    expect(bytes.equals(result.getBytes(1)) && result.getString(2) === words).toBe(true);
    await connection.execute('INSERT INTO lob (t) VALUES ?', [result.getClob(2)]);
    expect(await valueOf(connection, 'SELECT SUM(CHAR_LENGTH(t)) FROM lob')).toBe(
      String(2 * words.length),
    );
  });

  it('commits, rolls back, and rolls back on closing', async () => {
    const [first, second] = [await open(url()), await open(url())];
    await first.execute('CREATE TABLE tx (i INT)');
    await first.setAutoCommit(false);
    expect([await first.getAutoCommit(), await second.getAutoCommit()]).toEqual([false, true]);
    for (const [index, end] of ['commit', 'rollback', 'close'].entries()) {
      await first.execute('INSERT INTO tx VALUES ?', [index]);
      await first[end]();
    }
    expect(await rowsOf(second, 'SELECT * FROM tx')).toEqual([['0']]);
    await expect(first.execute('VALUES 1')).rejects.toMatchObject({ sqlState: '08003' });
  });

  it('cancels a running statement, and goes on', async () => {
    const connection = await open(url());
    const running = connection.execute(SLOW);
    const timer = setInterval(() => void connection.cancel(), 100);
    await expect(running.finally(() => clearInterval(timer))).rejects.toMatchObject({
      sqlState: '40502',
    });
    expect(await valueOf(connection, 'VALUES 1')).toBe('1');
  });

  it('scrolls and edits a result', async () => {
    const connection = await open(`${url()};fetch_size=2`);
    await connection.execute(`CREATE TABLE item (id INT PRIMARY KEY, name VARCHAR(9));
      INSERT INTO item VALUES (1, 'pen'), (2, 'ink'), (3, 'nib')`);
    const options = { scrollable: true, updatable: true };
    const result = await connection.query('SELECT id, name FROM item ORDER BY id', [], options);
    await result.last();
    await result.deleteRow();
    await result.first();
    result.updateObject('name', 'PEN');
    await result.updateRow();
    expect(await rowsOf(connection, 'SELECT name FROM item ORDER BY id')).toEqual([
      ['PEN'],
      ['ink'],
    ]);
  });

  it('calls routines', async () => {
    const connection = await open(url());
    await connection.execute(`CREATE FUNCTION names() RETURNS TABLE (n VARCHAR(9)) READS SQL DATA
      RETURN TABLE (SELECT name FROM item WHERE id = 2)`);
    await connection.execute(`CREATE PROCEDURE add_one(IN n INT) MODIFIES SQL DATA
      BEGIN ATOMIC INSERT INTO tx VALUES n; END`);
    expect(await rowsOf(connection, 'CALL names()')).toEqual([['ink']]);
    expect((await connection.execute('CALL add_one(?)', [9])).resultSet).toBeNull();
    expect(await valueOf(connection, 'SELECT MAX(i) FROM tx')).toBe('9');
  });

  it('reads the structure that the tree shows', async () => {
    const { introspector } = await open(url());
    expect(await introspector.tables('PUBLIC')).toContainEqual(
      expect.objectContaining({ name: 'ITEM' }),
    );
    expect(await introspector.structure({ schema: 'PUBLIC', name: 'ITEM' })).toMatchObject({
      columns: [{ name: 'ID', type: 'INTEGER' }, { type: 'VARCHAR(9)' }],
      keys: [{ kind: 'primary', columns: ['ID'] }],
    });
    expect((await introspector.routines('PUBLIC')).map(({ name }) => name)).toEqual([
      'ADD_ONE',
      'NAMES',
    ]);
  });

  it('says plainly what is wrong with a login', async () => {
    await expect(open(`${url()}x`)).rejects.toThrow("no database with the alias 'testx'");
    await expect(open(url(), { password: 'tiger' })).rejects.toMatchObject({
      sqlState: '28000',
      message: 'The password of SA is wrong',
    });
    await expect(open(url(), { user: 'NOBODY' })).rejects.toThrow(/no user NOBODY/);
  });
}

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'the hsql driver', () => {
  let real;
  beforeAll(async () => (real = await startRealServers(PROTOCOLS)));
  afterAll(() => real?.stop());

  describe.each(PROTOCOLS)('with a real server, over %s', (protocol) => {
    behavesAsAClient(() => real.url(protocol), protocol === 'hsql' ? undefined : 600_000);
  });

  describe.each(['hsql', 'https'])('with our server, over %s', (protocol) => {
    let ours;
    beforeAll(async () => (ours = await startOurServer(protocol)));
    afterAll(() => ours?.stop());
    behavesAsAClient(() => ours.url());
  });
});
