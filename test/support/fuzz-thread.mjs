// The side of `capped-fuzz.mjs` that runs in the thread.
import { parentPort, workerData } from 'node:worker_threads';
import { SqlError } from '../../src-engine/types/errors.ts';

export const { inputs, firstSeed, cancelFlag, material } = workerData;

/** The runtime's limits, which the engine reports as its own. */
const LIMIT =
  /call stack|Invalid string length|BigInt (size|too big)|allocation failed|Invalid (typed )?array length/i;
let internalError;

globalThis.onCaught = (error) => {
  const isRuntime = [TypeError, RangeError, ReferenceError].some((kind) => error instanceof kind);
  if (isRuntime && !LIMIT.test(error.message)) internalError ??= error;
};

/** Tries one input. `work` gives a word for the outcome, or throws: only an SqlError is no fault. */
export async function tryInput(name, work) {
  parentPort.postMessage({ starts: name });
  [internalError, cancelFlag[0]] = [undefined, 0];
  let outcome = 'refused';
  try {
    outcome = (await work()) ?? 'accepted';
  } catch (error) {
    if (!(error instanceof SqlError)) internalError ??= error;
  }
  parentPort.postMessage(
    internalError ? { fault: `${name}\n${internalError.stack}` } : { outcome },
  );
}

/** Runs a statement, and spells the first rows of its result. */
export async function readAnswer(connection, sql) {
  const { resultSet } = await connection.execute(sql);
  for (let rows = 0; rows < 1000 && (await resultSet?.next()); rows++) {
    resultSet.columns.forEach((_, index) => resultSet.getString(index + 1));
  }
  await resultSet?.close();
}
