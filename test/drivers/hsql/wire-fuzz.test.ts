// Damaged answers. FUZZ_INPUTS sets their number.
import { expect, it, onTestFinished } from 'vitest';
import { addressOf } from '../../../src-engine/drivers/hsql/address.ts';
import { dialer } from '../../../src-engine/drivers/hsql/transport.ts';
import { describeNeeding } from '../../support/availability.mjs';
import { cappedFuzzer } from '../../support/capped-fuzz.mjs';
import { fuzzInputs } from '../../support/fuzz.mjs';
import { NEEDS_HSQLDB, hasHsqldb } from '../../support/judge.mjs';
import { open, serve } from '../../support/our-servers.mjs';
import { startRealServer18 } from '../../support/real-servers.mjs';
import { conversation } from '../../support/wire-fuzz.mjs';
import { talk } from './talk.mjs';

const fuzz = cappedFuzzer(new URL('wire-fuzz-worker.mjs', import.meta.url));

async function recordAndDamage(url: string, isOld: boolean) {
  await (await open(url)).execute(conversation(isOld).definition);
  const address = addressOf(`${url};fetch_size=2`, {});
  const answers: Buffer[] = [];
  const dial = await dialer(address);
  function record(measure) {
    const transport = dial(measure);
    const exchange = transport.exchange.bind(transport);
    transport.exchange = (message) =>
      exchange(message).then((reply) => (answers.push(Buffer.from(reply)), reply));
    return transport;
  }
  await talk(address, record, isOld);
  const { accepted, refused } = await fuzz(fuzzInputs(200, 5), { address, answers, isOld });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
}

it('reads a damaged answer, or fails with an SQL error', { timeout: 0 }, async () => {
  await recordAndDamage((await serve()).url(), false);
});

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'from HSQLDB 1.8', () => {
  it('reads a damaged answer, or fails with an SQL error', { timeout: 0 }, async () => {
    const real = await startRealServer18();
    onTestFinished(real.stop);
    await recordAndDamage(real.url, true);
  });
});
