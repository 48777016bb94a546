// The readers alone, with no disk, so that an input is cheap. A damaged database opens or is refused
// in words that name a file, and whatever salvage makes of it loads.
import { expect, it, onTestFinished } from 'vitest';
import { describeNeeding } from '../../support/availability.mjs';
import { cappedFuzzer } from '../../support/capped-fuzz.mjs';
import { engine } from '../../support/engine.mjs';
import { fuzzInputs } from '../../support/fuzz.mjs';
import { JAR_1_8, NEEDS_HSQLDB, hasHsqldb, startJudge } from '../../support/judge.mjs';
import { scratchFolder } from '../../support/scratch.mjs';
import { MIXED, TREES, UNSAVED, filesOf, lobs, objects, types, version1 } from './models.mjs';

const fuzz = cappedFuzzer(new URL('worker.mjs', import.meta.url));

async function survive(visitor, ending: string, cost: number, plans: object[]) {
  const models = [];
  for (const plan of plans) models.push(await filesOf(visitor, plan));
  const inputs = fuzzInputs(20, cost);
  const outcomes = await fuzz(inputs, { models, ending, folder: scratchFolder() });
  expect(Object.values<number>(outcomes).reduce((sum, count) => sum + count)).toBe(inputs);
}

const WHOLE = { ...MIXED, keepsSettings: true };

it.each([
  ['.script', 10, [MIXED, WHOLE, objects('CHECKPOINT'), types('MEMORY', 'CHECKPOINT')]],
  ['.log', 10, [MIXED, MIXED, objects(), types('MEMORY')]],
  ['.data', 10, [TREES, TREES, types('CACHED', 'CHECKPOINT')]],
  ['.lobs', 10, [lobs(true), lobs(true), lobs(false)]],
  ['.backup', 100, [UNSAVED]],
  ['.properties', 100, [MIXED]],
  ['.csv', 100, [MIXED, types('TEXT')]],
])('survives damage to %s', { timeout: 0 }, (ending, cost, plans) =>
  survive(engine, ending, cost, plans),
);

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'from HSQLDB 1.8', () => {
  it.each([
    ['.script', ['TEXT', 'BINARY']],
    ['.log', ['TEXT']],
    ['.data', ['TEXT']],
  ])('survives damage to %s', { timeout: 0 }, (ending, formats) => {
    const judge = startJudge({ jar: JAR_1_8 });
    onTestFinished(() => judge.stop());
    return survive(judge, ending, 50, formats.map(version1));
  });
});
