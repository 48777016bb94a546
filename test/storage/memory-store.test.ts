import { expect, it } from 'vitest';
import { connect } from '../../src-engine/index.ts';
import { dice } from '../support/dice.mjs';
import { answerOf } from '../support/engine.mjs';

/** Enough rows for trees of three levels, several chunks, and compaction. */
it.each([1, 2, 3])('agrees with a plain map through random changes (seed %i)', async (seed) => {
  const { between, chance } = dice(seed);
  const connection = await connect(`jdbc:hsqldb:mem:store${seed};shutdown=true`);
  await connection.execute(
    'CREATE TABLE t (id INTEGER PRIMARY KEY, v DOUBLE, word VARCHAR(20)); CREATE INDEX by_v ON t (v); CREATE INDEX by_word ON t (word)',
  );
  await connection.setAutoCommit(false);
  const insert = await connection.prepare("INSERT INTO t VALUES (?, ?, 'a long start ' || ?)");
  const ids = async (where) =>
    (await answerOf(connection, `SELECT id FROM t WHERE ${where} ORDER BY id`)).rows.map(Number);
  let committed = new Map();

  for (let round = 0; round < 16; round++) {
    const model = new Map(committed);
    const expected = (test) =>
      [...model.keys()].filter((id) => test(model.get(id), id)).toSorted((a, b) => a - b);
    const start = between(0, 60_000);
    for (let step = 0; step < 6000; step++) {
      const [id, v] = [round % 2 ? between(0, 70_000) : start + step, between(0, 4000) / 4];
      if (model.has(id)) continue;
      model.set(id, v);
      await insert.execute([id, v, `${v}`]);
    }
    const [low, high] = [between(0, 8000) / 8, between(0, 8000) / 8];
    if (chance(0.4)) {
      await connection.execute('DELETE FROM t WHERE v > ?', [high]);
      for (const id of expected((v) => v > high)) model.delete(id);
    }
    expect(await ids(`v >= ${low}E0 AND v < ${low + 3}E0`)).toEqual(
      expected((v) => v >= low && v < low + 3),
    );
    expect(await ids(`word = 'a long start ${low}'`)).toEqual(expected((v) => v === low));
    expect(await ids(`id IN (${start}, ${start + 1})`)).toEqual(
      expected((_, id) => id === start || id === start + 1),
    );
    const keeps = chance(0.75);
    await (keeps ? connection.commit() : connection.rollback());
    if (keeps) committed = model;
  }
  expect(await ids('TRUE')).toEqual([...committed.keys()].toSorted((a, b) => a - b));
  await connection.close();
});
