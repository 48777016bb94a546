import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compilePattern } from '../../src-engine/functions/regex/pattern.ts';
import { SqlError } from '../../src-engine/types/errors.ts';
import { describeNeeding } from '../support/availability.mjs';
import { hasHsqldb, NEEDS_HSQLDB, startJudge } from '../support/judge.mjs';

/** REGEX_CASES=60000 makes a long run. */
const numRuns = Number(process.env.REGEX_CASES ?? 2000);

const PIECES = String.raw`a a b b B é . * + ? *? +? ?? *+ ++ {2} {1,2} {0,} ( ( ) ) (?: (?> (?= (?!
  (?<=a) (?<!b) | [ [ [^ ] ] - && ^ $ \b \B \d \D \w \W \s \S \n \r \R \Z \z \A \h (?i) (?m) (?s)
  (?x) (?iu) (?d) (?U) \Q \E \. \p{L} \P{Lu} \p{Alpha} [a-c] [^ab] (a) (a|b) 1 # }`.split(/\s+/);

const joined = (pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((chosen) => chosen.join(''));

function ourAnswer(text: string, pattern: string) {
  try {
    const { finder, whole } = compilePattern(pattern);
    return [text.replace(finder, '<$&>'), whole.test(text) ? 'TRUE' : 'FALSE'];
  } catch (error) {
    if (error instanceof SqlError) return error.sqlState;
    throw error;
  }
}

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'random patterns', () => {
  it('match, or are refused, as in Java', { timeout: 300_000 }, async () => {
    const judge = startJudge();
    try {
      const connection = await judge.connect('jdbc:hsqldb:mem:patterns');
      const cases = fc.tuple(joined('aaabbBAéÉ1 .-]\n\r&_'.split('')), joined([...PIECES, ' ']));
      for (const [text, pattern] of fc.sample(cases, { numRuns, seed: 1 })) {
        const operands = `'${text}', '${pattern}'`;
        const { state, rows } = await connection.execute(
          `VALUES (REGEXP_REPLACE(${operands}, '<$0>'), REGEXP_MATCHES(${operands}))`,
        );
        expect(ourAnswer(text, pattern), JSON.stringify(operands)).toEqual(state ?? rows[0]);
      }
    } finally {
      await judge.stop();
    }
  });
});
