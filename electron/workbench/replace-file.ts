import { randomUUID } from 'node:crypto';
import { chmod, open, realpath, rm, stat } from 'node:fs/promises';
import { disk, fileError } from '../../src-engine/files/io/disk.ts';

/**
 * Replaces a file at once or not at all. A link stays a link. Without a `mode`, the file keeps the
 * one that it has.
 */
export async function replaceFile(
  path: string,
  content: string | Uint8Array,
  mode?: number,
): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const wanted = mode ?? (await stat(target).catch(() => undefined))?.mode;
  const draft = `${target}.${randomUUID()}`;
  try {
    const file = await open(draft, 'wx', wanted);
    await file
      .writeFile(content)
      .then(() => file.sync())
      .finally(() => file.close());
    if (wanted !== undefined) await chmod(draft, wanted);
    disk.rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw fileError('write', path, error);
  }
}
