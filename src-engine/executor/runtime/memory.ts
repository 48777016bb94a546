import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { fail } from '../../types/errors.ts';

/** Beyond about 112 million elements, growing an array ends the process. */
export const MOST_HELD_ROWS = 100_000_000;
/** The young generation's part of the heap's limit, which kept values cannot use. */
const YOUNG_BYTES = 48 * 2 ** 20;
/** What is left over must take the growth of the largest array or map. */
const WORTH_COLLECTING = 0.75;
const FULL = 0.65;

/** Asking for the heap's size costs microseconds, and a routine's loop polls at every turn. */
const CHECK_EVERY_MS = 4;

let nextCheck = 0;
let collect: (() => void) | undefined;

export function outOfMemory(): never {
  return fail(
    'S1001',
    'The statement needs more memory than there is, and was undone. Use CACHED tables, or ask for fewer rows',
  );
}

function shareInUse(): number {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used / Math.max(limit - YOUNG_BYTES, limit / 2);
}

/** Fails the statement while there is still room to undo it: a full heap would end the process. */
export function requireMemory(): void {
  const now = performance.now();
  if (now < nextCheck) return;
  nextCheck = now + CHECK_EVERY_MS;
  if (shareInUse() < WORTH_COLLECTING) return;
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  collect();
  if (shareInUse() > FULL) outOfMemory();
}
