import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, it } from 'vitest';
import { fuzzInputs } from '../../support/fuzz.mjs';

const CANCEL_AFTER_MS = 1000;
const HUNG_AFTER_MS = 60_000;

it('answers mutated statements with a result or an SQL error', { timeout: 0 }, async () => {
  const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
  const firstSeed = Number(process.env.FUZZ_SEED ?? 1);
  const worker = new Worker(new URL('worker.mjs', import.meta.url), {
    workerData: { inputs: fuzzInputs(6000), firstSeed, cancelFlag },
    resourceLimits: { maxOldGenerationSizeMb: 1024 },
  });
  const faults = [];
  let [running, since] = ['', Date.now()];
  worker.on('message', ({ starts, fault }) => {
    if (fault) faults.push(fault);
    else [running, since] = [starts, Date.now()];
  });
  const watch = setInterval(() => {
    if (Date.now() - since > CANCEL_AFTER_MS) cancelFlag[0] = 1;
    if (Date.now() - since > HUNG_AFTER_MS) void worker.terminate();
  }, 200);
  const [code] = await once(worker, 'exit').catch((error) => [error.message]);
  clearInterval(watch);
  if (code !== 0) faults.push(`${running}\nhung or ended the thread: ${code}`);
  if (faults.length > 0) expect.fail(faults.join('\n\n'));
});
