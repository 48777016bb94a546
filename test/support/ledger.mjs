// A workload whose every commit can be checked afterwards: entries, and a row with their sum.
export const KINDS = ['MEMORY', 'CACHED', 'TEXT'];

export const LEDGER = KINDS.flatMap((kind) => [
  `CREATE ${kind} TABLE ${kind}_ledger(id INT PRIMARY KEY, amount BIGINT, note VARCHAR(200), body CLOB)`,
  `CREATE INDEX ${kind}_amount ON ${kind}_ledger(amount)`,
  ...(kind === 'TEXT' ? [`SET TABLE text_ledger SOURCE 'ledger.csv'`] : []),
  `INSERT INTO ${kind}_ledger VALUES (0, 0, NULL, NULL)`,
]);

const bodyOf = (id) => `entry ${id};`.repeat(1 + (id % 3) * 150);

/** The statements of one transaction, without its COMMIT. */
export function entry(id) {
  return KINDS.flatMap((kind) => [
    `INSERT INTO ${kind}_ledger VALUES (${id}, ${id}, REPEAT('x', 200), '${bodyOf(id)}')`,
    `UPDATE ${kind}_ledger SET amount = amount + ${id}, body = 'after ${id}' WHERE id = 0`,
  ]);
}

/** The entries' ids by kind of table. Throws if a table shows part of a transaction. */
export async function entriesIn(connection) {
  const found = {};
  for (const kind of KINDS) {
    const answer = await connection.execute(
      `SELECT id, amount, body FROM ${kind}_ledger ORDER BY id`,
    );
    if (answer.state) throw new Error(`${kind}: ${answer.message}`);
    const [[, total, last], ...rows] = answer.rows;
    const ids = rows.map(([id]) => Number(id));
    const indexed = await connection.execute(
      `SELECT COUNT(*) FROM ${kind}_ledger WHERE amount >= 0`,
    );
    const isWhole =
      Number(total) === ids.reduce((sum, id) => sum + id, 0) &&
      last === (ids.length > 0 ? `after ${ids.at(-1)}` : null) &&
      rows.every(([id, , body]) => body === bodyOf(Number(id))) &&
      Number(indexed.rows[0][0]) === answer.rows.length;
    if (!isWhole) throw new Error(`The ${kind} table is inconsistent: ${total} for ${ids.join()}`);
    found[kind] = ids;
  }
  return found;
}
