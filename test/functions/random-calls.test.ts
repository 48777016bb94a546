import { expect, it } from 'vitest';
import { describeNeeding } from '../support/availability.mjs';
import { engine } from '../support/engine.mjs';
import { hasHsqldb, NEEDS_HSQLDB, startJudge } from '../support/judge.mjs';
import { spellAnswer } from '../support/sql-cases.mjs';
import { queries, tableStatements } from './calls.mjs';

/** FUNCTION_CALLS=30000 makes a long run. */
const count = Number(process.env.FUNCTION_CALLS ?? 600);

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'random calls of the built-in functions', () => {
  it.each([
    { seed: 1, zone: '+00:00' },
    { seed: 2, zone: '-07:30' },
  ])('answer as HSQLDB does in the zone $zone', { timeout: 900_000 }, async ({ seed, zone }) => {
    const judge = startJudge();
    const url = `jdbc:hsqldb:mem:calls${seed};shutdown=true`;
    const ours = await engine.connect(url);
    try {
      const theirs = await judge.connect(url);
      const setZone = `SET TIME ZONE INTERVAL '${zone}' HOUR TO MINUTE`;
      const differences = [];
      for (const sql of [setZone, ...tableStatements(seed), ...queries(seed, count)]) {
        const answers = await Promise.all([theirs.execute(sql), ours.execute(sql)]);
        const [expected, actual] = answers.map((answer) => spellAnswer(answer, sql).join(' / '));
        // S1000 is HSQLDB failing inside itself.
        if (expected === actual || expected === 'error S1000') continue;
        differences.push(`${sql}\n  HSQLDB: ${expected}\n  ours:   ${actual}`);
      }
      expect(differences.join('\n')).toBe('');
    } finally {
      await ours.close();
      await judge.stop();
    }
  });
});
