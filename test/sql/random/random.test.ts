// RANDOM_QUERIES=100000 npx vitest run test/sql/random makes the long run.
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeNeeding } from '../../support/availability.mjs';
import { engine } from '../../support/engine.mjs';
import { NEEDS_HSQLDB, hasHsqldb, startJudge } from '../../support/judge.mjs';
import { QUERIES_PER_ROUND, playRound } from './rounds.mjs';

process.env.TZ = 'UTC';
const rounds = Math.ceil(Number(process.env.RANDOM_QUERIES ?? 1000) / QUERIES_PER_ROUND);
const seeds = Array.from({ length: rounds }, (_, index) => index + 1);

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'random schemas, rows and queries', () => {
  let judge;
  beforeAll(() => {
    judge = startJudge();
  });
  afterAll(() => judge.stop());

  it.each(seeds)('answers those of seed %i as HSQLDB does', async (seed) => {
    const differences = await playRound(seed, judge, engine);
    expect(differences.map(({ sql, theirs, ours }) => ({ sql, theirs, ours }))).toEqual([]);
  });
});
