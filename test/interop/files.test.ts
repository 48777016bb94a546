import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeDatabase, extractBackup, listBackup } from '../../src-engine/index.ts';
import { saveBackup, saveDatabaseAs } from '../../src-engine/index.ts';
import { describeNeeding } from '../support/availability.mjs';
import { engine } from '../support/engine.mjs';
import { EVERY_OBJECT, PROBES } from '../support/every-object.mjs';
import { everyType } from '../support/every-type.mjs';
import { JAR, NEEDS_HSQLDB, hasHsqldb, startJudge } from '../support/judge.mjs';
import { CRASH, fingerprint, rowsFrom, scratchFolder, visit } from '../support/scratch.mjs';

const KEY = 'crypt_key=604a6105889da65326bf35790a923932';
const OPTIONS = {
  'no options': '',
  'compression and small blocks':
    ';hsqldb.script_format=3;hsqldb.lob_compressed=true;hsqldb.lob_file_scale=1;hsqldb.tx=mvcc',
  AES: `;${KEY};crypt_type=AES`,
  'AES in CBC mode': `;${KEY};crypt_type=AES/CBC/PKCS5Padding;crypt_iv=${'9a'.repeat(16)}`,
  'Blowfish with plain large objects': `;${KEY};crypt_type=blowfish;crypt_lobs=false`,
};
const TABLES = ['MEMORY', 'CACHED', 'TEXT'].map(everyType);
/** Compression and encryption take a large object in parts of 512 KB. */
const CREATE = [
  ...TABLES.flatMap(({ create }) => create),
  'CREATE TABLE book(body CLOB)',
  `INSERT INTO book VALUES REPEAT('0123456', 40000)`,
];
const READ = [...TABLES.flatMap(({ read }) => read), 'SELECT body FROM book'];
const change = (first) => TABLES.flatMap((table) => table.change(first));
const NOTES = [
  'CREATE TABLE note(id INT PRIMARY KEY, body CLOB)',
  `INSERT INTO note VALUES (1, 'one'), (2, REPEAT('two', 20000))`,
];

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'files shared with HSQLDB 2.7', () => {
  let judge;
  beforeAll(() => void (judge = startJudge({ zone: 'Asia/Tokyo' })));
  afterAll(() => judge.stop());

  it.each(Object.entries(OPTIONS))('passes every type to and fro, with %s', async (_, options) => {
    const folder = scratchFolder();
    const place = join(folder, 'düsseldorf db') + options;
    let rows = await visit(judge, place, [...CREATE, ...change(0), ...READ], CRASH);
    const before = fingerprint(folder);
    expect(await visit(engine, `${place};readonly=true`, READ)).toEqual(rows);
    expect(fingerprint(folder)).toEqual(before);
    const turns = [
      [engine, CRASH],
      [judge, {}],
      [engine, {}],
      [judge, CRASH],
      [engine, {}],
    ];
    for (const [turn, [visitor, stop]] of turns.slice(0, options ? 3 : 5).entries()) {
      const checkpoint = turn === 3 ? ['CHECKPOINT'] : [];
      const statements = [...READ, ...checkpoint, ...change(10 + 10 * turn), ...READ];
      const both = await visit(visitor, place, statements, stop);
      expect(both.slice(0, rows.length)).toEqual(rows);
      rows = both.slice(rows.length);
    }
    expect(await visit(judge, place, READ)).toEqual(rows);
  });

  it('makes the same database as HSQLDB does from the same statements', async () => {
    const [ours, theirs] = [scratchFolder(), scratchFolder()].map((folder) => join(folder, 'db'));
    const statements = [...CREATE, ...change(0), ...change(10)];
    await visit(engine, ours, statements, CRASH);
    expect(await visit(judge, ours, READ)).toEqual(
      await visit(judge, theirs, [...statements, ...READ]),
    );
  });

  it.each(['COMPACT', 'SCRIPT'])('trades files after SHUTDOWN %s', async (mode) => {
    const place = join(scratchFolder(), 'db');
    const stop = { stop: `SHUTDOWN ${mode}` };
    const rows = await visit(engine, place, [...CREATE, ...change(0), ...READ], stop);
    expect(await visit(judge, place, READ, stop)).toEqual(rows);
    expect(await visit(engine, place, READ)).toEqual(rows);
  });

  it('replays the log of every kind of object, with transactions interleaved', async () => {
    const place = join(scratchFolder(), 'db');
    const [first, second] = [
      await judge.connect(`jdbc:hsqldb:file:${place};hsqldb.tx=mvcc`),
      await judge.connect(`jdbc:hsqldb:file:${place}`),
    ];
    await rowsFrom(first, ...EVERY_OBJECT, ...NOTES, 'SET AUTOCOMMIT FALSE');
    await rowsFrom(second, 'SET AUTOCOMMIT FALSE', `INSERT INTO note VALUES (3, 'lost')`);
    await rowsFrom(first, `UPDATE note SET body = 'uno' WHERE id = 1`, 'COMMIT');
    await rowsFrom(first, 'SHUTDOWN IMMEDIATELY');
    const probes = [
      ...PROBES.filter((sql) => !/^insert|indexinfo/.test(sql)),
      'SELECT * FROM note',
    ];
    const ours = await visit(engine, `${place};readonly=true`, probes);
    expect(ours).toEqual(await visit(judge, place, probes));
  });

  it('keeps Java routines, triggers and rights that it cannot use itself', async () => {
    const place = join(scratchFolder(), 'db');
    const definitions = async () => {
      const lines = await visit(judge, place, ['SCRIPT']);
      const kept = lines.flat().filter((line) => !/^SET FILES CHECK| INDEX '/.test(line));
      return new Set(kept.map((line) => line.replaceAll('"DAY"', 'DAY')));
    };
    await visit(judge, place, [
      ...EVERY_OBJECT,
      `CREATE FUNCTION root(x DOUBLE) RETURNS DOUBLE LANGUAGE JAVA DETERMINISTIC NO SQL
         EXTERNAL NAME 'CLASSPATH:java.lang.Math.sqrt'`,
      'CREATE VIEW waves AS SELECT root(id) AS h FROM parent',
      `CREATE TRIGGER watcher AFTER DELETE ON numbered FOR EACH ROW QUEUE 0 CALL "com.example.Watcher"`,
      `CREATE AGGREGATE FUNCTION total(IN x INT, IN ends BOOLEAN, INOUT s INT, INOUT n INT) RETURNS INT
         BEGIN ATOMIC IF ends THEN RETURN s; END IF; SET s = COALESCE(s, 0) + x; RETURN NULL; END`,
      'CREATE ROLE clerk',
      'GRANT SELECT(id), UPDATE(day) ON parent TO clerk',
      'GRANT EXECUTE ON FUNCTION root TO clerk',
      'GRANT USAGE ON SEQUENCE ring TO reader WITH GRANT OPTION',
      'GRANT clerk TO reader',
      `ALTER USER reader SET INITIAL SCHEMA "Läter one"`,
      `SET DATABASE COLLATION "German" NO PAD`,
      'SET DATABASE SQL SYNTAX ORA TRUE',
      'SET DATABASE SQL NULLS FIRST FALSE',
      `SET DATABASE TEXT TABLE DEFAULTS 'fs=|'`,
    ]);
    const before = await definitions();
    await visit(engine, place, ['CHECKPOINT']);
    expect(await definitions()).toEqual(before);
  });

  it('leaves HSQLDB counts by which it frees no large object that is in use', async () => {
    const place = join(scratchFolder(), 'db');
    const read = ['note', 'twin', 'plain'].map((table) => `SELECT * FROM ${table}`);
    const rows = await visit(
      engine,
      place,
      [
        ...NOTES,
        'CREATE TABLE twin AS (SELECT * FROM note) WITH DATA',
        `CREATE TABLE plain AS (SELECT id, CAST(id AS VARCHAR(9)) AS body FROM note) WITH DATA`,
        'ALTER TABLE plain ALTER COLUMN body SET DATA TYPE CLOB',
        'CREATE TABLE gone AS (SELECT * FROM note) WITH DATA',
        'DELETE FROM note',
        'DROP TABLE gone',
        ...read,
      ],
      CRASH,
    );
    const churn = [`INSERT INTO note VALUES (5, 'x')`, 'DELETE FROM note', 'CHECKPOINT'];
    const refill = [`INSERT INTO note VALUES (6, REPEAT('y', 90000))`, 'DELETE FROM note'];
    expect(await visit(judge, place, [...churn, ...refill, ...read])).toEqual(rows);
  });

  it.each([
    'fs=|;vs=\\semi;ignore_first=true',
    'fs=\\t;all_quoted=true;qc=\\apos;encoding=UTF-16LE',
    'fs=~~;quoted=false;encoding=windows-1252',
    'vs=\\n;encoding=UTF-16',
  ])('shares a TEXT source with %s', async (options) => {
    const place = join(scratchFolder(), 'db');
    const header = options.includes('ignore_first') ? [`SET TABLE t SOURCE HEADER 'a title'`] : [];
    const read = 'SELECT * FROM t';
    await visit(judge, place, [
      'CREATE TEXT TABLE t(id INT PRIMARY KEY, code CHAR(2), name VARCHAR(20))',
      `SET TABLE t SOURCE 't.txt;${options}'`,
      ...header,
      `INSERT INTO t VALUES (1, 'é', 'a|b;c,d'), (2, NULL, 'x"y'), (3, 'z', NULL)`,
    ]);
    const rows = await visit(engine, place, [
      'INSERT INTO t SELECT id + 3, code, name FROM t',
      'DELETE FROM t WHERE id = 2',
      read,
    ]);
    expect(rows[0]).toEqual(['1', 'é ', 'a|b;c,d']);
    expect(await visit(judge, place, [read])).toEqual(rows);
  });

  it('imports the scripts that HSQLDB exports, and exports ones that it imports', async () => {
    for (const [from, to] of [
      [judge, engine],
      [engine, judge],
    ]) {
      const folder = scratchFolder();
      const table = 'CREATE TABLE t(id INT PRIMARY KEY, name VARCHAR(9), day DATE)';
      const rows = await visit(from, join(folder, 'from'), [
        table,
        `INSERT INTO t VALUES (1, 'é,''', '2020-01-02'), (2, NULL, NULL)`,
        `PERFORM EXPORT SCRIPT FOR DATABASE DATA TO '${folder}/rows.sql'`,
        `PERFORM EXPORT DATA FROM TABLE t TO '${folder}/rows.csv'`,
        `SCRIPT '${folder}/whole.script'`,
        'SELECT * FROM t',
      ]);
      const imported = await visit(to, join(folder, 'to'), [
        table,
        `PERFORM IMPORT SCRIPT DATA FROM '${folder}/rows.sql' STOP ON ERROR`,
        'SELECT * FROM t',
        'DELETE FROM t',
        `PERFORM IMPORT DATA INTO TABLE t FROM '${folder}/rows.csv' STOP ON ERROR`,
        'SELECT * FROM t',
      ]);
      expect(imported).toEqual([...rows, ...rows]);
      expect(await visit(engine, join(folder, 'whole'), ['SELECT * FROM t'])).toEqual(rows);
    }
  });

  it('saves a copy under a new key, which HSQLDB opens', async () => {
    const [from, to] = [scratchFolder(), scratchFolder()].map((folder) => join(folder, 'db'));
    const rows = await visit(judge, from, [...CREATE, ...change(0), ...READ], CRASH);
    await saveDatabaseAs(from, `jdbc:hsqldb:file:${to}${OPTIONS.AES}`);
    expect(describeDatabase(to)?.isEncrypted).toBe(true);
    expect(await visit(judge, to + OPTIONS.AES, READ)).toEqual(rows);
  });

  it('trades backups with DbBackup', async () => {
    const folder = scratchFolder();
    const at = (name) => join(folder, name);
    const dbBackup = (...words) =>
      execFileSync(
        'java',
        ['-XX:TieredStopAtLevel=1', '-cp', JAR, 'org.hsqldb.lib.tar.DbBackupMain', ...words],
        { stdio: 'pipe' },
      );
    const read = ['SELECT * FROM note'];
    const rows = await visit(judge, at('a/db;hsqldb.default_table_type=cached'), [
      ...NOTES,
      'CHECKPOINT', // HSQLDB's online backup leaves out what its log has yet to flush.
      `BACKUP DATABASE TO '${at('online.tar')}' NOT BLOCKING NOT COMPRESSED`,
      ...read,
    ]);
    dbBackup('--save', at('theirs.tar.gz'), at('a/db'));
    await saveBackup(at('ours.tar'), at('a/db'));
    await visit(engine, at('a/db'), [`BACKUP DATABASE TO '${at('dated')}/' BLOCKING`]);
    expect(listBackup(at('theirs.tar.gz'), ['.+script']).map(({ name }) => name)).toEqual([
      'db.script',
    ]);
    for (const name of ['theirs.tar.gz', 'online.tar']) {
      extractBackup(at(name), at(`from ${name}`));
      expect(await visit(engine, at(`from ${name}/db`), read)).toEqual(rows);
    }
    for (const name of ['ours.tar', join('dated', readdirSync(at('dated'))[0])]) {
      rmSync(at('b'), { recursive: true, force: true });
      dbBackup('--extract', at(name), at('b'));
      expect(await visit(judge, at('b/db'), read)).toEqual(rows);
    }
  });

  it.concurrent(
    'keeps HSQLDB out with its lock, and lets it in at once after',
    async ({ expect, onTestFinished }) => {
      const place = join(scratchFolder(onTestFinished), 'db');
      const waiter = startJudge();
      onTestFinished(() => waiter.stop());
      const ours = await engine.connect(`jdbc:hsqldb:file:${place}`);
      await rowsFrom(ours, ...NOTES);
      await expect(waiter.connect(`jdbc:hsqldb:file:${place}`)).rejects.toThrow(/lock/i);
      await ours.close();
      expect(statSync(`${place}.lck`, { throwIfNoEntry: false })).toBeUndefined();
      expect(await visit(waiter, place, ['SELECT COUNT(*) FROM note'])).toEqual([['2']]);
    },
  );

  it.concurrent(
    'respects the lock of HSQLDB, and reads a snapshot beside it',
    async ({ expect, onTestFinished }) => {
      const place = join(scratchFolder(onTestFinished), 'db');
      const theirs = await judge.connect(`jdbc:hsqldb:file:${place};hsqldb.write_delay=false`);
      const rows = await rowsFrom(theirs, ...CREATE, ...change(0), ...READ);
      await rowsFrom(theirs, 'SET AUTOCOMMIT FALSE', ...change(10));
      expect(describeDatabase(place)?.isLocked).toBe(true);
      await expect(engine.connect(`jdbc:hsqldb:file:${place}`)).rejects.toThrow(/locked.*snapshot/);
      expect(await visit(engine, `${place};snapshot=true`, READ, { stop: null })).toEqual(rows);
      expect(readFileSync(`${place}.lck`, 'latin1')).toMatch(/^HSQLLOCK/);
      await theirs.execute('SHUTDOWN');
    },
  );
});
