// Whether a definition that fails commits the open transaction, beside real HSQLDB.
import { expect, it, onTestFinished } from 'vitest';
import { describeNeeding } from '../support/availability.mjs';
import { engine } from '../support/engine.mjs';
import { NEEDS_HSQLDB, hasHsqldb, startJudge } from '../support/judge.mjs';

const SETUP = [
  'CREATE TABLE work (i INT)',
  'CREATE TABLE t (id INT PRIMARY KEY, v INT, w VARCHAR(5), CONSTRAINT c CHECK (id > 0))',
  "INSERT INTO t VALUES (1, NULL, 'abc'), (2, 5, 'abc')",
  'CREATE TABLE child (t INT REFERENCES t)',
  'CREATE VIEW tv AS SELECT id FROM t',
  'CREATE INDEX ix ON t (v)',
  'CREATE SEQUENCE q',
  'CREATE DOMAIN d AS INT',
  'CREATE SCHEMA s',
  'CREATE TABLE s.x (i INT)',
  'CREATE ROLE r',
  "CREATE USER ann PASSWORD 'a'",
  'CREATE FUNCTION f() RETURNS INT RETURN 1',
  'CREATE TRIGGER g AFTER DELETE ON t DELETE FROM child',
];

const FAILING = `CREATE TABLE n (i NOTYPE)
CREATE TABLE t (i INT)
CREATE TABLE nos.n (i INT)
CREATE TABLE n (i INT, i INT)
CREATE TABLE n (i INT, PRIMARY KEY (j))
CREATE TABLE n (i INT, UNIQUE (j))
CREATE TABLE n (i INT PRIMARY KEY, j INT PRIMARY KEY)
CREATE TABLE n (i INT REFERENCES nothing)
CREATE TABLE n (i INT REFERENCES t (v))
CREATE TABLE n (i INT REFERENCES t (zip))
CREATE TABLE n (i INT, FOREIGN KEY (j) REFERENCES t)
CREATE TABLE n (i DATE REFERENCES t)
CREATE TABLE n (i INT CHECK (j > 0))
CREATE TABLE n (i INT, CONSTRAINT c CHECK (i > 0))
CREATE TABLE n (i INT DEFAULT 'x')
CREATE TABLE n (i VARCHAR(0))
CREATE TABLE n (i DATE GENERATED ALWAYS AS IDENTITY)
CREATE TABLE n (i INT, j INT GENERATED ALWAYS AS (k))
CREATE TABLE n (LIKE nothing)
CREATE TABLE n AS (SELECT zip FROM t) WITH DATA
CREATE TABLE n (a) AS (SELECT 1 / (id - 1) FROM t) WITH DATA
CREATE VIEW n AS SELECT zip FROM t
CREATE VIEW n AS SELECT * FROM nothing
CREATE VIEW tv AS SELECT id FROM t
ALTER VIEW nothing AS SELECT id FROM t
ALTER VIEW tv AS SELECT zip FROM t
CREATE INDEX n ON nothing (v)
CREATE INDEX n ON t (zip)
CREATE INDEX ix ON t (w)
CREATE UNIQUE INDEX n ON t (w)
CREATE SEQUENCE q
CREATE SEQUENCE n AS DATE
CREATE SEQUENCE n MINVALUE 5 MAXVALUE 1
ALTER SEQUENCE nothing RESTART
CREATE DOMAIN d AS INT
CREATE DOMAIN n AS NOTYPE
CREATE TYPE n AS NOTYPE
ALTER DOMAIN nothing DROP DEFAULT
CREATE SCHEMA s
CREATE SCHEMA n AUTHORIZATION nobody
CREATE ROLE r
CREATE USER ann PASSWORD 'b'
ALTER USER nobody SET PASSWORD 'b'
CREATE FUNCTION f() RETURNS INT RETURN 2
CREATE FUNCTION n() RETURNS NOTYPE RETURN 2
CREATE FUNCTION n() RETURNS INT RETURN zip
CREATE PROCEDURE n() MODIFIES SQL DATA DELETE FROM nothing
CREATE TRIGGER n AFTER DELETE ON nothing DELETE FROM child
CREATE TRIGGER n AFTER DELETE ON t DELETE FROM nothing
CREATE TRIGGER g AFTER DELETE ON t DELETE FROM child
ALTER TABLE nothing ADD COLUMN n INT
ALTER TABLE t ADD COLUMN n NOTYPE
ALTER TABLE t ADD COLUMN v INT
ALTER TABLE t ADD COLUMN n INT NOT NULL
ALTER TABLE t ADD COLUMN n INT DEFAULT 'x'
ALTER TABLE t DROP COLUMN zip
ALTER TABLE t DROP COLUMN id
ALTER TABLE t ALTER COLUMN zip SET DEFAULT 1
ALTER TABLE t ALTER COLUMN v SET DEFAULT 'x'
ALTER TABLE t ALTER COLUMN v SET NOT NULL
ALTER TABLE t ALTER COLUMN w SET DATA TYPE INT
ALTER TABLE t ALTER COLUMN w SET DATA TYPE NOTYPE
ALTER TABLE t ALTER COLUMN zip RENAME TO n
ALTER TABLE t ALTER COLUMN v RENAME TO w
ALTER TABLE t ADD UNIQUE (w)
ALTER TABLE t ADD UNIQUE (zip)
ALTER TABLE t ADD PRIMARY KEY (v)
ALTER TABLE t ADD CHECK (id > 1)
ALTER TABLE t ADD CHECK (zip > 1)
ALTER TABLE t ADD CONSTRAINT c CHECK (id > 0)
ALTER TABLE t ADD FOREIGN KEY (v) REFERENCES t
ALTER TABLE t ADD FOREIGN KEY (v) REFERENCES nothing
ALTER TABLE t DROP CONSTRAINT nothing
ALTER TABLE nothing RENAME TO n
ALTER TABLE t RENAME TO child
ALTER INDEX nothing RENAME TO n
DROP TABLE nothing
DROP TABLE nos.t
DROP TABLE t
DROP VIEW nothing
DROP INDEX nothing
DROP SEQUENCE nothing
DROP DOMAIN nothing
DROP TRIGGER nothing
DROP FUNCTION nothing
DROP SCHEMA nothing
DROP SCHEMA s
DROP USER nobody
DROP ROLE nobody
GRANT SELECT ON nothing TO ann
GRANT SELECT ON t TO nobody
GRANT SELECT (zip) ON t TO ann
GRANT nobody TO ann
REVOKE SELECT ON nothing FROM ann RESTRICT
COMMENT ON TABLE nothing IS 'x'
COMMENT ON COLUMN t.zip IS 'x'
SET TABLE nothing READ ONLY
TRUNCATE TABLE nothing AND COMMIT`.split('\n');

