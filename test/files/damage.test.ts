import {
  appendFileSync,
  existsSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { endArchive, writeEntry } from '../../src-engine/files/backup/tar-archive.ts';
import { fileOfBytes } from '../../src-engine/files/io/readable-file.ts';
import { connect, extractBackup, salvageDatabase, saveBackup } from '../../src-engine/index.ts';
import { engine } from '../support/engine.mjs';
import { CRASH, fingerprint, scratchFolder, visit } from '../support/scratch.mjs';

const IDS = 'SELECT id FROM t';
const OLD_SCRIPT = `CREATE SCHEMA PUBLIC AUTHORIZATION DBA
CREATE MEMORY TABLE T(ID INTEGER NOT NULL PRIMARY KEY,NAME VARCHAR)
CREATE USER SA PASSWORD ""
GRANT DBA TO SA
`;

/** Rows 1 and 2 are in the script, and 3 and 4 in the log. */
async function crashed() {
  const folder = scratchFolder();
  const place = join(folder, 'db');
  const [first, second, third, fourth] = [1, 2, 3, 4].map(
    (id) => `INSERT INTO t VALUES (${id}, 'n${id}')`,
  );
  const table = 'CREATE TABLE t(id INT PRIMARY KEY, name VARCHAR(9))';
  await visit(engine, place, [table, first, second, 'CHECKPOINT', third, fourth], CRASH);
  const edit = (ending, change) =>
    writeFileSync(place + ending, change(readFileSync(place + ending, 'latin1')), 'latin1');
  return { folder, place, edit };
}

async function refusal(folder, place) {
  const before = fingerprint(folder);
  const error = await connect(`jdbc:hsqldb:file:${place}`).catch((thrown) => thrown);
  expect(fingerprint(folder)).toEqual(before);
  return error.message;
}

async function salvaged(place) {
  const copy = join(scratchFolder(), 'saved');
  const { problems } = await salvageDatabase(place, copy);
  return { problems, ids: (await visit(engine, copy, [IDS])).flat() };
}

function odbOf(entries) {
  const folder = scratchFolder();
  const bytes = zipSync(
    Object.fromEntries(
      Object.entries<string>(entries).map(([name, content]) => [name, Buffer.from(content)]),
    ),
  );
  const place = join(folder, 'base.odb');
  writeFileSync(place, bytes);
  return { folder, place, bytes };
}

describe('damage', () => {
  it.each([
    ['.script', `VALUES(1,'n1')`, `VALUES(1,'n1`, ['2', '3', '4']],
    ['.script', `VALUES(2,'n2')`, `VALUES(1,'n2')`, ['1', '3', '4']],
    ['.log', `INTO T VALUES(3`, `INTO \0\0 VALUES(3`, ['1', '2', '4']],
  ])(
    'names the line of a %s in which %s became %s, and saves the others',
    async (ending, from, to, ids) => {
      const { folder, place, edit } = await crashed();
      const line = readFileSync(place + ending, 'latin1')
        .split(from)[0]
        .split('\n').length;
      edit(ending, (text) => text.replace(from, to));
      const where = `db${ending}, line ${line}:`;
      expect(await refusal(folder, place)).toContain(where);
      expect(await salvaged(place)).toEqual({ ids, problems: [expect.stringContaining(where)] });
    },
  );

  it('takes the whole commits of a log that is cut anywhere, and says where it ends', async () => {
    const { place } = await crashed();
    const log = readFileSync(`${place}.log`, 'latin1');
    for (let size = 0; size <= log.length; size += 3) {
      const kept = log.slice(0, size);
      writeFileSync(`${place}.log`, kept);
      await using connection = await connect(`jdbc:hsqldb:file:${place};readonly=true`);
      const isTorn = !/(^|\n|COMMIT)$/.test(kept);
      expect(connection.warnings).toEqual(
        isTorn ? [expect.stringMatching(/db\.log, line \d/)] : [],
      );
      expect(await visit(engine, place, [IDS], { stop: null })).toHaveLength(
        1 + kept.split('COMMIT').length,
      );
    }
  });

  it('opens a script that an editor saved, or that has lost its properties and log', async () => {
    const { place } = await crashed();
    const script = readFileSync(`${place}.script`, 'latin1')
      .replace('n1', '東京')
      .replaceAll('\n', '\r\n');
    const alone = join(scratchFolder(), 'db');
    writeFileSync(`${alone}.script`, Buffer.from(`\ufeff${script}`, 'utf16le'));
    expect(await visit(engine, `${alone}.script`, ['SELECT name FROM t'])).toEqual([
      ['東京'],
      ['n2'],
    ]);
  });

  it.each([
    ['modified=y', 4, []],
    ['modified=no', 2, [expect.stringMatching(/db\.log: It was left out/)]],
  ])('with %s in its properties, drops no log in silence', async (line, count, warnings) => {
    const { place, edit } = await crashed();
    edit('.properties', (text) => text.replace('modified=yes', line));
    await using connection = await connect(`jdbc:hsqldb:file:${place}`);
    expect(connection.warnings).toEqual(warnings);
    expect(await visit(engine, place, [IDS])).toHaveLength(count);
  });

  it('takes a row of version 1 without its bracket, unless its last value may be cut', async () => {
    const place = join(scratchFolder(), 'db');
    writeFileSync(`${place}.script`, `${OLD_SCRIPT}INSERT INTO T VALUES('1','a'\n`);
    expect(await visit(engine, place, ['TABLE t'])).toEqual([['1', 'a']]);
    appendFileSync(`${place}.script`, `INSERT INTO T VALUES(2,'b\n`);
    await expect(visit(engine, place, [])).rejects.toThrow(/db\.script, line 6/);
  });

  it('keeps a whole-number column of version 1 whole, though a row has a fraction', async () => {
    const place = join(scratchFolder(), 'db');
    const rows = `INSERT INTO T VALUES(1,'a')\nINSERT INTO T VALUES(9.25,'b')\n`;
    writeFileSync(`${place}.script`, OLD_SCRIPT + rows);
    expect(await salvaged(place)).toEqual({ ids: ['1', '9'], problems: [] });
  });

  it('gives a schema without an owner one that the next script can name', async () => {
    const { place, edit } = await crashed();
    edit('.script', (text) => text.replace('ALTER SEQUENCE', 'CREATE SCHEMA MINE\n$&'));
    const owner = `SELECT schema_owner FROM information_schema.schemata WHERE schema_name = 'MINE'`;
    await visit(engine, place, ['CHECKPOINT']);
    expect(await visit(engine, place, [owner])).toEqual([['DBA']]);
  });

  it('salvages a log whose script is gone', async () => {
    const place = join(scratchFolder(), 'db');
    await visit(engine, place, ['CREATE TABLE t(id INT)', 'INSERT INTO t VALUES 7'], CRASH);
    rmSync(`${place}.script`);
    const problems = [expect.stringMatching(/SA was added/)];
    expect(await salvaged(place)).toEqual({ ids: ['7'], problems });
  });

  it('takes rows as people add them, and a NULL that HSQLDB would load', async () => {
    const { place, edit } = await crashed();
    const rows = [
      `// mine`,
      `insert  into t\tvalues ( 5 ,\t'e' ) ; -- five`,
      'INSERT INTO T VALUES(6,NULL)',
    ];
    edit(
      '.script',
      (text) => `${text.replace('NAME VARCHAR(9)', '$& NOT NULL')}${rows.join('\n')}`,
    );
    await using connection = await connect(`jdbc:hsqldb:file:${place}`);
    expect(connection.warnings).toEqual([expect.stringMatching(/T\.NAME is NOT NULL, but holds/)]);
    const odd = `${IDS} WHERE name IS NULL OR name = 'e'`;
    expect(await visit(engine, place, [odd])).toEqual([['5'], ['6']]);
    expect(readFileSync(`${place}.script`, 'latin1')).toContain('NAME VARCHAR(9) NOT NULL');
  });

  it.each(['CREATE VIEW PUBLIC.V (A) AS SELECT GONE FROM PUBLIC.T', 'SET DATABASE SQL GONE TRUE'])(
    'reads the tables beside %s, but never drops it from the files',
    async (line) => {
      const { folder, place, edit } = await crashed();
      edit('.script', (text) => `${text}${line}\n`);
      expect(await refusal(folder, place)).toMatch(/db\.script, line \d+: .*readonly=true/);
      await using connection = await connect(`jdbc:hsqldb:file:${place};readonly=true`);
      expect(connection.warnings).toEqual([expect.stringMatching(/line \d+: .* left out/)]);
      expect(await visit(engine, place, [IDS], { stop: null })).toHaveLength(4);
    },
  );

  it('tells a wrong key and a missing one from damage', async () => {
    const folder = scratchFolder();
    const keyed = (digits) => `${join(folder, 'db')};crypt_type=AES;crypt_key=${digits.repeat(16)}`;
    await visit(engine, keyed('11'), []);
    expect(await refusal(folder, keyed('22'))).toMatch(/crypt_key or the crypt_type is wrong/);
    expect(await refusal(folder, join(folder, 'db'))).toMatch(/If the database is encrypted/);
  });

  it('saves the beginning of an .odb that is cut short', async () => {
    const rows = Array.from(
      { length: 3000 },
      (_, id) => `INSERT INTO T VALUES(${id},'${id * 7919}')\n`,
    );
    const { folder, place, bytes } = odbOf({ 'database/script': OLD_SCRIPT + rows.join('') });
    writeFileSync(place, bytes.subarray(0, bytes.length * 0.7));
    expect(await refusal(folder, place)).toMatch(/base\.odb, byte \d+: .*cut short/);
    expect((await salvaged(place)).ids.length).toBeGreaterThan(1500);
  });

  it.each([
    ['sdbc:embedded:firebird', /embedded Firebird/],
    [
      'jdbc:mysql://db.example/shop?password=secret',
      /link to a database elsewhere \(jdbc:mysql\)\./,
    ],
    ['jdbc:hsqldb:file:/data/shop;user=me', /elsewhere \(jdbc:hsqldb:file:\/data\/shop\)/],
  ])('says what an .odb for %s is', async (address, message) => {
    const content = `<office:database><db:connection-resource xlink:href="${address}"/>`;
    const { folder, place } = odbOf({ 'content.xml': content });
    expect(await refusal(folder, place)).toMatch(message);
  });

  it('does not make a new database over the remains of an old one', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'db.data'), 'rows');
    expect(await refusal(folder, join(folder, 'db'))).toMatch(/db\.script is missing/);
  });
});

