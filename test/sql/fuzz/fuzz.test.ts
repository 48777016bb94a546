import { readFileSync, readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { cappedFuzzer } from '../../support/capped-fuzz.mjs';
import { fuzzInputs } from '../../support/fuzz.mjs';
import { parseCases } from '../../support/sql-cases.mjs';

/** These write files, or end the session. */
const LEAVES = /\b(SCRIPT|BACKUP|PERFORM|SOURCE|SHUTDOWN|DISCONNECT|CONNECT)\b/i;
const fuzz = cappedFuzzer(new URL('worker.mjs', import.meta.url));

it('answers mutated statements with a result or an SQL error', { timeout: 0 }, async () => {
  const root = new URL('..', import.meta.url);
  const scripts = readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.sql'))
    .toSorted((a, b) => a.localeCompare(b, 'en'))
    .map((name) => parseCases(readFileSync(new URL(name, root), 'utf8')))
    .map((steps) => steps.filter(({ isSql, text }) => isSql && !LEAVES.test(text)))
    .map((steps) => steps.map(({ text }) => text));
  const { accepted, refused } = await fuzz(fuzzInputs(4000), scripts);
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
