import { execFile } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it } from 'vitest';
import { connect, dump, planTransfer, restore, transfer } from '../../../src-engine/index.ts';
import { describeOn, folder, newDatabase, textsOf } from '../../drivers/databases.mjs';
import { IS_MARIADB } from '../../support/other-servers.mjs';
import { EVERY_TYPE, SHOP } from './fixtures.mjs';
import { replacingSuite } from './replacing.ts';

const SHARED = '../shared/databases';
const connections = [];
let files = 0;

async function open(url, sql?) {
  const connection = await connect(url);
  connections.push(connection);
  if (sql) await connection.execute(sql);
  return connection;
}
const database = async (kind, sql?) => open(await newDatabase(kind), sql);
const newPath = (ending = '.sql') => join(folder, `file${++files}${ending}`);
const messages = (remarks) =>
  remarks.map(({ object, message }) => `${object}: ${message}`).join('\n');
afterEach(() => Promise.all(connections.splice(0).map((connection) => connection.close())));

async function moved(source, target, options?) {
  const report = await transfer(source, target, options);
  expect(report.failures).toEqual([]);
  expect(report.tables.filter(({ verified }) => !verified)).toEqual([]);
  return report;
}

/** The rows and the keys of each table, without the names of schemas and constraints. */
async function contentsOf(connection) {
  const { introspector } = connection;
  const contents = {};
  for (const schema of (await introspector.schemas()).filter(({ system }) => !system)) {
    for (const table of (await introspector.tables(schema.name)).filter(
      ({ kind }) => kind === 'table',
    )) {
      const { columns, keys, foreignKeys } = await introspector.structure(table);
      const sorted = (list) => list.map((item) => JSON.stringify(item)).sort();
      contents[table.name] = {
        columns: columns.map(({ name, nullable, generated }) => [name, nullable, generated]),
        keys: sorted(keys.map((key) => [key.kind, key.columns])),
        links: sorted(
          foreignKeys.map((key) => [key.columns, key.target.name, key.targetColumns, key.onDelete]),
        ),
        rows: sorted(await textsOf(connection, `SELECT * FROM ${table.sqlName}`)),
      };
    }
  }
  return contents;
}

