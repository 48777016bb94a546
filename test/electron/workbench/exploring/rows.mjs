import { expect, it } from 'vitest';

const TYPED_VALUES = {
  common: {
    BIGINT: '9007199254740993',
    'DECIMAL(12,2)': '-0.10',
    'VARCHAR(40)': 'it\'s \\ 50% "é"\n-- ;',
    DATE: '2024-02-29',
    BOOLEAN: 'TRUE',
    'DOUBLE PRECISION': '0.1E0',
  },
  hsqldb: {
    'DECIMAL(30,4)': '12345678901234567890123456.7890',
    'TIMESTAMP(0)': '2024-03-10 02:30:00',
    'TIMESTAMP(0) WITH TIME ZONE': '2024-03-10 02:30:00-8:00',
    TIME: '9:05:00',
    BLOB: '00ff',
    CLOB: 'long',
    'CHAR(4)': 'ab  ',
    'BIT(3)': '101',
    UUID: '123e4567-e89b-12d3-a456-426614174000',
    'INTERVAL DAY TO SECOND(0)': '1 02:03:04',
    'VARCHAR(9) ARRAY': "ARRAY['a,''b',NULL]",
    'DATE ARRAY': "ARRAY[DATE'2020-01-02']",
  },
  postgres: {
    'numeric(30,4)': '12345678901234567890123456.7890',
    numeric: '1.23456789',
    'timestamp(0)': '2024-03-10 02:30:00',
    real: '1.1E0',
    bytea: '00ff',
    json: '{"on": true}',
    jsonb: '{"on": true}',
    point: '(1,2)',
    uuid: '123e4567-e89b-12d3-a456-426614174000',
    'text[]': "ARRAY['a,''b',NULL]",
  },
  mysql: {
    'DECIMAL(30,4)': '12345678901234567890123456.7890',
    DATETIME: '2024-03-10 02:30:00',
    FLOAT: '1.1E0',
    BLOB: '00ff',
    JSON: '{"on": true}',
    'BIT(3)': '101',
    "ENUM('a','b')": 'b',
  },
  sqlite: {
    'DECIMAL_TEXT(30,4)': '12345678901234567890123456.7890',
    TIMESTAMP: '2024-03-10 02:30:00',
    BLOB: '00ff',
  },
};

