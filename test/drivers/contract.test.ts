// What every driver promises, with the faults that users report in other tools.
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { connect } from '../../src-engine/index.ts';
import { describeOn, newDatabase, textsOf } from './databases.mjs';

const HOSTILE = `a'b"c\`d\\e; -- /* ? $1 é😀 %_`;
const ENDLESS = 'SELECT COUNT(*) FROM many a, many b, many c WHERE MOD(a.n + b.n, c.n + 2) = 1';
const ROUTINES = {
  hsqldb: `CREATE PROCEDURE p() MODIFIES SQL DATA BEGIN ATOMIC DECLARE i INT DEFAULT 0;
    WHILE i < 2 DO SET i = i + 1; END WHILE; INSERT INTO noted VALUES (CASE i WHEN 2 THEN 7 END); END; CALL p()`,
  postgres: `CREATE PROCEDURE p() LANGUAGE plpgsql AS $$ BEGIN PERFORM 1; INSERT INTO noted VALUES (7); END $$; CALL p()`,
  mysql: `DELIMITER //\nCREATE PROCEDURE p() BEGIN DO 1; INSERT INTO noted VALUES (7); END//\nDELIMITER ;\nCALL p()`,
  sqlite: `CREATE TRIGGER p AFTER INSERT ON noted BEGIN SELECT 1; UPDATE noted SET n = CASE n WHEN 1 THEN 7 END; END;
    INSERT INTO noted VALUES (1)`,
};
const MANY = 25_000;

const KINDS = ['embedded', 'hsql', 'hsql to Java', 'postgres', 'mysql', 'sqlite'];

