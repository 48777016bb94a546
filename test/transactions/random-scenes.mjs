// Seeded scenes of two or three connections, on the tables of interleaving.mjs.
import { dice } from '../support/dice.mjs';

const LEVELS = ['READ COMMITTED', 'REPEATABLE READ', 'SERIALIZABLE'];
const ACTIONS = ['CASCADE', 'SET NULL'];

function statementMaker({ between, pick, either, chance }) {
  const table = () => pick(['t', 't', 'u']);
  const id = () => between(1, 4);
  const where = () =>
    either(
      () => ` WHERE id = ${id()}`,
      () => ` WHERE id = ${between(1, 2)}`,
      () => ` WHERE id > ${between(0, 2)}`,
    );
  let names = 0;
  const read = () =>
    either(
      () => `SELECT * FROM ${pick(['t', 'u', 'child'])}${where()}`,
      () => `SELECT COUNT(*) FROM ${table()}`,
      () => 'SELECT t.v, u.v FROM t JOIN u USING (id)',
      () => 'SELECT * FROM both_ids',
    );
  const change = () =>
    either(
      () => `UPDATE ${table()} SET v = v + ${between(1, 9)}${where()}`,
      () => `UPDATE ${table()} SET v = v + ${between(1, 9)}${where()}`,
      () => `UPDATE ${table()} SET id = ${id()} WHERE id = ${id()}`,
      () => `UPDATE t SET v = (SELECT MAX(v) FROM u)${where()}`,
      () => `INSERT INTO ${table()} VALUES (${id()}, ${between(1, 99)})`,
      () => `INSERT INTO u SELECT id + 2, v FROM t WHERE id = ${between(1, 2)}`,
      () => `DELETE FROM ${table()} WHERE id = ${id()}`,
      () => `INSERT INTO child VALUES (${id()}, ${chance(0.1) ? 'NULL' : between(1, 3)})`,
      () =>
        either(
          () => `DELETE FROM child${where()}`,
          () => `UPDATE child SET t = ${id()}${where()}`,
        ),
      () =>
        `MERGE INTO u USING (VALUES ${id()}) n (id) ON u.id = n.id` +
        ' WHEN MATCHED THEN UPDATE SET v = 0 WHEN NOT MATCHED THEN INSERT VALUES (n.id, 1)',
    );
  const control = () =>
    pick([
      'COMMIT',
      'COMMIT',
      'COMMIT',
      'ROLLBACK',
      'ROLLBACK',
      'SAVEPOINT s',
      'ROLLBACK TO SAVEPOINT s',
    ]);
  const rare = () =>
    either(
      () => `LOCK TABLE ${table()} ${pick(['READ', 'WRITE'])}`,
      () => `START TRANSACTION ISOLATION LEVEL ${pick(LEVELS)}`,
      () => `SET TRANSACTION ${pick(['READ ONLY', `ISOLATION LEVEL ${pick(LEVELS)}`])}`,
      () => `CREATE TABLE n${names++} (i INT)`,
      () => `CREATE INDEX n${names++} ON ${table()} (v)`,
      () => `ALTER TABLE ${table()} ALTER COLUMN v SET DEFAULT 1`,
      () => 'TRUNCATE TABLE u',
      () => 'VALUES 1',
      () => 'CHECKPOINT',
    );
  return () => (chance(0.1) ? rare() : either(read, change, change, change, control));
}

export function randomScene(seed) {
  const random = dice(seed);
  const { chance, pick, several } = random;
  const names = chance(0.4) ? ['a', 'b', 'c'] : ['a', 'b'];
  const lines = ['z: CREATE VIEW both_ids AS SELECT id FROM t JOIN u USING (id)'];
  const prepare = (share, ...texts) =>
    chance(share) && lines.push(...texts.map((sql) => `z: ${sql}`));
  prepare(
    0.3,
    'DROP TABLE child',
    `CREATE TABLE child (id INT PRIMARY KEY, t INT REFERENCES t ON DELETE ${pick(ACTIONS)} ON UPDATE ${pick(ACTIONS)})`,
  );
  prepare(0.5, 'INSERT INTO child VALUES (1, 1)', 'COMMIT');
  prepare(
    0.1,
    'CREATE TRIGGER counts AFTER INSERT ON t FOR EACH ROW UPDATE u SET v = v + 1 WHERE id = 1',
  );
  prepare(0.15, 'SET DATABASE TRANSACTION ROLLBACK ON CONFLICT FALSE');
  for (const name of names) {
    const level = chance(0.15)
      ? `${pick([...LEVELS, 'READ UNCOMMITTED'])}, READ ONLY`
      : pick(LEVELS);
    lines.push(`${name}: SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL ${level}`);
    if (chance(0.1)) lines.push(`${name}: SET AUTOCOMMIT TRUE`);
  }
  const statement = statementMaker(random);
  lines.push(...several(8, 20, () => `${pick(names)}: ${statement()}`));
  lines.push(...[...names, ...names].map((name) => `${name}: COMMIT`));
  lines.push(...['t', 'u', 'child'].map((table) => `z: SELECT * FROM ${table}`));
  return { title: `seed ${seed}`, lines };
}