export function rowsSuite(world) {
  const { dialect } = world;
  const entries = (values) =>
    Object.entries(values).map(([column, value]) => ({ column: world.db.fold(column), value }));
  const insert = (after) => ({ kind: 'insert', before: [], after: entries(after) });
  const update = (before, after) => ({
    kind: 'update',
    before: entries(before),
    after: entries(after),
  });
  const remove = (before) => ({ kind: 'delete', before: entries(before), after: [] });
  const apply = (name, ...changes) =>
    world.db.task('applyChanges', { table: world.db.table(name), changes });
  const APPLIED = { kind: 'applied', committed: true };

  async function chosen(name, choice) {
    const { limited } = await world.db.task('tableQuery', {
      table: world.db.table(name),
      limit: 50,
      ...choice,
    });
    return world.db.rows(limited);
  }

  async function sourceOf(sql) {
    const { columns } = (await world.db.run(sql)).results[0];
    return world.db.task('rowSource', {
      sql,
      origins: columns.map(({ origin }) => origin ?? null),
    });
  }

  it('stores, finds, copies and deletes a value of each type just as the grid spells it', async () => {
    const { run, rows, task, fold, table } = world.db;
    const types = Object.entries({ ...TYPED_VALUES.common, ...TYPED_VALUES[dialect] });
    const values = Object.fromEntries(types.map(([, value], at) => [`c${at}`, value]));
    await run(`CREATE TABLE typed (${types.map(([type], at) => `c${at} ${type}`).join(', ')})`);
    expect(await apply('typed', insert(values), insert({}))).toEqual(APPLIED);
    for (const [column, value] of Object.entries(values)) {
      if (types[column.slice(1)][0] === 'FLOAT') continue;
      expect(
        await chosen('typed', { filters: [{ column: fold(column), operator: '=', value }] }),
        value,
      ).toEqual([Object.values(values)]);
    }
    expect(await apply('typed', remove(values))).toEqual(APPLIED);

    const { columns } = (await run('SELECT * FROM typed')).results[0];
    await run(
      await task('insertStatements', {
        table: table('typed'),
        columns: columns.map(({ label, type }) => ({ name: label, type })),
        rows: [Object.values(values)],
      }),
    );
    expect(await rows('SELECT * FROM typed WHERE c0 IS NOT NULL')).toEqual([Object.values(values)]);
  });

  it('sorts, filters and counts in the database', async () => {
    const { run, task, fold, table } = world.db;
    await run(`CREATE TABLE words (n BIGINT PRIMARY KEY, word VARCHAR(20));
      INSERT INTO words VALUES (9007199254740992, '50%'), (9007199254740993, '500'), (3, 'A_b'), (4, 'aXb'), (5, NULL)`);
    const where = async (column, operator, value = '') =>
      (
        await chosen('words', {
          filters: [{ column: fold(column), operator, value }],
          sort: [{ column: fold('n'), descending: true }],
        })
      ).map(([, word]) => word);
    expect(await where('n', '=', '9007199254740993')).toEqual(['500']);
    expect(await where('n', '<', '4.5')).toEqual(['aXb', 'A_b']);
    expect(await where('n', 'contains', '7199')).toEqual(['500', '50%']);
    expect(await where('word', 'contains', '0%')).toEqual(['50%']);
    expect(await where('word', 'starts with', 'a_')).toEqual(['A_b']);
    expect(await where('word', 'is null')).toEqual([null]);
    expect(await where('word', '=', "' OR 1 = 1 --")).toEqual([]);
    const filters = [{ column: fold('word'), operator: 'is not null', value: '' }];
    expect(
      await task('countRows', {
        table: table('words'),
        filters,
        where: 'n = 3 OR n = 5 -- either',
      }),
    ).toBe(1);
    await expect(
      chosen('words', { where: '1 = 1); DELETE FROM words WHERE (1 = 1' }),
    ).rejects.toMatchObject({ message: expect.stringContaining('stray') });
  });

  it('changes one row of a two-column key, and refuses to choose between twins', async () => {
    const { run, rows } = world.db;
    await run(`CREATE TABLE pair (a INT, b INT, v VARCHAR(9), PRIMARY KEY (a, b));
      INSERT INTO pair VALUES (1, 1, 'x'), (1, 2, 'x'), (2, 1, 'x');
      CREATE TABLE twin (v VARCHAR(9), n INT); INSERT INTO twin VALUES ('x', 1), ('x', 1), ('x', NULL)`);
    expect(await apply('pair', update({ a: '1', b: '2', v: 'x' }, { v: 'y' }))).toEqual(APPLIED);
    expect((await rows('SELECT v FROM pair ORDER BY a, b')).flat()).toEqual(['x', 'y', 'x']);
    expect(await apply('twin', update({ v: 'x', n: '1' }, { v: 'y' }))).toMatchObject({
      kind: 'refused',
      message: expect.stringContaining('has no key'),
    });
    expect(await apply('twin', update({ v: 'x', n: null }, { v: 'z' }))).toEqual(APPLIED);
    expect((await rows('SELECT v FROM twin ORDER BY v')).flat()).toEqual(['x', 'x', 'z']);
  });

  it('applies all changes or none, and notices any change by someone else', async () => {
    const { run, rows } = world.db;
    await run(`CREATE TABLE stock (id INT PRIMARY KEY, name VARCHAR(9) NOT NULL, n INT);
      INSERT INTO stock VALUES (1, 'pen', 5), (2, 'INK', 6)`);
    const pen = { id: '1', name: 'pen', n: '5' };
    const refusal = (change, words) => ({
      kind: 'refused',
      change,
      message: expect.stringMatching(words),
    });
    expect(
      await apply('stock', remove(pen), update({ id: '2', name: 'ink', n: '6' }, { n: '7' })),
    ).toEqual(refusal(1, /was “ink”, and is now “INK”/));
    expect(await apply('stock', remove({ ...pen, id: '3' }))).toEqual(
      refusal(0, /deleted by someone else/),
    );
    expect(
      await apply('stock', insert({ id: '2', name: 'twin' }), update(pen, { n: '0' })),
    ).toEqual(refusal(0, /unique|duplicate|already has/i));
    expect(await apply('stock', update(pen, { n: '1.5' }))).toEqual(refusal(0, /whole number/));
    expect(await apply('stock', update(pen, { n: '1; DROP TABLE stock' }))).toEqual(
      refusal(0, /takes a number/),
    );
    expect(await rows('SELECT * FROM stock ORDER BY id')).toEqual([
      ['1', 'pen', '5'],
      ['2', 'INK', '6'],
    ]);
    expect(await apply('stock', insert({ id: '1', name: 'nib' }), remove(pen))).toEqual(APPLIED);
  });

  it('notices a change at the far end of a long value', async () => {
    const { run, rows } = world.db;
    const long = 'x'.repeat(600);
    await run(
      `CREATE TABLE essay (id INT PRIMARY KEY, body VARCHAR(999)); INSERT INTO essay VALUES (1, '${long}a')`,
    );
    const read = async () =>
      update({ id: '1', body: (await rows('SELECT body FROM essay'))[0][0] }, { body: 'short' });
    const stale = await read();
    await run(`UPDATE essay SET body = '${long}b'`);
    expect(await apply('essay', stale)).toMatchObject({ kind: 'refused' });
    expect(await apply('essay', await read())).toEqual(APPLIED);
  });

  it("joins the user's transaction, which a refusal leaves as it was", async () => {
    const { run, rows, task } = world.db;
    await run('CREATE TABLE joined (id INT PRIMARY KEY)');
    await task('setAutoCommit', false);
    expect(await apply('joined', insert({ id: '1' }))).toEqual({
      kind: 'applied',
      committed: false,
    });
    expect(await apply('joined', insert({ id: '2' }), insert({ id: '1' }))).toMatchObject({
      kind: 'refused',
      change: 1,
    });
    expect(await apply('joined', insert({ id: '3' }))).toEqual({
      kind: 'applied',
      committed: false,
    });
    expect((await rows('SELECT id FROM joined ORDER BY id')).flat()).toEqual(['1', '3']);
    await task('rollback');
    await task('setAutoCommit', true);
    expect(await rows('SELECT id FROM joined')).toEqual([]);
  });

  it('edits a result only where each row is one row of a table, and finds its keys both ways', async () => {
    const { run, table, fold } = world.db;
    await run(`CREATE TABLE team (id INT PRIMARY KEY, team VARCHAR(9));
      CREATE TABLE player (id INT PRIMARY KEY, name VARCHAR(9), team_id INT, FOREIGN KEY (team_id) REFERENCES team (id));
      CREATE VIEW teams AS SELECT * FROM team`);
    const plain = await sourceOf(
      'SELECT team AS title, id, id + 1 AS other FROM team WHERE id > 0 ORDER BY team',
    );
    expect(plain.target).toMatchObject({
      table: table('team'),
      key: [1],
      ownsRows: true,
      columns: [{ name: fold('team') }, { name: fold('id') }, null],
    });
    expect(plain.links).toEqual([
      { direction: 'children', from: [1], table: table('player'), columns: [fold('team_id')] },
    ]);
    const join = await sourceOf(
      'SELECT t.team, p.id, p.team_id FROM team t JOIN player p ON p.team_id = t.id',
    );
    expect(join.target).toMatchObject({ table: table('player'), ownsRows: false });
    expect(join.links).toEqual([
      { direction: 'parent', from: [2], table: table('team'), columns: [fold('id')] },
    ]);
    for (const sql of [
      'SELECT name FROM player',
      'SELECT a.id, b.name FROM player a, player b',
      'SELECT id, team FROM team UNION ALL SELECT id, name FROM player',
      'SELECT id, COUNT(*) FROM team GROUP BY id',
      'SELECT * FROM teams',
    ]) {
      expect((await sourceOf(sql)).target, sql).toBeNull();
    }
  });
}
