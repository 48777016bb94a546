// FUZZ_INPUTS=1000 runs the long form, and FUZZ_SEED begins elsewhere.
import { copyFileSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { SqlError, salvageDatabase } from '../../../src-engine/index.ts';
import { dice } from '../../support/dice.mjs';
import { engine } from '../../support/engine.mjs';
import { everyType } from '../../support/every-type.mjs';
import { fuzzInputs } from '../../support/fuzz.mjs';
import { scratchFolder, visit } from '../../support/scratch.mjs';
import { SMALL_CACHE } from './twins.mjs';

const ROUNDS = fuzzInputs(15);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1);

/** Bytes stay in their places, since shifting them would only ever spoil the roots. */
function mutated(original, { below, between, either, pick }) {
  let bytes = Buffer.from(original);
  const place = () => below(bytes.length - 8);
  const word = () =>
    pick([0, 1, -1, 2, 2 ** 31 - 1, -(2 ** 31), 2 + below(bytes.length / 32), below(2 ** 31)]);
  for (let count = between(1, 6); count > 0; count--) {
    either(
      () => (bytes[place()] ^= 1 << below(8)),
      () => (bytes[place()] = below(256)),
      () => bytes.writeInt32BE(word(), place()),
      () => bytes.writeInt32BE(word(), place() & ~3),
      () => bytes.writeInt32BE(word(), Math.min((place() & ~31) + 4 * below(9), bytes.length - 4)),
      () => bytes.copy(bytes, place(), ...[place()].flatMap((at) => [at, at + below(200)])),
      () =>
        either(
          () => (bytes[below(40)] = below(256)),
          () => (bytes = bytes.subarray(0, 64 + place())),
          () =>
            bytes
              .subarray(place())
              .subarray(0, 512)
              .fill(pick([0, 255])),
        ),
    );
  }
  return bytes;
}

it(
  `answers or reports, and salvages a sound copy, after ${ROUNDS} mutations`,
  { timeout: 120_000 + ROUNDS * 10_000 },
  async () => {
    const { create, change, read } = everyType('CACHED');
    const small = (sql) => sql.replace(/, \d{5,}\)/g, ', 3)');
    const model = scratchFolder();
    await visit(engine, join(model, 'db') + SMALL_CACHE, [
      ...create,
      ...[0, 10, 20].flatMap(change).map(small),
    ]);
    const work = [
      ...read,
      `SELECT id FROM CACHED_keyed WHERE c10 > '' ORDER BY c10 DESC, c4 DESC`,
      'DELETE FROM CACHED_keyed WHERE MOD(id, 2) = 0',
      'INSERT INTO CACHED_keyed(id) VALUES (-1), (15), (99)',
      'CREATE INDEX late ON CACHED_loose(c2)',
      'CHECKPOINT DEFRAG',
    ];
    const folder = scratchFolder();
    const [place, copy] = [join(folder, 'db'), join(folder, 'copy')];
    let faults = 0;
    for (let seed = FIRST_SEED; seed < FIRST_SEED + ROUNDS; seed++) {
      for (const name of readdirSync(folder)) rmSync(join(folder, name));
      for (const name of readdirSync(model)) copyFileSync(join(model, name), join(folder, name));
      writeFileSync(`${place}.data`, mutated(readFileSync(`${place}.data`), dice(seed)));
      try {
        await salvageDatabase(place, copy);
        await visit(engine, `${copy};readonly=true`, read);
        const connection = await engine
          .connect(`jdbc:hsqldb:file:${place}${SMALL_CACHE}`)
          .catch((error) => {
            if (!(error instanceof SqlError) || !error.message.includes('db.data')) throw error;
            faults++;
          });
        for (const sql of connection ? work : []) {
          const { state, message = '' } = await connection.execute(sql);
          if (state === 'S1000') faults++;
          if (state === 'S1000') expect(message).toMatch(/db\.data, byte \d+/);
        }
        await connection?.execute('SHUTDOWN IMMEDIATELY');
      } catch (error) {
        throw new Error(`Seed ${seed}: ${String(error)}`, { cause: error });
      }
    }
    expect(faults).toBeGreaterThan(0);
  },
);
