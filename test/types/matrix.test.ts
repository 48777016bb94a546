import { expect, it } from 'vitest';
import { namedZone } from '../../src-engine/types/zone.ts';
import { describeNeeding } from '../support/availability.mjs';
import { hasHsqldb, NEEDS_HSQLDB, startJudge } from '../support/judge.mjs';
import { findDifferences } from './matrix.mjs';
import { environmentWith } from './samples.mjs';

/** TYPE_PAIRS=12 tries twelve pairs of values for each pair of types. */
const perPair = Number(process.env.TYPE_PAIRS ?? 0.4);

const SETTINGS = [
  { title: 'the default rules', zone: 'UTC', properties: '', rules: {} },
  {
    title: 'Oracle syntax, rounding and a scale for division',
    zone: 'America/Los_Angeles',
    properties: 'sql.syntax_ora=true;sql.avg_scale=4;sql.convert_trunc=false;sql.double_nan=false',
    rules: { syntaxOra: true, avgScale: 4, convertTruncate: false, doubleNan: false },
  },
  {
    title: 'strict types',
    zone: 'Asia/Kolkata',
    properties: 'sql.enforce_types=true',
    rules: { enforceTypes: true },
  },
];

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'operations on every pair of types', () => {
  it.each(SETTINGS)('answer as HSQLDB does under $title', { timeout: 900_000 }, async (setting) => {
    const judge = startJudge({ zone: setting.zone });
    try {
      const connection = await judge.connect(`jdbc:hsqldb:mem:types;${setting.properties}`);
      const environment = environmentWith(setting.rules, namedZone(setting.zone));
      const seed = SETTINGS.indexOf(setting) + 1;
      const { asked, differences } = await findDifferences(connection, environment, {
        seed,
        perPair,
      });
      expect(differences).toEqual([]);
      expect(asked).toBeGreaterThan(5000);
    } finally {
      await judge.stop();
    }
  });
});
