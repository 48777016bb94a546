// Bounds on what one call may allocate.
import { fail } from '../types/errors.ts';

/** 256M characters or bytes: far above real use, and below what the runtime can hold. */
const MAX_RESULT_LENGTH = 2 ** 28;
const MAX_RESULT_ELEMENTS = 2 ** 24;

export function checkLength(length: number): void {
  if (length > MAX_RESULT_LENGTH) {
    fail('22001', `A function's result can have at most ${MAX_RESULT_LENGTH} characters`);
  }
}

export function checkElementCount(count: number): void {
  if (count > MAX_RESULT_ELEMENTS) {
    fail('2202F', `A function's result can have at most ${MAX_RESULT_ELEMENTS} elements`);
  }
}

/** A count of characters or repetitions that a caller asked for. */
export function checkedCount(count: number): number {
  if (Math.abs(count) >= 2 ** 31) fail('22003', `The count ${count} does not fit an INTEGER`);
  return count <= -1 ? fail('S1000', `The count ${count} is negative`) : Math.trunc(count);
}
