// Random scenes, beside real HSQLDB. RANDOM_SCENES=2000 makes a long run.
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeNeeding } from '../support/availability.mjs';
import { NEEDS_HSQLDB, hasHsqldb } from '../support/judge.mjs';
import { startComparison } from './comparison.mjs';
import { MODES } from './interleaving.mjs';
import { randomScene } from './random-scenes.mjs';

const SCENES = Number(process.env.RANDOM_SCENES ?? 12);

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'random scenes', () => {
  let comparison: ReturnType<typeof startComparison>;
  beforeAll(() => void (comparison = startComparison()));
  afterAll(() => comparison.stop());

  it.each(MODES)(
    'differ only in known ways under %s',
    { timeout: 60_000 + SCENES * 1000 },
    async (mode) => {
      const counts: Record<string, number> = {};
      const different: string[] = [];
      for (let seed = 1000; seed < 1000 + SCENES; seed++) {
        const { kind, scene } = await comparison.compare(mode, randomScene(seed));
        counts[kind] = (counts[kind] ?? 0) + 1;
        if (scene) different.push(`# seed ${seed}\n${scene}`);
      }
      if (process.env.RANDOM_SCENES) console.log(mode, counts);
      expect(different.join('\n\n')).toBe('');
      expect(counts.same).toBeGreaterThan(SCENES * 0.7);
    },
  );
});
