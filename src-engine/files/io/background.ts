// Chores that must go on while a statement blocks this thread, run by one shared helper thread.
import { Worker } from 'node:worker_threads';

/** The cells of a chore's shared memory, and the values of the first. */
const [STATE, WANTED, FAILED] = [0, 1, 2];
const [IDLE, RUNNING, STOPPED] = [0, 1, 2];
const LONGEST_WAIT = 60_000;

/** Source text, so that it runs alike from the bundle, from the sources and from an archive. */
const HELPER = `
const fs = require('node:fs');
const chores = {
  heartbeat(descriptor, cells, done) {
    const now = Buffer.alloc(8);
    now.writeBigInt64BE(BigInt(Date.now()));
    try { fs.writeSync(descriptor, now, 0, 8, 8); } catch (error) { return done(error); }
    done();
  },
  sync(descriptor, cells, done) {
    if (Atomics.exchange(cells, ${WANTED}, 0)) fs.fdatasync(descriptor, done);
    else done();
  },
};
require('node:worker_threads').parentPort.on('message', ({ kind, descriptor, period, cells }) => {
  const timer = setInterval(() => {
    const state = Atomics.compareExchange(cells, ${STATE}, ${IDLE}, ${RUNNING});
    if (state === ${STOPPED}) clearInterval(timer);
    if (state !== ${IDLE}) return;
    chores[kind](descriptor, cells, (error) => {
      if (error) Atomics.store(cells, ${FAILED}, 1);
      Atomics.compareExchange(cells, ${STATE}, ${RUNNING}, ${IDLE});
      Atomics.notify(cells, ${STATE});
    });
  }, period);
});`;

let helper: Worker | undefined;

/** Stamps a lock file with the time, or syncs a file that was written, every `period` ms. */
export class Chore {
  readonly period: number;
  readonly #cells = new Int32Array(new SharedArrayBuffer(12));

  constructor(kind: 'heartbeat' | 'sync', descriptor: number, period: number) {
    this.period = period;
    helper ??= new Worker(HELPER, { eval: true, execArgv: [] });
    helper.postMessage({ kind, descriptor, period, cells: this.#cells });
    helper.unref();
  }

  get hasFailed(): boolean {
    return Atomics.load(this.#cells, FAILED) !== 0;
  }

  /** Asks for a sync at the next turn. */
  request(): void {
    Atomics.store(this.#cells, WANTED, 1);
  }

  /** Returns once the helper has let go of the descriptor, which may then be closed. */
  stop(): void {
    const cells = this.#cells;
    while (Atomics.compareExchange(cells, STATE, IDLE, STOPPED) === RUNNING) {
      if (Atomics.wait(cells, STATE, RUNNING, LONGEST_WAIT) === 'timed-out') break;
    }
    Atomics.store(cells, STATE, STOPPED);
  }
}