describe('distrust', () => {
  it.each([
    `SCRIPT 'OUT'`,
    `BACKUP DATABASE TO 'OUT.tar' BLOCKING NOT COMPRESSED`,
    `PERFORM EXPORT SCRIPT FOR DATABASE TO 'OUT'`,
    `PERFORM EXPORT DATA FROM TABLE PUBLIC.T TO 'OUT'`,
    `PERFORM IMPORT DATA INTO TABLE PUBLIC.T FROM 'OUT' STOP ON ERROR`,
    `CREATE SCHEMA S AUTHORIZATION DBA SCRIPT 'OUT'`,
    `CALL 1`,
    `UPDATE PUBLIC.T SET ID = ID + 10`,
  ])('runs no %s from a file', async (line) => {
    for (const ending of ['.script', '.log']) {
      const [{ folder, place }, elsewhere] = [await crashed(), scratchFolder()];
      appendFileSync(place + ending, `${line.replace('OUT', join(elsewhere, 'out'))}\n`);
      expect(await refusal(folder, place)).toMatch(`db${ending}, line`);
      expect(readdirSync(elsewhere)).toEqual([]);
    }
  });

  it('keeps the name of a Java method, and never calls it', async () => {
    const { place, edit } = await crashed();
    const routine = `CREATE FUNCTION PUBLIC.HOME(K VARCHAR(20)) RETURNS VARCHAR(99) LANGUAGE JAVA NO SQL EXTERNAL NAME 'CLASSPATH:java.lang.System.getProperty'`;
    edit('.script', (text) => text.replace('ALTER SEQUENCE', `${routine}\nALTER SEQUENCE`));
    await expect(visit(engine, place, [`CALL home('user.home')`])).rejects.toThrow(/Java/);
    expect(readFileSync(`${place}.script`, 'latin1')).toContain('java.lang.System.getProperty');
  });

  it('follows no link out of the folder', async () => {
    const [{ folder, place }, other] = [await crashed(), await crashed()];
    rmSync(`${place}.log`);
    symlinkSync(`${other.place}.log`, `${place}.log`);
    expect(await refusal(folder, place)).toMatch(/db\.log is a link to a file outside/);
  });

  it('refuses bombs', async () => {
    const blanks = Buffer.alloc(70 << 20, ' ');
    const { folder, place } = await crashed();
    writeFileSync(`${place}.script`, gzipSync(blanks));
    expect(await refusal(folder, place)).toMatch(/unpacks to over/);
    const odb = odbOf({ 'database/script': OLD_SCRIPT });
    const claim = Buffer.from(odb.bytes);
    claim.writeUInt32LE(4e9, claim.indexOf('PK\x01\x02') + 24);
    writeFileSync(odb.place, claim);
    expect(await refusal(odb.folder, odb.place)).toMatch(/unpacks to over/);
  });

  it('refuses a record of an absurd length', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'db.properties'), 'version=1.8.0\nhsqldb.script_format=1\n');
    writeFileSync(join(folder, 'db.script'), Buffer.from('00ffffff0102', 'hex'));
    expect(await refusal(folder, join(folder, 'db'))).toMatch(
      /db\.script, byte 0: The file ends too early/,
    );
  });

  it.each(['../out', '/out', 'a/../../out', 'C:\\out'])(
    'extracts nothing from a backup that has %s',
    (name) => {
      const folder = scratchFolder();
      const archive = join(folder, 'bad.tar');
      const sink = { write: (bytes) => appendFileSync(archive, bytes), end() {} };
      for (const each of ['db.script', name]) writeEntry(sink, each, fileOfBytes(Buffer.from('x')));
      endArchive(sink);
      expect(() => extractBackup(archive, join(folder, 'in'))).toThrow(/outside the folder/);
      expect(fingerprint(folder)).toHaveLength(1);
    },
  );

  it('restores nothing from a backup that is cut short, and nothing over a database', async () => {
    const { folder, place } = await crashed();
    const archive = join(folder, 'all.tar.gz');
    await saveBackup(archive, place);
    expect(() => extractBackup(archive, folder)).toThrow(/already exists/);
    writeFileSync(archive, readFileSync(archive).subarray(0, -20));
    expect(() => extractBackup(archive, join(folder, 'in'))).toThrow(/cut short/);
    expect(existsSync(join(folder, 'in/db.script'))).toBe(false);
  });
});
