import {
  appendFileSync,
  existsSync,
  readFileSync,
  readdirSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, it, vi } from 'vitest';
import { run as backup } from '../../electron/cli/backup.ts';
import { run as salvage } from '../../electron/cli/salvage.ts';
import { disk } from '../../src-engine/files/io/disk.ts';
import { describeDatabase, extractBackup } from '../../src-engine/index.ts';
import { engine } from '../support/engine.mjs';
import { CRASH, fingerprint, rowsFrom, scratchFolder, visit } from '../support/scratch.mjs';

const MAKE = ['CREATE TABLE t(id INT PRIMARY KEY, body CLOB)', `INSERT INTO t VALUES (1, 'one')`];
const ONE = [['1', 'one']];
const ADD = `INSERT INTO t VALUES (2, 'two')`;
const STAY = { stop: null };

async function made(stop = {}) {
  const folder = scratchFolder();
  await visit(engine, join(folder, 'db'), MAKE, stop);
  return { folder, place: join(folder, 'db') };
}

it('makes no files for ifexists, and releases the lock with the last connection', async () => {
  const folder = scratchFolder();
  const place = join(folder, 'new/db');
  await expect(visit(engine, `${place};ifexists=true`, [])).rejects.toThrow(/does not exist/);
  expect(readdirSync(folder)).toEqual([]);
  const first = await engine.connect(`jdbc:hsqldb:file:${place}`);
  await visit(engine, place, MAKE, STAY);
  expect(describeDatabase(place)?.isLocked).toBe(true);
  await first.close();
  expect(readdirSync(join(folder, 'new')).sort()).toEqual([
    'db.lobs',
    'db.properties',
    'db.script',
  ]);
});

it('touches nothing when the password is wrong', async () => {
  const { folder, place } = await made(CRASH);
  const before = fingerprint(folder);
  await expect(visit(engine, place, [], { password: 'no' })).rejects.toMatchObject({
    sqlState: '28000',
  });
  expect(fingerprint(folder)).toEqual(before);
});

it('recovers in memory when the properties file says read-only', async () => {
  const { folder, place } = await made(CRASH);
  appendFileSync(`${place}.properties`, 'hsqldb.files_readonly=true\n');
  const before = fingerprint(folder);
  expect(await visit(engine, place, [ADD, 'TABLE t'])).toHaveLength(2);
  await expect(visit(engine, `${place};readonly=true`, [ADD])).rejects.toThrow(/25006/);
  expect(fingerprint(folder)).toEqual(before);
});

it('takes a checkpoint when the log outgrows its size', async () => {
  const { place } = await made();
  const wide = `INSERT INTO wide VALUES REPEAT('x', 400000)`;
  await visit(
    engine,
    place,
    ['SET FILES LOG SIZE 1', 'CREATE TABLE wide(a LONGVARCHAR)', wide, wide, wide, wide],
    CRASH,
  );
  expect(statSync(`${place}.log`).size).toBeLessThan(500_000);
  expect(await visit(engine, place, ['SELECT COUNT(*) FROM wide'])).toEqual([['4']]);
});

it('saves what was not logged once logging resumes', async () => {
  const { place } = await made();
  await visit(
    engine,
    place,
    ['SET FILES LOG FALSE', ADD, 'SET FILES LOG TRUE', 'DELETE FROM t WHERE id = 1'],
    CRASH,
  );
  expect(await visit(engine, place, ['TABLE t'])).toEqual([['2', 'two']]);
});

it.each([
  ['', 'SET FILES WRITE DELAY 5', 0],
  ['', 'SET FILES WRITE DELAY FALSE', 1],
  [';sync_commits=true', 'SET WRITE_DELAY TRUE', 1],
])(
  'with "%s" and %s syncs a commit %i times before it answers',
  async (options, setting, times) => {
    const { place } = await made();
    const connection = await engine.connect(`jdbc:hsqldb:file:${place}${options}`);
    await rowsFrom(connection, setting);
    using sync = vi.spyOn(disk, 'sync');
    await rowsFrom(connection, 'INSERT INTO t(id) VALUES 2');
    expect(sync).toHaveBeenCalledTimes(times);
    await connection.close();
  },
);

it('keeps the properties of the URL that made it, in their old spellings too', async () => {
  const place = join(scratchFolder(), 'db');
  const old = 'hsqldb.cache_scale=10;hsqldb.cache_size_scale=8;sql.enforce_strict_size=false';
  await visit(
    engine,
    `${place};${old};hsqldb.log_size=7;hsqldb.default_table_type=cached;textdb.fs=|`,
    [],
  );
  expect((await visit(engine, place, ['SCRIPT'])).flat()).toEqual(
    expect.arrayContaining([
      'SET FILES LOG SIZE 7',
      'SET FILES CACHE ROWS 3072',
      'SET FILES CACHE SIZE 768',
      'SET DATABASE SQL SIZE FALSE',
      'SET DATABASE DEFAULT TABLE TYPE CACHED',
      `SET DATABASE TEXT TABLE DEFAULTS 'textdb.fs=|'`,
    ]),
  );
});