describeOn(KINDS, 'the contract', (kind) => {
  let url, db, dialect, schema;
  const zone = process.env.TZ;
  const rows = (sql, parameters) => textsOf(db, sql, parameters);
  const tableNamed = (word) => ({ schema, name: dialect.foldName(word) });
  const column = (name, type, more) => ({
    name,
    type,
    nullable: true,
    defaultValue: null,
    generated: null,
    ...more,
  });
  const declared = (sqlKind, precision = 0, scale = 0) =>
    dialect.declareType({ kind: sqlKind, precision, scale });
  const runAll = async (statements) => {
    for (const sql of statements) await db.execute(sql);
  };
  const loadInto = async (table, blocks) =>
    db.load({ table, columns: (await db.introspector.structure(table)).columns }, blocks);

  beforeAll(async () => {
    url = await newDatabase(kind);
    db = await connect(url);
    dialect = db.dialect;
    schema = (await db.introspector.schemas()).find(({ current }) => current).name;
    await db.execute('CREATE TABLE many (n INTEGER PRIMARY KEY)');
    await loadInto(tableNamed('many'), [Array.from({ length: MANY }, (_, n) => [n])]);
  });
  afterEach(() => {
    if (zone === undefined) delete process.env.TZ;
    else process.env.TZ = zone;
  });
  afterAll(() => db.close());

  it('keeps big numbers exact, as values and in filters', async () => {
    await db.execute(`CREATE TABLE exact (b BIGINT, d ${declared('DECIMAL', 30, 4)})`);
    const [big, decimal] = [9007199254740993n, '12345678901234567890123456.7891'];
    await db.execute('INSERT INTO exact VALUES (?, ?), (?, ?)', [big, decimal, big - 1n, '0.5000']);
    const found = await db.query('SELECT b, d FROM exact WHERE b = ?', [big]);
    await found.next();
    expect([found.getObject(1), found.getObject(2), await found.next()]).toEqual([
      big,
      decimal,
      false,
    ]);
  });

  it('keeps doubles to the last bit', async () => {
    await db.execute(`CREATE TABLE doubles (n INTEGER, x ${declared('DOUBLE')})`);
    const values = [0.1, 1e-300, -0.9999999999999999, 1.7976931348623157e308, 5e-324, 2 ** 53];
    await (
      await db.prepare('INSERT INTO doubles VALUES (?, ?)')
    ).executeBatch(values.map((x, n) => [n, x]));
    const found = [];
    for await (const row of await db.query('SELECT x FROM doubles ORDER BY n'))
      found.push(row.getDouble(1));
    expect(found).toEqual(values);
  });

  it.each(['Asia/Tokyo', 'America/Los_Angeles'])(
    'shows times as stored under TZ=%s',
    async (name) => {
      process.env.TZ = name;
      await using other = await connect(url);
      const zoned = declared('TIMESTAMP WITH TIME ZONE');
      await other.execute(
        `CREATE TABLE times (d DATE, t ${declared('TIMESTAMP', 0, 3)}, z ${zoned})`,
      );
      await other.execute('INSERT INTO times VALUES (?, ?, ?)', [
        '2021-03-14',
        '2021-03-14 02:30:00.125',
        '2021-03-14 02:30:00+00:00',
      ]);
      const [[date, time, withZone]] = await textsOf(other, 'SELECT * FROM times');
      await other.execute('DROP TABLE times');
      expect([date, time]).toEqual(['2021-03-14', '2021-03-14 02:30:00.125']);
      expect(withZone).toMatch(/^2021-03-14 02:30:00\+0?0:00$/);
    },
  );

  it('keeps two columns of one name', async () => {
    expect(await rows('SELECT 1 AS id, 2 AS id FROM many WHERE n = 0')).toEqual([['1', '2']]);
  });

  it('gives sums and averages to the typed getters', async () => {
    const found = await db.query('SELECT SUM(n * 1.5), COUNT(*) FROM many WHERE n < 3');
    await found.next();
    expect([found.getDouble(1), found.getInt(2)]).toEqual([4.5, 3]);
  });

  it('tells where a column comes from', async () => {
    const { columns } = await db.query('SELECT n AS other FROM many WHERE n = 0');
    expect(columns[0].origin).toEqual({
      schema,
      table: dialect.foldName('many'),
      column: dialect.foldName('n'),
    });
  });

  it('takes a routine for one statement, and a blank line for no end', async () => {
    await db.execute(`CREATE TABLE noted (n INTEGER); ${ROUTINES[dialect.name]}`);
    expect((await db.execute('UPDATE noted SET n = 1\n\nWHERE n = 2')).updateCount).toBe(0);
    expect(await rows('SELECT n FROM noted')).toEqual([['7']]);
  });

  it('finds no parameter in quotes or comments', async () => {
    const sql = `SELECT '{"on":true}?' AS ${dialect.quoteName('paid?')} /* ? */ FROM many WHERE n = ? -- ?`;
    expect(await rows(sql, [3])).toEqual([['{"on":true}?']]);
    await expect(db.execute(sql, [3, 4])).rejects.toMatchObject({ sqlState: '07001' });
  });

  it('keeps hostile names and values as text', async () => {
    const table = { schema, name: HOSTILE.replace('😀', '') };
    const name = `${table.name}2`;
    const text = declared('VARCHAR', 100);
    const type = dialect.parseType(text);
    const definition = {
      columns: [
        column(name, text, { comment: `${name} */`, defaultValue: dialect.quoteText(name) }),
      ],
      keys: [{ name: `${name}k`, kind: 'unique', columns: [name] }],
      indexes: [{ name: `${name}i`, unique: false, columns: [name] }],
      foreignKeys: [],
      checks: [],
      comment: name,
    };
    await runAll(dialect.ddl.createTable(table, definition));
    const place = dialect.spellTable(table);
    await db.execute(
      `INSERT INTO ${place} VALUES (?), (${dialect.literal(`2${HOSTILE}\\`, type)})`,
      [`1${HOSTILE}`],
    );
    await loadInto(table, [[[`3${HOSTILE}\n\\.\r\t\\N`]]]);
    expect(await rows(`SELECT * FROM ${place} ORDER BY 1`)).toEqual([
      [`1${HOSTILE}`],
      [`2${HOSTILE}\\`],
      [`3${HOSTILE}\n\\.\r\t\\N`],
    ]);
    const found = await db.introspector.structure(table);
    expect(found).toMatchObject({
      comment: name,
      columns: [{ name, comment: `${name} */` }],
      keys: [{ name: `${name}k` }],
    });
    await db.execute(dialect.ddl.drop({ ...table, kind: 'table' }));
  });

  it('tells NULL from empty text and empty bytes, and carries a cell of 25 MB', async () => {
    await db.execute(
      `CREATE TABLE cells (n INTEGER, t ${declared('VARCHAR', 5)}, b ${declared('VARBINARY', 30_000_000)})`,
    );
    const large = Buffer.alloc(25_000_000, "\0'\\\xff", 'latin1');
    await (
      await db.prepare('INSERT INTO cells VALUES (?, ?, ?)')
    ).executeBatch([
      [1, null, null],
      [2, '', new Uint8Array()],
      [3, 'a', large],
    ]);
    expect(await rows('SELECT t, b FROM cells WHERE n < 3 ORDER BY n')).toEqual([
      [null, null],
      ['', ''],
    ]);
    const found = await db.query('SELECT b FROM cells WHERE n = 3');
    await found.next();
    expect(large.equals(found.getObject(1))).toBe(true);
    await db.execute('DROP TABLE cells');
  });

  it('takes and gives streams, also through an updatable result', async () => {
    const types = [declared('BLOB', 2 ** 24), declared('CLOB', 2 ** 24)];
    await db.execute(`CREATE TABLE streamed (n INTEGER PRIMARY KEY, b ${types[0]}, t ${types[1]})`);
    const bytes = Buffer.alloc(4_300_000, "\0'\\\xff", 'latin1');
    await db.execute('INSERT INTO streamed VALUES (1, ?, NULL)', [Readable.from([bytes])]);
    const found = await db.query('SELECT n, b, t FROM streamed', [], { updatable: true });
    await found.next();
    expect([found.getCharacterStream('T'), found.wasNull()]).toEqual([null, true]);
    found.updateObject('t', Readable.from(['é\ud83d', '\ude00']));
    await found.updateRow();
    expect(await text(found.getCharacterStream('T'))).toBe('é😀');
    expect(bytes.equals(await buffer(found.getBinaryStream('B')))).toBe(true);
    await db.execute('DROP TABLE streamed');
  });

  it('scrolls a result, which closes with its connection', async () => {
    const other = await connect(url);
    const sql = 'SELECT n FROM many WHERE n < 6000 ORDER BY n';
    const statement = await other.prepare(sql, { scrollable: true });
    const { resultSet: found } = await statement.execute();
    const seen = [];
    for (const row of [-1, 2, 5500]) seen.push(await found.absolute(row), found.getInt('N'));
    expect(seen).toEqual([true, 5999, true, 1, true, 5499]);
    await other.close();
    await expect(found.previous()).rejects.toMatchObject({ sqlState: '24501' });
    await expect(statement.execute()).rejects.toMatchObject({ sqlState: '07501' });
  });

  it('counts the rows that an update matched, and gives generated keys', async () => {
    const keys = [{ name: '', kind: 'primary', columns: [dialect.foldName('id')] }];
    const columns = [
      column(dialect.foldName('id'), 'INTEGER', { generated: 'identity', nullable: false }),
      column(dialect.foldName('v'), 'INTEGER'),
    ];
    await runAll(
      dialect.ddl.createTable(tableNamed('counted'), {
        columns,
        keys,
        foreignKeys: [],
        indexes: [],
        checks: [],
      }),
    );
    await db.execute('INSERT INTO counted (v) VALUES (5)');
    const { generatedKeys } = await db.execute('INSERT INTO counted (v) VALUES (?)', [5], {
      generatedKeys: true,
    });
    await generatedKeys.next();
    expect(generatedKeys.getInt(1)).toBe(2);
    expect((await db.execute('UPDATE counted SET v = 5')).updateCount).toBe(2);
    expect((await db.execute('CREATE TABLE uncounted (n INTEGER)')).updateCount).toBe(0);
  });

  it('commits, rolls back, and rolls back on closing', async () => {
    await db.execute('CREATE TABLE work (n INTEGER)');
    const other = await connect(url);
    await other.setAutoCommit(false);
    for (const [n, end] of ['commit', 'rollback', 'close'].entries()) {
      await other.execute('INSERT INTO work VALUES (?)', [n]);
      await other[end]();
    }
    await db.execute('INSERT INTO work VALUES (9)');
    expect(await rows('SELECT n FROM work ORDER BY n')).toEqual([['0'], ['9']]);
  });

  it('edits the one row that a key of two columns names, and none of two twins', async () => {
    await db.execute(`CREATE TABLE pair (a BIGINT, b INTEGER, v INTEGER, PRIMARY KEY (a, b)); CREATE TABLE twin (v INTEGER);
      INSERT INTO pair VALUES (9007199254740992, 1, 0), (9007199254740993, 1, 0), (9007199254740993, 2, 0); INSERT INTO twin VALUES (0), (0)`);
    const found = await db.query(
      'SELECT a, b, v FROM pair WHERE a = 9007199254740993 AND b = 1',
      [],
      { updatable: true },
    );
    await found.next();
    found.updateObject(3, 7);
    await found.updateRow();
    expect(await rows('SELECT v FROM pair ORDER BY a, b')).toEqual([['0'], ['7'], ['0']]);
    const twins = await db.query('SELECT v FROM twin', [], { updatable: true });
    await twins.next();
    await expect(async () => {
      twins.updateObject(1, 7);
      await twins.updateRow();
    }).rejects.toMatchObject({ name: 'SqlError' });
    expect(await rows('SELECT v FROM twin')).toEqual([['0'], ['0']]);
  });

  it('loads all rows or none', async () => {
    await expect(loadInto(tableNamed('many'), [[[-1]], [[5]]])).rejects.toMatchObject({
      sqlState: expect.stringMatching(/^23/),
    });
    function* failing() {
      yield [[-1]];
      throw new Error('no more');
    }
    await expect(loadInto(tableNamed('many'), failing())).rejects.toThrow('no more');
    expect(await rows('SELECT COUNT(*) FROM many')).toEqual([[String(MANY)]]);
  });

  it('goes on after an error, which has a state', async () => {
    await expect(db.execute('SELECT * FROM nowhere')).rejects.toMatchObject({
      name: 'SqlError',
      sqlState: expect.stringMatching(/^42/),
    });
    expect(await rows('SELECT n FROM many WHERE n = 1')).toEqual([['1']]);
  });

  it('runs other statements while a result is open', async () => {
    let [count, sum] = [0, 0];
    for await (const row of await db.query('SELECT n FROM many')) {
      sum += row.getInt(1);
      if (count++ % 10_000 === 5)
        expect(await rows('SELECT n FROM many WHERE n = 2')).toEqual([['2']]);
    }
    expect([count, sum]).toEqual([MANY, (MANY * (MANY - 1)) / 2]);
  });

  // The hsql protocol states a result's size before its rows.
  if (!kind.startsWith('hsql')) {
    it('streams a result of 625 million rows, and leaves it without harm to the transaction', async () => {
      await db.execute('CREATE TABLE kept (n INTEGER)');
      await db.setAutoCommit(false);
      await db.execute('INSERT INTO kept VALUES (1)');
      const found = await db.query('SELECT a.n, b.n FROM many a, many b');
      expect(await found.next()).toBe(true);
      await found.close();
      await db.setAutoCommit(true);
      expect(await rows('SELECT n FROM kept')).toEqual([['1']]);
    });
  }

  it('stops a statement that is cancelled, and goes on', async () => {
    const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
    await using other = await connect(url, { cancelFlag });
    // The embedded engine holds its thread, so only its flag can stop it.
    if (kind === 'embedded') cancelFlag[0] = 1;
    let failure;
    const running = textsOf(other, ENDLESS).catch((error) => (failure = error));
    while (!failure)
      await Promise.race([running, setTimeout(150).then(() => failure ?? other.cancel())]);
    cancelFlag[0] = 0;
    expect(failure.sqlState).toMatch(/^(40502|57014|70100)$/);
    expect(await textsOf(other, 'SELECT n FROM many WHERE n = 1')).toEqual([['1']]);
  });

  it('refuses changes when read-only', async () => {
    const isHsqldb = dialect.name === 'hsqldb';
    await using other = await connect(url, { properties: isHsqldb ? {} : { readonly: 'true' } });
    if (isHsqldb) await other.execute('SET SESSION CHARACTERISTICS AS TRANSACTION READ ONLY');
    await expect(other.execute('DELETE FROM many')).rejects.toMatchObject({ sqlState: '25006' });
    await expect(other.execute('DROP TABLE many')).rejects.toMatchObject({ sqlState: '25006' });
    expect(await textsOf(other, 'SELECT n FROM many WHERE n = 1')).toEqual([['1']]);
  });

  it("keeps child rows, constraints and indexes when a parent's column changes", async () => {
    await db.execute(`CREATE TABLE parent (a INTEGER NOT NULL, b INTEGER NOT NULL, v VARCHAR(5), PRIMARY KEY (b, a),
        CONSTRAINT only_v UNIQUE (v), CONSTRAINT small CHECK (a < 10));
      CREATE INDEX by_a ON parent (a);
      CREATE TABLE child (x INTEGER, y INTEGER, CONSTRAINT link FOREIGN KEY (x, y) REFERENCES parent (b, a) ON DELETE CASCADE);
      CREATE VIEW seen AS SELECT x FROM child;
      INSERT INTO parent VALUES (1, 2, 'v'); INSERT INTO child VALUES (2, 1)`);
    const [parent, fold] = [tableNamed('parent'), (word) => dialect.foldName(word)];
    const before = await db.introspector.structure(parent);
    const changed = { ...before.columns[2], name: fold('w'), type: 'VARCHAR(50)' };
    await runAll(
      dialect.ddl.alterTable(parent, before, [
        { kind: 'alter-column', name: fold('v'), column: changed },
      ]),
    );
    const after = await db.introspector.structure(parent);
    expect(after).toMatchObject({
      columns: [
        { nullable: false },
        {},
        { name: fold('w'), sqlType: { kind: 'VARCHAR', precision: 50 } },
      ],
      keys: [
        { kind: 'primary', columns: ['b', 'a'].map(fold) },
        { name: fold('only_v'), columns: [fold('w')] },
      ],
      checks: [{ name: fold('small') }],
    });
    expect(after.indexes.filter(({ implied }) => !implied)).toMatchObject([{ name: fold('by_a') }]);
    expect((await db.introspector.structure(tableNamed('child'))).foreignKeys).toMatchObject([
      {
        name: fold('link'),
        target: parent,
        targetColumns: ['b', 'a'].map(fold),
        onDelete: 'CASCADE',
      },
    ]);
    expect(await rows('SELECT * FROM seen')).toEqual([['2']]);
    await expect(db.execute('INSERT INTO child VALUES (7, 7)')).rejects.toMatchObject({
      sqlState: expect.stringMatching(/^23/),
    });
  });

  it('answers every question about the structure', async () => {
    const { introspector } = db;
    expect(await introspector.tables(schema)).toContainEqual(
      expect.objectContaining({ ...tableNamed('seen'), kind: 'view' }),
    );
    expect(await introspector.views(schema)).toMatchObject([
      { query: expect.stringMatching(/^select/i) },
    ]);
    expect(await introspector.definition({ ...tableNamed('child'), kind: 'table' })).toMatch(
      /^CREATE .*TABLE/,
    );
    expect(await introspector.definition({ ...tableNamed('nowhere'), kind: 'table' })).toBe('');
    expect((await introspector.structure(tableNamed('nowhere'))).columns).toEqual([]);
    for (const table of introspector.structures ? await introspector.tables(schema) : []) {
      expect(await introspector.structures(schema)(table.name)).toEqual(
        await introspector.structure(table),
      );
    }
    const stored = [
      ...(await introspector.routines(schema)),
      ...(await introspector.triggers(schema)),
    ];
    expect(stored).toMatchObject([tableNamed('p')]);
    expect(await introspector.definition({ kind: 'trigger', ...stored[0] })).toMatch(/noted/i);
    for (const list of ['sequences', 'types', 'peculiarities'])
      expect(await introspector[list](schema)).toEqual([]);
    if (kind !== 'sqlite') {
      expect(await introspector.identityPositions(schema)).toEqual([
        { table: dialect.foldName('counted'), next: '3' },
      ]);
      const [admin] = (await introspector.grantees()).filter((each) => each.admin);
      expect(await introspector.grants(admin.name)).toBeInstanceOf(Array);
    }
  });
});