/** Runs a definition inside a transaction, and tells how it fails and what becomes of the work. */
async function outcomeOf(connection, sql: string) {
  await connection.execute('INSERT INTO work VALUES 1');
  const { state } = await connection.execute(sql);
  await connection.execute('ROLLBACK');
  const { count } = await connection.execute('DELETE FROM work');
  await connection.execute('COMMIT');
  return `${sql}: ${state ? 'fails' : 'runs'}, and ${count > 0 ? 'commits' : 'leaves the work open'}`;
}

async function prepared(database, name: string) {
  const connection = await database.connect(`jdbc:hsqldb:mem:${name}`);
  await connection.execute(SETUP[0]);
  await connection.execute('SET AUTOCOMMIT FALSE');
  for (const sql of SETUP.slice(1)) await connection.execute(sql);
  await connection.execute('COMMIT');
  return connection;
}

async function outcomesOn(database) {
  const connection = await prepared(database, 'failing');
  const outcomes = [];
  for (const sql of FAILING) outcomes.push(await outcomeOf(connection, sql));
  return outcomes;
}

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'a definition that fails', () => {
  it('commits the open transaction just when HSQLDB does', async () => {
    const judge = startJudge();
    onTestFinished(() => judge.stop());
    expect(await outcomesOn(engine)).toEqual(await outcomesOn(judge));
  });
});

it('makes the same objects and names, whether or not a transaction was open', async () => {
  const scripts = [];
  for (const isOpen of [false, true]) {
    const connection = await prepared(engine, `sound${scripts.length}`);
    for (const sql of [
      'CREATE TABLE n (i INT PRIMARY KEY, j INT NOT NULL UNIQUE CHECK (j > 0), t INT REFERENCES t)',
      'CREATE TABLE m AS (SELECT NEXT VALUE FOR q AS i FROM t) WITH DATA',
      'ALTER TABLE t ADD COLUMN x INT DEFAULT 7 NOT NULL',
      'ALTER TABLE t ALTER COLUMN w SET DATA TYPE VARCHAR(9)',
      'ALTER TABLE t DROP COLUMN v',
      'ALTER TABLE n RENAME TO o',
      'CREATE INDEX by_w ON t (w)',
      'ALTER VIEW tv AS SELECT id, x FROM t',
      'ALTER SEQUENCE q RESTART WITH 9',
      'ALTER DOMAIN d ADD CHECK (VALUE > 0)',
      'CREATE FUNCTION h() RETURNS INT RETURN 2',
      'CREATE TRIGGER k AFTER INSERT ON t DELETE FROM m',
      'CREATE SCHEMA z CREATE TABLE y (i INT UNIQUE)',
    ]) {
      await connection.execute('INSERT INTO t (id) SELECT MAX(id) + 1 FROM t');
      if (!isOpen) await connection.execute('COMMIT');
      expect(await connection.execute(sql), sql).not.toHaveProperty('state');
    }
    const answers = [];
    for (const sql of ['SCRIPT', 'TABLE t', 'TABLE m'])
      answers.push((await connection.execute(sql)).rows);
    scripts.push(answers.flat(2).filter((text) => !text?.includes('UNIQUE NAME')));
  }
  expect(scripts[1]).toEqual(scripts[0]);
});
