// Files of versions whose jars are not at hand, laid out as docs/cached-tables.md describes them.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { engine } from '../../support/engine.mjs';
import { CRASH, fingerprint, scratchFolder, visit } from '../../support/scratch.mjs';
import { checkTrees } from './trees.mjs';

const integers = (...values) => Buffer.from(Int32Array.from(values).buffer).swap32();
const doubleOf = (value) => Buffer.from(Float64Array.of(value).buffer).swap64();
const spelled = (type, text) =>
  Buffer.concat([integers(type), integers(Buffer.byteLength(text)).subarray(2), Buffer.from(text)]);
const record = (size, ...parts) => Buffer.concat([integers(size), ...parts], size);

function files(contents) {
  const folder = scratchFolder();
  for (const [ending, content] of Object.entries<string | Buffer>(contents))
    writeFileSync(join(folder, `db.${ending}`), content);
  return { folder, place: join(folder, 'db') };
}

it('reads the spelled values of 1.6, whose nodes follow the age of the indexes', async () => {
  const [first, second] = [32, 32 + 256];
  const values = [
    spelled(-5, '9007199254740993'),
    spelled(3, '-1.125'),
    spelled(7, '2.5'),
    Buffer.concat([integers(8), doubleOf(0.1)]),
    spelled(-7, 'true'),
    spelled(91, '1999-12-31'),
    spelled(92, '23:59:58'),
    spelled(93, '2001-02-03 04:05:06.7'),
    Buffer.concat([spelled(-3, '**'), integers(1), Buffer.of(255)]),
  ];
  const above = (left, right) => integers(right ? 1 : -1, left, right, 0);
  const below = integers(0, 0, 0, first);
  const { folder, place } = files({
    properties: 'version=1.6\nmodified=no\n',
    script: [
      `CREATE CACHED TABLE T(ID INTEGER PRIMARY KEY,NAME VARCHAR,A BIGINT,B DECIMAL,C REAL,D DOUBLE,E BIT,F DATE,G TIME,H TIMESTAMP,I VARBINARY)`,
      'CREATE INDEX BY_A ON T(A)',
      'ALTER TABLE T ADD CONSTRAINT ONE_NAME UNIQUE(NAME)',
      `SET TABLE T INDEX '${first} ${first} ${first} 0'`,
      'CREATE USER SA PASSWORD "" ADMIN',
      `INSERT INTO T VALUES(3,'Bo',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL)\n`,
    ].join('\n'),
    data: Buffer.concat([
      integers(0, 0, 0, 0, second + 256, 0, 0, 0),
      record(
        256,
        above(0, second),
        above(second, 0),
        above(0, second),
        integers(4, 1),
        spelled(12, 'Al'),
        ...values,
      ),
      record(256, below, below, below, integers(4, 2), spelled(12, 'Zoë')),
    ]),
  });
  const before = fingerprint(folder);
  const questions = [
    'SELECT * FROM t WHERE id = 1',
    `SELECT id FROM t WHERE name = 'Zoë'`,
    'SELECT name FROM t ORDER BY name',
  ];
  expect(await visit(engine, place, questions)).toEqual([
    [
      '1',
      'Al',
      '9007199254740993',
      '-1.125',
      '2.5E0',
      '0.1E0',
      'TRUE',
      '1999-12-31',
      '23:59:58',
      '2001-02-03 04:05:06.700000',
      'ff',
    ],
    ['2'],
    ['Al'],
    ['Bo'],
    ['Zoë'],
  ]);
  expect(fingerprint(folder)).toEqual(before);
});

/** Of 2.0: the first row follows a header of 32 bytes, and the script has the scale. */
function version2({ modified = 'no', roots = '4 0 1', ...others }) {
  const header = (flags) => integers(0, 0, 0, 0, 64, 0, 0, flags << 24);
  const data = Buffer.concat([
    header(0x28),
    record(32, integers(0, 0, 0, 0), Buffer.of(1), integers(7)),
  ]);
  return files({
    properties: `version=2.0.0\nmodified=${modified}\n`,
    script: [
      'SET FILES SCALE 8',
      'SET FILES BACKUP INCREMENT FALSE',
      `CREATE USER SA PASSWORD ''`,
      'CREATE SCHEMA PUBLIC AUTHORIZATION DBA',
      'CREATE CACHED TABLE PUBLIC.T(ID INTEGER PRIMARY KEY)',
      `SET TABLE PUBLIC.T INDEX '${roots}'`,
      'GRANT DBA TO SA\n',
    ].join('\n'),
    data: modified === 'no' ? data : Buffer.concat([header(0x08), Buffer.alloc(90, 9)]),
    backup: deflateSync(data),
    ...others,
  });
}

it.each(['4 0 1', '4 1', '4'])('counts the rows under the roots %j', async (roots) => {
  expect(
    await visit(engine, version2({ roots }).place, ['SELECT COUNT(*), MAX(id) FROM t']),
  ).toEqual([['1', '7']]);
});

it('restores a whole backup, in memory or on the disk, and replays the log', async () => {
  const { folder, place } = version2({ modified: 'yes', log: 'INSERT INTO T VALUES(8)\nCOMMIT\n' });
  const before = fingerprint(folder);
  expect(await visit(engine, `${place};readonly=true`, ['TABLE t'])).toEqual([['7'], ['8']]);
  expect(fingerprint(folder)).toEqual(before);
  expect(await visit(engine, place, ['TABLE t'])).toEqual([['7'], ['8']]);
  expect(existsSync(`${place}.backup`)).toBe(false);
  expect(checkTrees(place)['PUBLIC.T'].map(({ position }) => position)).toEqual([64, 96]);
});

it('keeps the row that lies where a newer header has its timestamp', async () => {
  const { place } = version2({});
  const many = 'INSERT INTO t SELECT n FROM UNNEST(SEQUENCE_ARRAY(10, 2009, 1)) AS s(n)';
  await visit(engine, place, [many], CRASH);
  await visit(engine, place, [], { stop: 'SHUTDOWN SCRIPT' });
  expect(readFileSync(`${place}.script`, 'utf8')).toContain('INSERT INTO T VALUES(7)');
  expect(await visit(engine, place, ['SELECT COUNT(*) FROM t'])).toEqual([['2001']]);
});
