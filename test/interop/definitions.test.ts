import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeNeeding } from '../support/availability.mjs';
import { engine } from '../support/engine.mjs';
import { EVERY_OBJECT, PROBES } from '../support/every-object.mjs';
import { NEEDS_HSQLDB, hasHsqldb, startJudge } from '../support/judge.mjs';
import { randomDefinitions } from '../support/random-definitions.mjs';
import { spellAnswer } from '../support/sql-cases.mjs';

const SEEDS = Number(process.env.DEFINITION_SEEDS ?? 6);
const TABLES = ['public.t1', 'public.t2', 'public.t3', 'other.t4'];

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'definitions in files', () => {
  let judge;
  let folder;

  beforeAll(() => {
    judge = startJudge();
    folder = mkdtempSync(join(tmpdir(), 'hyperdesk-definitions-'));
  });

  afterAll(async () => {
    await judge.stop();
    rmSync(folder, { recursive: true, force: true });
  });

  /** Opens a database, runs the statements and shuts it down. Gives each with its answer. */
  async function visit(visitor, name, statements, shutdown = 'SHUTDOWN') {
    const connection = await visitor.connect(`jdbc:hsqldb:file:${join(folder, name)}`);
    const answers: string[] = [];
    for (const sql of statements) {
      answers.push(`${sql} => ${spellAnswer(await connection.execute(sql), sql).join(' / ')}`);
    }
    await connection.execute(shutdown);
    return answers;
  }

  it('passes every kind of object to real HSQLDB, and takes it back', async () => {
    const expected = await visit(judge, 'theirs', [...EVERY_OBJECT, ...PROBES]);
    const probed = expected.slice(EVERY_OBJECT.length);
    expect(expected.slice(0, EVERY_OBJECT.length).join('\n')).not.toContain('=> error');
    expect(await visit(engine, 'ours', [...EVERY_OBJECT, ...PROBES])).toEqual(expected);
    expect(await visit(judge, 'ours', PROBES)).toEqual(probed);
    expect(await visit(engine, 'ours', PROBES)).toEqual(probed);
    expect(await visit(engine, 'theirs', PROBES)).toEqual(probed);
  });

  it('logs every kind of object so that either engine can replay it', async () => {
    const statements = ['set files write delay false', ...EVERY_OBJECT];
    const probed = (await visit(judge, 'clean', [...statements, ...PROBES])).slice(-PROBES.length);
    for (const [name, reader] of Object.entries({ judge, engine })) {
      await visit(engine, `crash-${name}`, statements, 'SHUTDOWN IMMEDIATELY');
      expect(await visit(reader, `crash-${name}`, PROBES)).toEqual(probed);
    }
  });

  it.each(Array.from({ length: SEEDS }, (_, index) => index + 1))(
    'leaves real HSQLDB every index in its place after random changes (seed %i)',
    async (seed) => {
      const name = `random-${seed}`;
      const lookups = TABLES.flatMap((table) =>
        ['a', 'b', 'c', 'd'].map((by) => `select * from ${table} where ${by} >= '1'`),
      );
      const statements = [...randomDefinitions(seed, 120), ...lookups];
      const ours = (await visit(engine, name, statements)).slice(-lookups.length);
      expect(await visit(judge, name, lookups)).toEqual(ours);
    },
  );
});
