// Runs a fuzzer in a thread of its own, under caps on time and memory.
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';
import { afterAll } from 'vitest';
import { FIRST_SEED } from './fuzz.mjs';

const CANCEL_AFTER_MS = 1000;
const HUNG_AFTER_MS = 60_000;
const HEAP_MB = 1024;
const BUNDLES = new URL('../../node_modules/.cache/fuzz/', import.meta.url);

/**
 * The engine rewords what it catches, so a TypeError may come out as a fair complaint about a file.
 * In this bundle each `catch` first shows its error to the fuzzer.
 */
async function bundle(entry, path) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(entry)],
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    write: false,
  });
  mkdirSync(BUNDLES, { recursive: true });
  writeFileSync(path, outputFiles[0].text.replace(/catch \((\w+)\) \{$/gm, '$& onCaught($1);'));
}

/**
 * `entry` is a module that uses `fuzz-thread.mjs`. Gives a function that runs it, and answers with
 * the faults that it found and a count of each outcome.
 */
export function cappedFuzzer(entry) {
  const path = new URL(`${crypto.randomUUID()}.mjs`, BUNDLES);
  let bundled;
  afterAll(() => rmSync(path, { force: true }));
  return async (inputs, material) => {
    await (bundled ??= bundle(entry, path));
    const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
    const worker = new Worker(path, {
      workerData: { inputs, firstSeed: FIRST_SEED, cancelFlag, material },
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
    });
    const [faults, outcomes] = [[], {}];
    let [running, ticks] = ['', 0];
    worker.on('message', ({ starts, fault, outcome }) => {
      if (fault) faults.push(fault);
      else if (outcome) outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
      else [running, ticks] = [starts, 0];
    });
    // Ticks are counted, so that a machine that sleeps is not taken for a hang.
    const watch = setInterval(() => {
      if (++ticks * 200 > CANCEL_AFTER_MS) cancelFlag[0] = 1;
      if (ticks * 200 > HUNG_AFTER_MS) void worker.terminate();
    }, 200);
    const [code] = await once(worker, 'exit').catch((error) => [error.stack]);
    clearInterval(watch);
    if (code !== 0) faults.push(`${running}\nhung or ended the thread: ${code}`);
    if (process.env.FUZZ_INPUTS) console.log(outcomes, `${faults.length} faults`);
    if (faults.length > 0) throw new Error(faults.slice(0, 200).join('\n\n'));
    return outcomes;
  };
}
