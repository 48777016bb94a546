import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { engine } from '../support/engine.mjs';
import { parseCases, playCases } from '../support/sql-cases.mjs';

process.env.TZ = 'UTC';
const files = readdirSync(import.meta.dirname, { recursive: true, encoding: 'utf8' });

for (const file of files.filter((name) => name.endsWith('.sql'))) {
  it(`answers ${file} as HSQLDB does`, async () => {
    const recorded = parseCases(readFileSync(join(import.meta.dirname, file), 'utf8'));
    const played = await playCases(engine, recorded);
    const differences = recorded.flatMap(({ line, text, answer }, index) => {
      const [theirs, ours] = [answer.join(' / '), played[index].answer.join(' / ')];
      if (theirs === ours) return [];
      const message = played[index].message ?? '';
      return [`${file}:${line} ${text}\n  HSQLDB: ${theirs}\n  ours:   ${ours} ${message}`];
    });
    if (differences.length > 0) expect.fail(differences.join('\n'));
  });
}
