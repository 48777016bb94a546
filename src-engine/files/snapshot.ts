// Copies the files of a database that another program is using.
import { setTimeout as sleep } from 'node:timers/promises';
import { fail } from '../types/errors.ts';
import { codeOf } from './io/disk.ts';
import { type ReadableFile, chunksOf, closing, statOf } from './io/readable-file.ts';
import { spool } from './io/writable-file.ts';
import { type FileSource, copiedSource, folderSource } from './source.ts';

/**
 * Between two checkpoints the script stands still, the log only grows, and the .backup gets a
 * page of the .data before that is overwritten. Copied in this order, they are as a crash leaves
 * them.
 */
const ENDINGS = ['.properties', '.script', '.log', '.data', '.backup', '.lobs'];
const NEW_ENDINGS = ['.script.new', '.data.new'];
const ATTEMPTS = 20;
const PAUSE = 150;

/** Changes whenever a checkpoint begins or ends. */
function epochOf(base: string): string {
  const stats = ['.properties', '.script', ...NEW_ENDINGS].map((ending) => statOf(base + ending));
  return stats.map((each) => each && `${each.ino} ${each.size} ${each.mtimeMs}`).join();
}

function copyOnce(base: string): FileSource | null {
  const original = folderSource(base);
  const copies = new Map<string, ReadableFile>();
  const epoch = epochOf(base);
  let isConsistent = false;
  try {
    for (const ending of [...NEW_ENDINGS, ...ENDINGS]) {
      if (!original.has(ending)) continue;
      copies.set(
        ending,
        closing(original.open(ending), (file) => spool(chunksOf(file))),
      );
    }
    isConsistent = epochOf(base) === epoch;
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
  } finally {
    if (!isConsistent) for (const file of copies.values()) file.close();
  }
  if (!isConsistent) return null;
  const source = copiedSource(
    { ...original, has: (ending) => copies.has(ending) },
    (ending) => copies.get(ending) ?? fail('S1000', `${base}${ending} does not exist`),
  );
  for (const ending of copies.keys()) source.open(ending);
  return source;
}

/** The database as of one moment. A copy that a checkpoint overtook is made again. */
export async function takeSnapshot(base: string): Promise<FileSource> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const source = copyOnce(base);
    if (source) return source;
    await sleep(Math.random() * PAUSE);
  }
  return fail('S1000', `${base} is rewritten too often for a consistent snapshot. Try again later`);
}