it('says that files are of an older version, and leaves them so until something changes', async () => {
  const { folder, place } = await made();
  writeFileSync(`${place}.properties`, 'version=2.3.4\nmodified=no\n');
  const before = fingerprint(folder);
  expect(describeDatabase(place)).toMatchObject({ version: '2.3.4', isOlderVersion: true });
  expect([await visit(engine, place, ['TABLE t']), fingerprint(folder)]).toEqual([ONE, before]);
});

it('reads the script of version 1.6, which is itself a log', async () => {
  const place = join(scratchFolder(), 'db');
  writeFileSync(`${place}.properties`, 'version=1.6\nmodified=no\n');
  writeFileSync(
    `${place}.script`,
    `CREATE TABLE T(ID INTEGER IDENTITY PRIMARY KEY,FLAG BIT,N VARCHAR(1))
GRANT ALL ON CLASS "java.lang.Math" TO PUBLIC
CREATE USER SA PASSWORD "" ADMIN
CREATE ALIAS DAYNAME FOR "org.hsql.Library.dayname"
INSERT INTO T VALUES(0,true,'zero')
/*C1*/CONNECT USER sa PASSWORD ""
INSERT INTO T VALUES(1,false,'one')
SET AUTOCOMMIT FALSE
DELETE FROM T WHERE ID=0
ROLLBACK
/*C2*/CONNECT USER sa PASSWORD ""
DELETE FROM T WHERE ID=1
/*C1*/DISCONNECT
`,
  );
  expect(await visit(engine, place, ['TABLE t'])).toEqual([['0', 'TRUE', 'zero']]);
});

it('reads res: from a folder and from a jar, with large objects and a TEXT source', async () => {
  const { folder, place } = await made();
  const text = [
    'CREATE TEXT TABLE u(a INT)',
    `SET TABLE u SOURCE 'u.csv'`,
    'INSERT INTO u VALUES 7',
  ];
  await visit(engine, place, text, CRASH);
  appendFileSync(`${place}.log`, `SET TABLE U SOURCE '/u.csv'\n`);
  const jar = join(scratchFolder(), 'app.jar');
  const entries = readdirSync(folder).map((name) => [
    `data/${name}`,
    readFileSync(join(folder, name)),
  ]);
  writeFileSync(jar, zipSync(Object.fromEntries(entries)));
  for (const address of [
    `/db;classpath=${folder}`,
    `/data/db;classpath=${jar}`,
    `${jar}!/data/db`,
  ]) {
    const connection = await engine.connect(`jdbc:hsqldb:res:${address}`);
    expect(await rowsFrom(connection, 'TABLE t', 'TABLE u')).toEqual([...ONE, ['7']]);
    await connection.close();
  }
});

it.each([
  ['copy.tar.gz', 'BLOCKING'],
  ['copy.tar', 'NOT BLOCKING NOT COMPRESSED'],
  ['copy.tar', 'SCRIPT NOT COMPRESSED'],
  ['copy/', 'BLOCKING AS FILES'],
])('backs up to %s %s what is committed', async (name, mode) => {
  const { folder, place } = await made();
  const other = await engine.connect(`jdbc:hsqldb:file:${place}`);
  if (mode.startsWith('NOT')) await rowsFrom(other, 'SET AUTOCOMMIT FALSE', ADD);
  await visit(engine, place, [`BACKUP DATABASE TO '${folder}/${name}' ${mode}`], STAY);
  await other.close();
  if (!name.endsWith('/')) extractBackup(join(folder, name), join(folder, 'copy'));
  expect(await visit(engine, join(folder, 'copy/db'), ['TABLE t'])).toEqual(ONE);
});

it('checks the indexes of a CACHED table', async () => {
  const { place } = await made();
  const statements = [
    'CREATE CACHED TABLE c(a INT, CONSTRAINT k PRIMARY KEY (a))',
    'INSERT INTO c VALUES 2, 1',
  ];
  const rows = await visit(engine, place, [...statements, 'PERFORM CHECK ALL TABLE INDEX']);
  expect(rows.map((row) => row[2])).toEqual(['rows 2', 'readable rows 2']);
});

it('saves, lists, extracts and salvages from the command line', async () => {
  const { folder, place } = await made(CRASH);
  using log = vi.spyOn(console, 'log').mockReturnValue();
  const archive = join(folder, 'a b.tgz');
  expect(await backup(['--save', archive, place])).toBe(0);
  expect(await backup(['--list', archive, '.+script'])).toBe(0);
  expect(log.mock.calls).toEqual([[expect.stringMatching(/ db\.script$/)]]);
  expect(await backup(['--extract', archive, join(folder, 'back')])).toBe(0);
  expect(await salvage([join(folder, 'back/db'), join(folder, 'saved')])).toBe(0);
  expect(log).toHaveBeenLastCalledWith('Everything could be read.');
  expect(existsSync(join(folder, 'saved.lobs'))).toBe(true);
  expect(await visit(engine, join(folder, 'saved'), ['TABLE t'])).toEqual(ONE);
});
