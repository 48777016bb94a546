import { expect, it } from 'vitest';

const READINGS = Array.from(
  { length: 100 },
  (_, n) =>
    `(${n}, ${n % 4 === 0 ? 'NULL' : n / 100}, '${'abb'[n % 3]}', '2024-0${1 + (n % 4)}-1${n % 10}', ${n % 2 === 0})`,
);

export function picturesSuite(world) {
  it('profiles a table in the database, and a result from its rows, alike', async () => {
    const { run, task, table, fold, api } = world.db;
    await run(`CREATE TABLE reading (id INT PRIMARY KEY, share DECIMAL(4,2), tag VARCHAR(3), taken DATE, even BOOLEAN);
      INSERT INTO reading VALUES ${READINGS.join()}`);
    const profiles = [];
    for (const name of ['id', 'share', 'tag', 'taken', 'even'])
      profiles.push(await task('profileColumn', { table: table('reading'), column: fold(name) }));
    const [id, share, tag, taken, even] = profiles;
    expect(id).toMatchObject({
      rows: 100,
      nulls: 0,
      distinct: 100,
      least: '0',
      greatest: '99',
      mean: 49.5,
      isHistogram: true,
    });
    expect(id.bars).toEqual(
      Array.from({ length: 20 }, (_, at) => ({ label: `${at * 5} to ${at * 5 + 4}`, count: 5 })),
    );
    expect([share.nulls, share.bars[3]]).toEqual([25, { label: '0.15 to 0.2', count: 4 }]);
    expect(tag.bars).toEqual([
      { label: 'b', count: 66 },
      { label: 'a', count: 34 },
    ]);
    expect(taken.bars).toEqual(
      [1, 2, 3, 4].map((month) => ({ label: `2024-0${month}`, count: 25 })),
    );
    expect(even.bars.map(({ count }) => count)).toEqual([50, 50]);

    const { runId } = await run('SELECT id, share, tag, taken FROM reading');
    const facts = ({ nulls, distinct, bars }) => ({ nulls, distinct, bars });
    expect((await api.profileResult({ runId, statement: 1 })).map(facts)).toEqual(
      profiles.slice(0, 4).map(facts),
    );
  });

  it('gives a plan as a tree with row counts, and changes nothing by it', async () => {
    const { run, rows, task } = world.db;
    await run(
      'CREATE TABLE planned (id INT PRIMARY KEY, n INT); INSERT INTO planned VALUES (1, 2), (2, 3), (3, 1)',
    );
    const steps = await task('plan', {
      sql: 'SELECT a.n, COUNT(*) FROM planned a JOIN planned b ON b.id = a.n GROUP BY a.n;',
      measures: false,
    });
    expect(steps[0].level).toBe(1);
    expect(steps.every(({ level }, at) => at === 0 || level <= steps[at - 1].level + 1)).toBe(true);
    expect(steps.find(({ isScan }) => isScan).rows).toBeGreaterThanOrEqual(3);
    expect(
      (await task('plan', { sql: 'DELETE FROM planned WHERE n = 1', measures: false })).length,
    ).toBeGreaterThan(0);
    const bound = { sql: 'SELECT n FROM planned WHERE id = ? LIMIT ?', parameters: ['2', '1'] };
    const searching = await task('plan', { ...bound, measures: false });
    expect(searching.map(({ title }) => title).join()).toMatch(
      /(Search|Fetch|Index Scan).*planned/i,
    );
    for (const [sql, measures] of [
      ['DELETE FROM planned', true],
      ['ANALYZE DELETE FROM planned', false],
      ['SELECT 1; DELETE FROM planned', false],
    ]) {
      await expect(task('plan', { sql, measures }), sql).rejects.toMatchObject({
        sqlState: '42000',
      });
    }
    expect(await rows('SELECT COUNT(*) FROM planned')).toEqual([['3']]);
    if (world.dialect === 'postgres')
      expect(await task('plan', { sql: 'SELECT * FROM planned', measures: true })).toMatchObject([
        { actualRows: 3 },
      ]);
  });

  it("gathers a table's parents and children for its diagram", async () => {
    const { run, task, schema, fold } = world.db;
    await run(`CREATE TABLE g1 (id INT PRIMARY KEY);
      CREATE TABLE g2 (id INT PRIMARY KEY, FOREIGN KEY (id) REFERENCES g1 (id));
      CREATE TABLE g3 (id INT PRIMARY KEY, FOREIGN KEY (id) REFERENCES g2 (id));
      CREATE TABLE g4 (id INT PRIMARY KEY, FOREIGN KEY (id) REFERENCES g3 (id))`);
    const { tables } = await task('diagram', { schema, around: fold('g2') });
    expect(tables.map(({ name }) => name)).toEqual(['g2', 'g1', 'g3'].map(fold));
  });
}
