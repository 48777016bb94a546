import { setImmediate } from 'node:timers/promises';
import type { Control, Progress } from './options.ts';

const TURN_MILLISECONDS = 40;

/** Lets a long loop report its progress, be cancelled, and leave the thread to others. */
export class Pacer {
  readonly #control: Control;
  #turnEnd = 0;

  constructor(control: Control) {
    this.#control = control;
  }

  get isDue(): boolean {
    return performance.now() >= this.#turnEnd;
  }

  async pause(progress: Progress): Promise<void> {
    this.#control.onProgress?.(progress);
    await setImmediate();
    this.#control.signal?.throwIfAborted();
    this.#turnEnd = performance.now() + TURN_MILLISECONDS;
  }
}
