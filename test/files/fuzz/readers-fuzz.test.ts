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

/** A target is the ending of the file to damage, the cost of an input, and the models. */
async function survive(visitor, targets: [string, number, object[]][]) {
  const made = new Map();
  const runs = [];
  for (const [ending, cost, plans] of targets) {
    for (const plan of plans) if (!made.has(plan)) made.set(plan, await filesOf(visitor, plan));
    runs.push({ ending, inputs: fuzzInputs(8, cost), models: plans.map((plan) => made.get(plan)) });
  }
  const inputs = runs.reduce((sum, run) => sum + run.inputs, 0);
  const outcomes = await fuzz(inputs, { runs, folder: scratchFolder() });
  expect(Object.values<number>(outcomes).reduce((sum, count) => sum + count)).toBe(inputs);
}

it('survives damage to each kind of file', { timeout: 0 }, () => {
  const [whole, compressed] = [{ ...MIXED, keepsSettings: true }, lobs(true)];
  return survive(engine, [
    ['.script', 10, [MIXED, whole, objects('CHECKPOINT'), types('MEMORY', 'CHECKPOINT')]],
    ['.log', 10, [MIXED, MIXED, objects(), types('MEMORY')]],
    ['.data', 10, [TREES, TREES, types('CACHED', 'CHECKPOINT')]],
    ['.lobs', 10, [compressed, compressed, lobs(false)]],
    ['.backup', 100, [UNSAVED]],
    ['.properties', 100, [MIXED]],
    ['.csv', 100, [MIXED, types('TEXT')]],
  ]);
});

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'from HSQLDB 1.8', () => {
  it('survives damage to each kind of file', { timeout: 0 }, () => {
    const judge = startJudge({ jar: JAR_1_8 });
    onTestFinished(() => judge.stop());
    const text = version1('TEXT');
    return survive(judge, [
      ['.script', 50, [text, version1('BINARY')]],
      ['.log', 50, [text]],
      ['.data', 50, [text]],
    ]);
  });
});
