import {
  closeSync,
  existsSync,
  openSync,
  readFileSync,
  readdirSync,
  truncateSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { salvageDatabase } from '../../src-engine/index.ts';
import { checkTrees } from '../files/data/trees.mjs';
import {
  QUESTIONS,
  SMALL_CACHE,
  createTwin,
  numbers,
  outcomes,
  randomChanges,
} from '../files/data/twins.mjs';
import { describeNeeding } from '../support/availability.mjs';
import { engine } from '../support/engine.mjs';
import { everyType } from '../support/every-type.mjs';
import { JAR_1_8, NEEDS_HSQLDB, hasHsqldb, startJudge } from '../support/judge.mjs';
import { CRASH, fingerprint, rowsFrom, scratchFolder, visit } from '../support/scratch.mjs';

const SEED = Number(process.env.CACHED_SEED ?? 1);
const FILL = `INSERT INTO t SELECT n, MOD(n, 97), 'c' || n, REPEAT('x', 600) FROM ${numbers(10_001, 10_600)}`;
/** More than the smallest cache holds, so that it reaches the file. */
const UNCOMMITTED = [
  'SET AUTOCOMMIT FALSE',
  `UPDATE t SET k = 0, body = REPEAT('?', 1000) WHERE id > 10000`,
];
const OPTIONS = {
  'the usual scale': '',
  'scale 8, under MVCC': ';hsqldb.cache_file_scale=8;hsqldb.tx=mvcc',
  'scale 1024 and large data':
    ';hsqldb.cache_file_scale=1024;hsqldb.large_data=true;hsqldb.nio_data_file=false',
  'table spaces': ';hsqldb.files_space=true',
  AES: ';crypt_key=604a6105889da65326bf35790a923932;crypt_type=AES',
};

function zipped(folder, nameOf) {
  const names = readdirSync(folder).filter((name) =>
    /^db\.(script|properties|data|backup|log)$/.test(name),
  );
  return zipSync(
    Object.fromEntries(names.map((name) => [nameOf(name), readFileSync(join(folder, name))])),
    { level: 1 },
  );
}

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'CACHED tables shared with HSQLDB', () => {
  let [judge, old] = [];
  beforeAll(() => {
    judge = startJudge();
    old = startJudge({ jar: JAR_1_8, zone: 'Australia/Sydney' });
  });
  afterAll(() => Promise.all([judge.stop(), old.stop()]));

  it.each(Object.entries(OPTIONS))(
    'takes turns at changes and crashes, with %s',
    async (name, options) => {
      const place = join(scratchFolder(), 'db');
      const url = `jdbc:hsqldb:file:${place}${SMALL_CACHE};hsqldb.cache_rows=1000;hsqldb.cache_size=400${options}`;
      const model = await engine.connect(
        `jdbc:hsqldb:mem:${name.replace(/\W/g, '')};shutdown=true`,
      );
      await rowsFrom(model, ...createTwin('MEMORY', 't'), FILL);
      const space = name === 'table spaces' ? ['SET TABLE t NEW SPACE'] : [];
      await rowsFrom(
        await judge.connect(url),
        ...createTwin('CACHED', 't'),
        ...space,
        FILL,
        'SHUTDOWN',
      );
      const turns = [
        [engine, 'IMMEDIATELY'],
        [judge, 'IMMEDIATELY'],
        [engine, ''],
        [judge, ''],
        [engine, 'COMPACT'],
        [judge, ''],
      ] as const;
      for (const [turn, [visitor, stop]] of turns.entries()) {
        const statements = [
          ...QUESTIONS,
          ...randomChanges(SEED * 1000 + name.length * 10 + turn, 4),
          ...QUESTIONS,
        ].map((sql) => sql.replace('35000', '3500'));
        const connection = await visitor.connect(url);
        expect(await outcomes(connection, 't', statements)).toEqual(
          await outcomes(model, 't', statements),
        );
        if (stop === 'IMMEDIATELY')
          await rowsFrom(
            connection,
            'CHECKPOINT',
            'UPDATE t SET body = body WHERE k = 3',
            ...UNCOMMITTED,
          );
        await rowsFrom(await visitor.connect(url), `SHUTDOWN ${stop}`);
        expect(existsSync(`${place}.backup`)).toBe(stop === 'IMMEDIATELY');
        if (stop !== 'IMMEDIATELY' && name !== 'AES') checkTrees(place);
      }
      if (space.length > 0)
        expect(readFileSync(`${place}.script`, 'utf8')).toMatch(/^SET TABLE PUBLIC.T SPACE 8$/m);
      await model.close();
    },
  );

  it('orders an index of every type as HSQLDB searches it', async () => {
    const { create, change } = everyType('CACHED');
    const columns = Array.from({ length: 29 }, (_, at) => `c${at}`).concat('c31', 'c32');
    const made = [
      ...create,
      ...columns.map((each) => `CREATE INDEX by_${each} ON CACHED_keyed(${each})`),
      ...change(0),
    ];
    const searches = columns.map(
      (each) =>
        `SELECT a.id, b.id FROM CACHED_loose a JOIN CACHED_keyed b ON b.${each} = a.${each} ORDER BY 1, 2`,
    );
    const [ours, theirs] = [scratchFolder(), scratchFolder()].map((folder) => join(folder, 'db'));
    const expected = await visit(judge, theirs, [...made, ...searches]);
    const found = await visit(engine, ours, [...made, ...searches]);
    expect(await visit(judge, ours, searches)).toEqual(expected);
    expect(await visit(engine, theirs, searches)).toEqual(found);
    expect(found).toHaveLength(92);
    const checks = await visit(judge, ours, ['PERFORM CHECK ALL TABLE INDEX']);
    expect(checks.join('\n')).toContain('readable rows');
    expect(checks.join('\n')).not.toMatch(/error|unorder|loop|bad/i);
  });

  it('finds every row of an index that is ordered by a language', async () => {
    const place = join(scratchFolder(), 'db');
    const words = [
      'a b',
      'ab',
      'a-c',
      'Äb',
      'a c',
      '_z',
      'aB',
      'ß',
      'ss',
      '1',
      '-',
      'é',
      'z z',
      'za',
    ];
    const insert = (list) => `INSERT INTO t VALUES ${list.map((word) => `('${word}')`).join()}`;
    const count = (list) => list.map((word) => `SELECT COUNT(*) > 0 FROM t WHERE word = '${word}'`);
    const more = words.map((word) => `${word} ${word}`);
    await visit(judge, place, [
      'SET DATABASE COLLATION "German"',
      'CREATE CACHED TABLE t(word VARCHAR(9))',
      'CREATE INDEX i ON t(word)',
      insert(words),
    ]);
    for (const [visitor, statements] of [
      [engine, [...count(words), insert(more), ...count(more)]],
      [judge, count([...words, ...more])],
    ]) {
      expect((await visit(visitor, place, statements)).flat()).toEqual(Array(28).fill('TRUE'));
    }
  });

  it('keeps the past rows of a system-versioned table', async () => {
    const place = join(scratchFolder(), 'db');
    const read = [
      `SELECT id, v FROM t FOR SYSTEM_TIME FROM TIMESTAMP '2000-01-01 00:00:00' TO TIMESTAMP '9000-01-01 00:00:00' ORDER BY 1, 2`,
      'SELECT id, v FROM t',
    ];
    let rows = await visit(judge, place, [
      `CREATE CACHED TABLE t(id INT PRIMARY KEY, v INT, s TIMESTAMP GENERATED ALWAYS AS ROW START,
         e TIMESTAMP GENERATED ALWAYS AS ROW END, PERIOD FOR SYSTEM_TIME(s, e)) WITH SYSTEM VERSIONING`,
      'INSERT INTO t(id, v) VALUES (1, 0), (2, 0)',
      'UPDATE t SET v = 1 WHERE id = 1',
      ...read,
    ]);
    for (const visitor of [engine, judge, engine]) {
      const both = await visit(visitor, place, [...read, 'UPDATE t SET v = v + 1', ...read]);
      expect(both.slice(0, rows.length)).toEqual(rows);
      rows = both.slice(rows.length);
    }
    expect(rows).toHaveLength(11);
  });

  it('reads the records of large objects from CACHED system tables', async () => {
    const place = join(scratchFolder(), 'db');
    await visit(judge, place, [
      ...['BLOCKS', 'LOBS', 'LOB_IDS', 'PARTS'].map(
        (name) => `SET TABLE SYSTEM_LOBS.${name} TYPE CACHED`,
      ),
      'CREATE CACHED TABLE t(id INT PRIMARY KEY, body CLOB)',
      `INSERT INTO t VALUES (1, 'one'), (2, 'two')`,
    ]);
    expect(readFileSync(`${place}.script`, 'utf8')).toContain(
      'SET TABLE SYSTEM_LOBS.LOB_IDS INDEX',
    );
    await visit(engine, place, [`INSERT INTO t SELECT 3, body || '!' FROM t WHERE id = 2`]);
    expect(await visit(judge, place, ['SELECT body FROM t'])).toEqual([['one'], ['two'], ['two!']]);
  });

  it('shares rows whose positions need more than 32 bits', async () => {
    const place = join(scratchFolder(), 'db');
    const options = `${place};hsqldb.large_data=true;hsqldb.nio_data_file=false;hsqldb.cache_file_scale=8`;
    const add = (first) => `INSERT INTO t SELECT n, MOD(n, 7) FROM ${numbers(first, first + 99)}`;
    const read = ['SELECT COUNT(*), SUM(id) FROM t WHERE k = 3', 'SELECT SUM(k) FROM t'];
    await visit(judge, options, [
      'CREATE CACHED TABLE t(id INT PRIMARY KEY, k INT)',
      'CREATE INDEX i ON t(k)',
      add(0),
    ]);
    // A hole, which takes no room on the disk, brings the end of the file to just below 2^32 units.
    const end = Buffer.alloc(8);
    end.writeBigInt64BE(2n ** 35n - 2048n);
    const file = openSync(`${place}.data`, 'r+');
    writeSync(file, end, 0, 8, 12);
    closeSync(file);
    truncateSync(`${place}.data`, 2 ** 35 - 2048);
    let rows = await visit(engine, options, [add(100), ...read]);
    for (const [turn, visitor] of [judge, engine, judge].entries()) {
      const both = await visit(visitor, options, [
        ...read,
        add(200 + turn * 100),
        `DELETE FROM t WHERE MOD(id, 5) = ${turn}`,
        ...read,
      ]);
      expect(both.slice(0, 2)).toEqual(rows);
      rows = both.slice(2);
    }
    expect(await visit(engine, options, ['CHECKPOINT DEFRAG', ...read])).toEqual(rows);
    expect(await visit(judge, options, read)).toEqual(rows);
  });

  it('reads a crashed database from inside a jar', async () => {
    const folder = scratchFolder();
    const read = QUESTIONS.map((sql) => sql.replace('@', 't'));
    const connection = await judge.connect(`jdbc:hsqldb:file:${join(folder, 'db')}${SMALL_CACHE}`);
    const rows = await rowsFrom(
      connection,
      ...createTwin('CACHED', 't'),
      FILL,
      'CHECKPOINT',
      'DELETE FROM t WHERE k > 50',
      ...read,
      'SHUTDOWN IMMEDIATELY',
    );
    writeFileSync(
      join(folder, 'app.jar'),
      zipped(folder, (name) => `data/${name}`),
    );
    const ours = await engine.connect(
      `jdbc:hsqldb:res:/data/db;classpath=${join(folder, 'app.jar')}`,
    );
    expect(await rowsFrom(ours, ...read)).toEqual(rows);
    await ours.close();
  });

  const OLD_TABLES = [
    'CREATE CACHED TABLE p(id INT PRIMARY KEY)',
    `CREATE CACHED TABLE t(id INT PRIMARY KEY, p INT, price DECIMAL, name VARCHAR(3), day DATE, raw VARBINARY,
       FOREIGN KEY (p) REFERENCES p(id), UNIQUE (name))`,
    'CREATE INDEX by_day ON t(day)',
    'CREATE INDEX by_raw ON t(raw)',
    'INSERT INTO p VALUES (1)',
    `INSERT INTO t VALUES (1, 1, 0.125, 'a', '2001-01-01', 'ff')`,
    `INSERT INTO t VALUES (2, NULL, 7, 'a longer name', '2001-07-01', '01')`,
    ...Array.from(
      { length: 8 },
      (_, power) =>
        `INSERT INTO t SELECT id + ${2 << power}, p, price, name || '-${power}', day, raw FROM t`,
    ),
  ];
  const OLD_QUESTIONS = [
    'SELECT COUNT(*) FROM t WHERE price = 0.125',
    `SELECT id, day FROM t WHERE name = 'a longer name-3'`,
    `SELECT COUNT(*), MAX(id) FROM t WHERE day = '2001-01-01'`,
    `SELECT COUNT(*) FROM t a JOIN t b ON b.raw = a.raw WHERE a.id = 1`,
    'SELECT COUNT(*) FROM t JOIN p ON t.p = p.id',
  ];

  it.each([
    ['scale 1', []],
    ['scale 8', ['SET PROPERTY "hsqldb.cache_file_scale" 8']],
  ])('recovers a crash of 1.8 in memory, with %s', async (name, settings) => {
    const folder = scratchFolder();
    const place = join(folder, 'db');
    await visit(old, place, ['SET WRITE_DELAY FALSE', ...settings]);
    await visit(old, place, OLD_TABLES);
    const changes = [
      'DELETE FROM t WHERE id BETWEEN 100 AND 200',
      `UPDATE t SET day = '2001-01-01' WHERE id > 450`,
    ];
    const rows = await visit(old, place, [...changes, ...OLD_QUESTIONS], CRASH);
    // Whatever the crash has left of the file, the backup stands for it.
    writeFileSync(`${place}.data`, readFileSync(`${place}.data`).fill(7, 64));
    expect(readFileSync(`${place}.properties`, 'latin1')).toContain(
      `cache_file_scale=${name.at(-1)}`,
    );
    writeFileSync(
      join(folder, 'base.odb'),
      zipped(folder, (name) => `database/${name.slice(3)}`),
    );
    const before = fingerprint(folder);
    expect(await visit(engine, place, OLD_QUESTIONS)).toEqual(rows);
    expect(await visit(engine, join(folder, 'base.odb'), OLD_QUESTIONS)).toEqual(rows);
    expect(fingerprint(folder)).toEqual(before);
  });

  it('reports and salvages a data file of 1.8 that is cut short', async () => {
    const folder = scratchFolder();
    const place = join(folder, 'db');
    await visit(old, place, OLD_TABLES);
    truncateSync(
      `${place}.data`,
      readFileSync(`${place}.data`).indexOf('a longer name-0-1-2-3-4-5') + 2,
    );
    await expect(visit(engine, place, ['SELECT * FROM t'])).rejects.toThrow(
      /db\.data, byte \d+: A row of T is missing/,
    );
    const { tables } = await salvageDatabase(place, join(folder, 'copy'));
    expect(tables.map(({ rows }) => rows)).toEqual([1, 127]);
    expect(await visit(judge, join(folder, 'copy'), ['SELECT SUM(price) FROM t'])).toEqual([
      ['449.000'],
    ]);
  });
});
