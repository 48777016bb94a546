// Tells whether a database's files have changed while nobody here held their lock.
import fs from 'node:fs';
import { FILE_ENDINGS } from './checkpoint.ts';
import { attempt } from './io/disk.ts';

function describe(path: string): string {
  const stats = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats ? [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join() : '';
}

/**
 * Undefined if the files cannot be examined. `sources` are those of the TEXT tables. The text of
 * NAME.properties counts the checkpoints, which a file system with coarse times might not show.
 */
export function fingerprintOf(base: string, sources: readonly string[]): string | undefined {
  const paths = [...FILE_ENDINGS.map((ending) => base + ending), ...sources];
  let fingerprint: string | undefined;
  attempt(() => {
    fingerprint = [...paths.map(describe), fs.readFileSync(`${base}.properties`)].join('\n');
  });
  return fingerprint;
}