function hyperdesk(...words) {
  return new Promise<{ status; stdout; stderr }>((resolve) => {
    execFile(process.execPath, ['dist/cli.js', 'transfer', ...words], (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** SQL without quotes, in the letter case that the tables have there. */
const spelled = (connection, sql) =>
  connection.dialect.name === 'mysql'
    ? sql.replace(/\b(team|person|roster|head_count|ticket)\b/g, (name) => name.toUpperCase())
    : sql;

async function expectShop(db) {
  const rows = (sql) => textsOf(db, spelled(db, sql));
  const refuses = (sql) =>
    expect(db.execute(spelled(db, sql))).rejects.toMatchObject({
      sqlState: expect.stringMatching(/^23/),
    });
  expect(await rows('SELECT * FROM roster ORDER BY 1')).toEqual([
    ['1', 'a!'],
    ['2', 'A!'],
  ]);
  expect(await rows('SELECT * FROM head_count')).toEqual([['2']]);
  await db.execute(spelled(db, 'INSERT INTO team (boss) VALUES (NULL)'));
  expect(
    await rows('SELECT id, name, open, fee FROM team WHERE boss IS NULL AND since IS NOT NULL'),
  ).toEqual([['40', "it's", 'TRUE', '-1.50']]);
  await refuses("INSERT INTO team (name) VALUES ('a')");
  await refuses("INSERT INTO team (name) VALUES ('x')");
  await refuses("INSERT INTO team (name, boss) VALUES ('b', 9)");
  await refuses('INSERT INTO person VALUES (5, 9, NULL, NULL)');
  const schema = (await db.introspector.schemas()).find(({ current }) => current).name;
  const team = await db.introspector.structure({ schema, name: db.dialect.foldName('TEAM') });
  expect([team.comment, team.columns[1].comment, team.keys[1].name.toUpperCase()]).toEqual([
    "Who's who",
    'A \\ name',
    'ONE_NAME',
  ]);
}

describeOn(['hsql', 'postgres', 'mysql', 'sqlite'], 'from HSQLDB and back', (kind) => {
  it('carries every type, with values at its edges', async () => {
    const [source, there, back] = [
      await database('embedded', EVERY_TYPE),
      await database(kind),
      await database('embedded'),
    ];
    await source.execute('UPDATE edges SET object = ? WHERE id = 0', [
      Uint8Array.of(0xac, 0xed, 0, 5, 0x70),
    ]);
    await moved(source, there);
    await moved(there, back);
    expect(await contentsOf(back)).toEqual(await contentsOf(source));
    const [again, path] = [await database(kind), newPath()];
    await dump(source, path, { dialect: there.dialect.name });
    await restore(again, [path]);
    const copy = await database('embedded');
    await moved(again, copy);
    expect(await contentsOf(copy)).toEqual(await contentsOf(source));
  });

  it('carries defaults, identities, constraints, cycles, comments and views', async () => {
    const [source, there, back, twin] = [
      await database('embedded', SHOP),
      await database(kind),
      await database('embedded'),
      await database(kind),
    ];
    const { omissions } = await moved(source, there);
    const hasSequences = kind === 'mysql' ? IS_MARIADB : kind !== 'sqlite';
    expect(omissions.map(({ object }) => object).sort()).toEqual(
      hasSequences ? ['database'] : ['database', 'sequence TICKET'],
    );
    const returned = await moved(there, back);
    await moved(there, twin);
    expect(await contentsOf(back)).toEqual(await contentsOf(source));
    for (const db of [there, twin]) await expectShop(db);
    // The server rewrites || as CONCAT, which treats NULL in its own way.
    if (kind === 'mysql')
      expect(messages(returned.omissions)).toContain(
        'view `ROSTER`: The view, because it calls concat',
      );
    else await expectShop(back);
    if (hasSequences) expect(await textsOf(back, 'VALUES NEXT VALUE FOR ticket')).toEqual([['70']]);
  });

  it('restores definitions and rows apart, from either kind of dump', async () => {
    const source = await database('embedded', SHOP);
    for (const isNative of [true, false]) {
      const [there, path, dataPath] = [await database(kind), newPath(), newPath()];
      await dump(source, path, { dataPath, dialect: isNative ? there.dialect.name : undefined });
      expect(readFileSync(path, 'utf8')).not.toContain("'one'");
      await restore(there, [path]);
      expect(await restore(there, [dataPath])).toMatchObject({ rows: 4, failures: [] });
      await expectShop(there);
      await expect(restore(there, [path])).rejects.toThrow(/exist|already|taken/);
    }
  });

  it('leaves existing tables alone unless told otherwise', async () => {
    const [source, there] = [await database('embedded', SHOP), await database(kind)];
    expect((await transfer(source, there, { parts: 'definitions' })).failures).toEqual([]);
    await expect(transfer(source, there)).rejects.toThrow(/The target has .*team.* already/i);
    await moved(source, there, { existing: 'append' });
    await expectShop(there);
    expect((await transfer(source, there, { existing: 'skip' })).tables).toEqual([]);
    expect((await transfer(source, there, { existing: 'append' })).failures).toHaveLength(2);
    await expect(
      transfer(source, there, { existing: 'replace', tables: [{ name: 'team' }] }),
    ).rejects.toThrow('refers to it');
    await moved(source, there, { existing: 'replace' });
    await expectShop(there);
  });

  it('never replaces its own source, and copies within one database', async () => {
    const url = await newDatabase(kind);
    const [first, second] = [
      await open(url, 'CREATE TABLE t (n INT PRIMARY KEY); INSERT INTO t VALUES (1)'),
      await open(url),
    ];
    await expect(transfer(first, second, { existing: 'replace' })).rejects.toThrow(
      'both a source and a target',
    );
    await moved(first, second, { tables: [{ name: 't', to: 'u' }] });
    expect(await textsOf(first, 'SELECT * FROM t, u')).toEqual([['1', '1']]);
  });

  it('keeps hostile names and values as text', async () => {
    const text = `x'y"z\`\\'; DROP TABLE t; -- */ ? $1`;
    const [name, literal] = [`"${text.replaceAll('"', '""')}"`, `'${text.replaceAll("'", "''")}'`];
    const sql = `CREATE TABLE ${name} (${name} VARCHAR(60) DEFAULT ${literal} PRIMARY KEY, CHECK (${name} IN (${literal})));
      COMMENT ON TABLE ${name} IS ${literal}; INSERT INTO ${name} DEFAULT VALUES; CREATE VIEW v AS SELECT ${name} FROM ${name}`;
    const [source, there, restored, back, path] = [
      await database('embedded', sql),
      await database(kind),
      await database(kind),
      await database('embedded'),
      newPath(),
    ];
    expect((await moved(source, there)).omissions).toHaveLength(1);
    await dump(there, path, { dialect: there.dialect.name });
    await restore(restored, [path]);
    await moved(restored, back);
    expect(await contentsOf(back)).toEqual(await contentsOf(source));
    await back.execute(`DELETE FROM ${name}; INSERT INTO ${name} DEFAULT VALUES`);
    expect(await textsOf(back, 'SELECT * FROM v')).toEqual([[text]]);
  });

  it('leaves no half table when it is cancelled', async () => {
    const source = await database(
      'embedded',
      'CREATE TABLE t AS (SELECT * FROM UNNEST(SEQUENCE_ARRAY(1, 5000, 1)) x (n)) WITH DATA',
    );
    const [there, controller] = [await database(kind), new AbortController()];
    const onProgress = ({ stage }) => stage.startsWith('Verifying') && controller.abort();
    await expect(
      transfer(source, there, {}, { signal: controller.signal, onProgress }),
    ).rejects.toMatchObject({ name: 'AbortError' });
    expect((await moved(source, there)).tables[0].rows).toBe(5000);
  });

  if (kind === 'hsql') return;

  it('stops a table whose value would change, and can finish later', async () => {
    const [type, value, fitting] =
      kind === 'sqlite'
        ? ['DOUBLE', "CAST('NaN' AS DOUBLE)", 'TEXT']
        : ['TIMESTAMP(9)', "TIMESTAMP '2020-01-01 00:00:00.123456789'", 'VARCHAR(40)'];
    const source = await database(
      'embedded',
      `SET DATABASE SQL DOUBLE NAN FALSE; CREATE TABLE a (id INT PRIMARY KEY, v ${type});
      CREATE TABLE b (id INT REFERENCES a); INSERT INTO a VALUES (1, NULL), (2, ${value}); INSERT INTO b VALUES 2`,
    );
    const there = await database(kind);
    const { failures } = await transfer(source, there);
    expect(failures[0]).toMatch(
      /The table A was stopped. Row 2, column V: '(NaN|2020-01-01 00:00:00.123456789)'/,
    );
    await moved(source, there, {
      existing: 'skip',
      adjust: [{ name: 'a', types: { v: fitting } }],
    });
    await expect(transfer(source, there, { existing: 'replace' })).rejects.toThrow(
      'Nothing was transferred',
    );
    await expect(
      there.execute(kind === 'mysql' ? 'DELETE FROM A' : 'DELETE FROM a'),
    ).rejects.toMatchObject({ sqlState: expect.stringMatching(/^23/) });
  });

  it('reads one moment while others write', async () => {
    const url = await newDatabase(kind);
    const writer = await open(
      url,
      `${kind === 'sqlite' ? 'PRAGMA journal_mode = WAL;' : ''} CREATE TABLE a (n INT); CREATE TABLE b (n INT); INSERT INTO a VALUES (1)`,
    );
    const target = await database('embedded');
    const load = target.load.bind(target);
    target.load = async (...given) => (
      await writer.execute('INSERT INTO b VALUES (1)'),
      load(...given)
    );
    expect((await moved(await open(url), target)).tables.map(({ rows }) => rows)).toEqual([1, 0]);
  });

  it.runIf(existsSync(SHARED)).each(['chinook/chinook.script', 'odb-liang/liang.odb'])(
    'moves %s with one command each way',
    async (name) => {
      const [copy, there, back] = [newPath(''), await newDatabase(kind), newPath('')];
      const [source, file] = name.split('/');
      cpSync(join(SHARED, source), copy, { recursive: true });
      expect(await hyperdesk('--from', join(copy, file), '--to', there)).toMatchObject({
        status: 0,
        stderr: '',
      });
      expect(await hyperdesk('--from', there, '--to', back)).toMatchObject({
        status: 0,
        stderr: '',
      });
      const contents = async (path) =>
        contentsOf(await open(`jdbc:hsqldb:file:${path};readonly=true;shutdown=true`));
      expect(await contents(back)).toEqual(await contents(join(copy, file.replace('.script', ''))));
    },
  );
});

describeOn(
  ['embedded', 'hsql to Java', 'postgres', 'mysql', 'sqlite'],
  'replacing',
  replacingSuite,
);

describeOn(['postgres'], "another database's own types", () => {
  const SOURCE = `CREATE TYPE mood AS ENUM ('sad', 'glad');
    CREATE TABLE t (id serial PRIMARY KEY, n numeric, j jsonb DEFAULT '{}', m mood DEFAULT 'sad', d date, r real, i interval,
      u uuid DEFAULT gen_random_uuid(), a int[] DEFAULT '{1}', s varchar(9) CHECK (s IN ('a', 'b')), twice int GENERATED ALWAYS AS (id * 2) STORED);
    CREATE TABLE heir () INHERITS (t); CREATE INDEX lowered ON t (lower(s)) WHERE n > 0;
    INSERT INTO t (n, j, d, r, i, s) VALUES (1.50, '{"a": 1}', '2020-01-01', 1.1, '1 mon 2 days', 'a'), (1e25, NULL, NULL, NULL, NULL, NULL);
    INSERT INTO heir (id) VALUES (9)`;

  it('keeps them within that database', async () => {
    const [source, target] = [
      await database('postgres', `${SOURCE}; UPDATE t SET d = 'infinity', n = 'NaN' WHERE id = 2`),
      await database('postgres'),
    ];
    await moved(source, target);
    expect(await textsOf(target, 'SELECT * FROM t ORDER BY id')).toEqual(
      await textsOf(source, 'SELECT * FROM ONLY t ORDER BY id'),
    );
    expect(
      await target.introspector.definition({
        kind: 'index',
        schema: 'public',
        table: 't',
        name: 'lowered',
      }),
    ).toContain('WHERE');
    expect((await transfer(source, await database('embedded'))).failures.join()).toContain(
      "column d: 'infinity'",
    );
  });

  it('lists what others cannot take', async () => {
    const target = await database('embedded');
    const { omissions } = await moved(await database('postgres', SOURCE), target);
    for (const part of [
      'The type mood',
      'The formula of twice',
      'The index lowered',
      'Inheritance',
      'The default of u',
      'The default of a',
      'demands of j, i',
    ])
      expect(messages(omissions)).toContain(part);
    expect(await textsOf(target, 'SELECT n, j, m, r, twice FROM t WHERE id = 1')).toEqual([
      ['1.5', '{"a": 1}', 'sad', '1.1E0', '2'],
    ]);
    await expect(target.execute("INSERT INTO t (s) VALUES 'c'")).rejects.toMatchObject({
      sqlState: '23513',
    });
  });

  it('notices by the checksum when the target changes a value', async () => {
    const target = await database('postgres', 'CREATE TABLE t (j jsonb)');
    const source = await database(
      'embedded',
      `CREATE TABLE t (j VARCHAR(20)); INSERT INTO t VALUES '{"a":1}'`,
    );
    expect((await transfer(source, target, { parts: 'data' })).failures.join()).toContain(
      'changed some values',
    );
    expect(await textsOf(target, 'SELECT * FROM t')).toEqual([]);
  });
});

describeOn(['mysql'], "another database's own types", () => {
  it('carries floats, unsigned numbers and flags that are not flags', async () => {
    const source = await database(
      'mysql',
      `CREATE TABLE t (id BIGINT UNSIGNED PRIMARY KEY, f FLOAT, b BOOLEAN, y YEAR, e ENUM('a') DEFAULT 'a', s TIMESTAMP NULL, KEY (e));
      INSERT INTO t VALUES (18446744073709551615, 1234567.5, 2, 2020, 'a', '2020-01-01')`,
    );
    const target = await database('embedded');
    await moved(source, target);
    await moved(source, await database('mysql'));
    expect(await textsOf(target, 'SELECT id, f, b, y, e FROM t')).toEqual([
      ['18446744073709551615', '1234567.5E0', '2', '2020', 'a'],
    ]);
  });

  const SPOILT = String.raw`CREATE TABLE t (id INT PRIMARY KEY, a VARCHAR(9) DEFAULT 'é''\\😀', b TEXT DEFAULT ('é''\\😀?'),
    c VARBINARY(5) NOT NULL DEFAULT X'00ff41', d BLOB DEFAULT (X'00ff'), e VARCHAR(30) DEFAULT 'CURRENT_TIMESTAMP?',
    é VARCHAR(9), CONSTRAINT one CHECK (é IN ('é''\\', '😀')));
    INSERT INTO t (id, é) VALUES (1, '😀'); CREATE VIEW v AS SELECT id, 'é😀?' AS s FROM t`;

  it("carries the defaults, checks and views that the server's catalog misspells", async () => {
    const source = await database('mysql', SPOILT);
    for (const target of [await database('embedded'), await database('mysql')]) {
      const { omissions } = await moved(source, target, { names: 'upper' });
      expect(messages(omissions)).not.toMatch(/The (default|check|view)/);
      await target.execute('INSERT INTO T (ID) VALUES (2)');
      expect(
        await textsOf(target, 'SELECT A, B, C, D, E, S FROM T NATURAL JOIN V WHERE ID = 2'),
      ).toEqual([["é'\\😀", "é'\\😀?", '00ff41', '00ff', 'CURRENT_TIMESTAMP?', 'é😀?']]);
      await expect(target.execute("UPDATE T SET É = '?'")).rejects.toThrow(/one/i);
    }
  });

  it('keeps virtual and invisible columns, and the finer points of indexes', async () => {
    const source = await database(
      'mysql',
      `CREATE TABLE t (id INT INVISIBLE AUTO_INCREMENT PRIMARY KEY, é VARCHAR(20), v VARCHAR(30) AS (CONCAT(é, 'é')) VIRTUAL,
        at TIMESTAMP NULL ON UPDATE CURRENT_TIMESTAMP INVISIBLE, KEY part (é(3) DESC)
        /*!80016 , g POINT SRID 4326, KEY lowered ((LOWER(é)) DESC), KEY unseen (at) INVISIBLE */);
      INSERT INTO t (é) VALUES ('a')`,
    );
    const target = await database('mysql');
    await moved(source, target);
    const shown = async (db) =>
      (await textsOf(db, 'SHOW CREATE TABLE t'))[0][1].split(/,?\n/).sort();
    expect(await shown(target)).toEqual(await shown(source));
  });

  it.skipIf(IS_MARIADB)('lists a check that is not enforced, and does not enforce it', async () => {
    const source = await database(
      'mysql',
      'CREATE TABLE t (n INT, CONSTRAINT idle CHECK (n > 0) NOT ENFORCED)',
    );
    const target = await database('embedded');
    expect(messages((await moved(source, target)).omissions)).toContain(
      'idle, which is not enforced',
    );
    expect((await target.execute('INSERT INTO t VALUES 0')).updateCount).toBe(1);
  });

  it('folds names although the server has put those of the tables in lower case', async () => {
    const target = await database('embedded');
    await moved(
      await database('mysql', 'CREATE TABLE item (ID INT); INSERT INTO item VALUES (1)'),
      target,
    );
    expect(await textsOf(target, 'SELECT id FROM item')).toEqual([['1']]);
  });

  it('fits long keys and wide rows', async () => {
    const source = await database(
      'embedded',
      `CREATE TABLE t (k LONGVARCHAR PRIMARY KEY, a VARCHAR(9000), b VARCHAR(9000) DEFAULT 'b'); INSERT INTO t VALUES ('k', 'a', 'b')`,
    );
    expect(messages((await moved(source, await database('mysql'))).notes)).toMatch(
      /K is VARCHAR\(768\).*\n.*A is LONGTEXT/,
    );
  });
});

describe('Transfer', () => {
  it("widens types to what SQLite's columns really hold", async () => {
    const source = await database(
      'sqlite',
      `CREATE TABLE t (i INTEGER, v VARCHAR(2), d DATETIME, n NUMERIC(4,1), w INT, b TEXT, z TEXT);
      INSERT INTO t VALUES (5000000000, 'longer', '2020-01-01T10:00:00.25', 1.25, 'word', X'00', 'a' || char(0) || 'b')`,
    );
    const target = await database('embedded');
    expect((await moved(source, target)).notes).toHaveLength(6);
    expect(await textsOf(target, 'SELECT * FROM t')).toEqual([
      ['5000000000', 'longer', '2020-01-01 10:00:00.250', '1.25', 'word', '00', 'a\0b'],
    ]);
    const twin = await database('sqlite');
    await moved(source, twin);
    expect(await textsOf(twin, 'SELECT d || typeof(b) || hex(z) FROM t')).toEqual([
      ['2020-01-01T10:00:00.25blob610062'],
    ]);
  });

  it('goes past a view that SQLite cannot read, in the source and in the target', async () => {
    const broken = 'CREATE TABLE gone (n); CREATE VIEW v AS SELECT n FROM gone; DROP TABLE gone';
    const source = await database('sqlite', `${broken}; CREATE TABLE t (n INT)`);
    const { omissions, tables } = await moved(source, await database('sqlite', broken));
    expect(messages(omissions)).toMatch(/^view v: .* cannot be read: no such table/);
    expect(tables).toHaveLength(1);
  });

  it('gives SQLite only the checks that mean the same there', async () => {
    const source = await database(
      'embedded',
      `CREATE TABLE t (c CHAR(3) CHECK (c IN ('a', 'b')), d DECIMAL(30,1) CHECK (d < 90),
      n DECIMAL(5,1) CHECK (n / 2 > 0)); INSERT INTO t VALUES ('a', 9.5, 1); CREATE VIEW v AS SELECT d, c FROM t WHERE c = 'a'`,
    );
    const target = await database('sqlite');
    expect(messages((await moved(source, target)).omissions)).toMatch(
      /D is kept as text.*\n.*divides/,
    );
    expect(await textsOf(target, 'SELECT * FROM v')).toEqual([['9.5', 'a  ']]);
  });

  it('picks, renames and filters, and lists what that leaves out', async () => {
    const [source, target] = [await database('embedded', SHOP), await database('embedded')];
    const options = {
      tables: [{ name: 'team', to: 'other."Crew"', where: "name = 'A'" }, { name: 'roster' }],
    };
    const plan = await planTransfer(source, target, options);
    expect(plan.definitions).toContain('CREATE TABLE OTHER."Crew"');
    expect(messages(plan.omissions)).toMatch(
      /LED_BY, because PERSON is not transferred\n.*ROSTER.*PERSON, which is not transferred/,
    );
    await moved(source, target, options);
    expect(await textsOf(target, 'SELECT id FROM other."Crew"')).toEqual([['1']]);
    await expect(planTransfer(source, target, { tables: [{ name: 'nope' }] })).rejects.toThrow(
      'no table nope',
    );
    await expect(
      planTransfer(source, target, { tables: [{ name: 'team', where: 'nope' }] }),
    ).rejects.toThrow('The filter of TEAM');
  });

  it('says which foreign key a filter breaks', async () => {
    for (const kind of ['embedded', 'sqlite']) {
      const { failures } = await transfer(await database('embedded', SHOP), await database(kind), {
        adjust: [{ name: 'team', where: 'id = 1' }],
      });
      expect(failures).toEqual([expect.stringContaining('The table PERSON lacks a key')]);
    }
  });

  it('restores a dump that was edited and saved otherwise, and refuses one that was cut', async () => {
    const odd =
      "INSERT INTO edges (id, c7) VALUES (8, CAST('NaN' AS DOUBLE)), (9, CAST('-Infinity' AS DOUBLE))";
    const [source, path] = [await database('embedded', `${EVERY_TYPE}; ${odd}`), newPath()];
    await dump(source, path);
    const text = readFileSync(path, 'utf8');
    writeFileSync(path, Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'));
    const target = await database('embedded');
    await restore(target, [path]);
    expect(await contentsOf(target)).toEqual(await contentsOf(source));
    writeFileSync(path, text.slice(0, text.lastIndexOf('INSERT')));
    await expect(restore(await database('embedded'), [path])).rejects.toThrow('cut short');
    writeFileSync(path, `${text}\nSELECT nothing;`);
    await expect(restore(await database('embedded'), [path])).rejects.toThrow(
      `line ${text.split('\n').length + 1}:`,
    );
  });

  it('takes its choices from the command line', async () => {
    const [source, target, path] = [newPath('.db'), newPath('.db'), newPath()];
    await open(
      source,
      "CREATE TABLE t (n INTEGER, s TEXT); INSERT INTO t VALUES (1, 'a'), (2, 'b=c')",
    );
    const words = [
      '--from',
      source,
      '--rename',
      't=u',
      '--where',
      "t=s = 'b=c'",
      '--type',
      't.n=BIGINT',
    ];
    expect((await hyperdesk(...words, '--to', target, '--dry-run')).stdout).toMatch(
      /n +INTEGER -> BIGINT[^]*CREATE TABLE u/,
    );
    expect(existsSync(target)).toBe(false);
    expect((await hyperdesk(...words, '-d', path)).stdout).toContain('Dumped 1 row of 1 table');
    expect((await hyperdesk('-r', path, '--to', target)).stdout).toContain('Restored 1 row');
    expect((await hyperdesk(...words, '-d', source)).stderr).toContain('belongs to a database');
    expect(await hyperdesk(...words, '--to', target)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--existing'),
    });
  });
});
