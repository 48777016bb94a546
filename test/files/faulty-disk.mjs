// Stands between the engine and the disk, and fails the operation that has a given number.
import fs from 'node:fs';
import { disk } from '../../src-engine/files/io/disk.ts';

const REAL = { ...disk };

/**
 * - `error`: that operation fails, and the disk works again.
 * - `full`: from it on, whatever needs room fails. A write first gets half its bytes down.
 * - `crash`: likewise, and nothing works any more.
 * - `power`: as `crash`, and what was not synced is lost.
 */
export const FAULTS = ['error', 'full', 'crash', 'power'];

export function breakDisk(fault, failAt) {
  const operations = [];
  /** By descriptor: a second one, and the content as of the last sync if it has changed since. */
  const open = new Map();
  const files = [];

  function fails(name) {
    const number = operations.push(name) - 1;
    if (fault === 'error' || number <= failAt) return number === failAt;
    return fault !== 'full' || ['create', 'write'].includes(name);
  }

  function beforeChange(descriptor) {
    const file = open.get(descriptor);
    if (!file || file.synced) return;
    file.synced = Buffer.alloc(fs.fstatSync(file.descriptor).size);
    fs.readSync(file.descriptor, file.synced, 0, file.synced.length, 0);
  }

  function perform(name, first, ...rest) {
    if (name === 'sync' && open.has(first)) open.get(first).synced = null;
    if (name === 'sync' || name === 'syncFolder') return undefined;
    if (name === 'write' || name === 'truncate') beforeChange(first);
    const result = REAL[name](first, ...rest);
    if (name === 'create' || name === 'reopen') {
      files.push({ descriptor: fs.openSync(first, 'r+'), synced: null });
      open.set(result, files.at(-1));
    }
    return result;
  }

  for (const name of Object.keys(REAL)) {
    disk[name] = (...values) => {
      if (!fails(name)) return perform(name, ...values);
      if (name === 'write' && operations.length - 1 === failAt) {
        perform(name, ...values.with(3, values[3] >> 1));
      }
      throw Object.assign(new Error('Injected'), { code: fault === 'full' ? 'ENOSPC' : 'EIO' });
    };
  }

  return {
    operations,
    repair: () => {
      Object.assign(disk, REAL);
      for (const { descriptor, synced } of files) {
        if (fault === 'power' && synced) {
          fs.ftruncateSync(descriptor, synced.length);
          fs.writeSync(descriptor, synced, 0, synced.length, 0);
        }
        fs.closeSync(descriptor);
      }
    },
  };
}
