// Seeded changes to a table, large enough to overflow the smallest cache. `@` stands for its name.
import { dice } from '../../support/dice.mjs';

export const SMALL_CACHE = ';hsqldb.cache_size=100;hsqldb.lock_file=false';

export const numbers = (first, last) => `UNNEST(SEQUENCE_ARRAY(${first}, ${last}, 1)) AS s(n)`;

export const createTwin = (kind, name) => [
  `CREATE ${kind} TABLE ${name}(id INT PRIMARY KEY, k INT, code VARCHAR(12) UNIQUE, body VARCHAR(90000))`,
  `CREATE INDEX ${name}_k ON ${name}(k)`,
];

export const QUESTIONS = [
  'SELECT COUNT(*), SUM(CAST(id AS BIGINT) * k), SUM(LENGTH(body)) FROM @',
  'SELECT id, code FROM @ WHERE k BETWEEN 10 AND 12 ORDER BY id',
  `SELECT id, body FROM @ WHERE code > 'c7' ORDER BY code LIMIT 20`,
  'SELECT id FROM @ WHERE id < 750 ORDER BY id DESC LIMIT 20',
  'SELECT COUNT(*) FROM @ WHERE k IS NULL',
];

export function randomChanges(seed, count) {
  const { below, between, either, pick, several } = dice(seed);
  const range = () => {
    const first = below(1500);
    return [first, first + pick([0, 3, 40, 400])];
  };
  const where = () =>
    pick([`id BETWEEN ${range().join(' AND ')}`, `k = ${below(97)}`, `MOD(id, 11) = ${below(11)}`]);
  const insert = () =>
    `INSERT INTO @(id, k, code, body) SELECT n, NULLIF(MOD(n * ${between(1, 90)}, 97), 5), NULLIF('c' || MOD(n * 7919, 10007), 'c7919'),
       REPEAT('é', MOD(n * 31, ${pick([20, 600])}) + CASE WHEN MOD(n, 701) = 0 THEN 35000 ELSE 0 END)
     FROM ${numbers(...range())} WHERE n NOT IN (SELECT id FROM @)`;
  const change = () =>
    either(
      insert,
      insert,
      insert,
      () => `DELETE FROM @ WHERE ${where()}`,
      () =>
        `UPDATE @ SET k = MOD(k + ${below(9)}, 97), body = LEFT(body || body, ${below(900)}) WHERE ${where()}`,
      () => `UPDATE @ SET id = 1500 - id WHERE ${where()}`,
    );
  const definition = () =>
    pick([
      'CREATE INDEX @_two ON @(k, code)',
      'DROP INDEX @_two',
      'ALTER TABLE @ ADD COLUMN extra DECIMAL(9,2) DEFAULT 1.5 BEFORE k',
      'ALTER TABLE @ DROP COLUMN extra',
      'ALTER TABLE @ ADD UNIQUE (k)',
      'CHECKPOINT',
      'CHECKPOINT DEFRAG',
    ]);
  const transaction = () => [
    'SET AUTOCOMMIT FALSE',
    change(),
    'SAVEPOINT s',
    change(),
    ...pick([[], ['ROLLBACK TO SAVEPOINT s']]),
    change(),
    pick(['COMMIT', 'ROLLBACK']),
    'SET AUTOCOMMIT TRUE',
  ];
  return several(count, count, () =>
    either(
      () => [change()],
      () => [change()],
      transaction,
      () => [definition()],
    ),
  ).flat();
}

/** What each statement answers for one table. */
export async function outcomes(connection, name, statements) {
  const answers = [];
  for (const sql of statements) {
    const { state, count, rows } = await connection.execute(sql.replaceAll('@', name));
    answers.push(`${sql.slice(0, 60)} => ${state ?? count ?? rows.join(' ')}`);
  }
  return answers;
}
