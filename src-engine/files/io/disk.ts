// Every write to a database's files passes through `disk`, so that tests can fail each in turn.
import fs from 'node:fs';
import { SqlError } from '../../types/errors.ts';

/** Windows has no O_NOFOLLOW, and `|` takes undefined for 0. */
const { O_RDWR, O_NOFOLLOW } = fs.constants;

/** How Windows refuses a file that another program has open. */
const IN_USE = ['EACCES', 'EBUSY', 'EPERM'];
/** In milliseconds. */
const PAUSES = [1, 4, 15, 30, 50, 100, 200, 400, 600, 600];
/** How network and FUSE file systems say that they sync no folder. */
const UNSUPPORTED = ['EBADF', 'EINVAL', 'ENOSYS', 'ENOTSUP'];

/** On Windows, virus scanners and indexers hold each new file for a moment. */
function patiently<Result>(work: () => Result): Result {
  for (const pause of process.platform === 'win32' ? PAUSES : []) {
    try {
      return work();
    } catch (error) {
      if (!IN_USE.includes(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return work();
}

export const disk = {
  /** Fails if anything has the name, so a planted link is never followed. */
  create: (path: string, mode: number): number => patiently(() => fs.openSync(path, 'wx+', mode)),
  reopen: (path: string): number => patiently(() => fs.openSync(path, O_RDWR | O_NOFOLLOW)),
  /** Gives the number of bytes written, which may be less than `length`. */
  write: (file: number, bytes: Uint8Array, start: number, length: number, at: number): number =>
    fs.writeSync(file, bytes, start, length, at),
  truncate: (file: number, size: number): void => fs.ftruncateSync(file, size),
  sync: (file: number): void => fs.fdatasyncSync(file),
  rename: (from: string, to: string): void => patiently(() => fs.renameSync(from, to)),
  remove: (path: string): void => patiently(() => fs.unlinkSync(path)),
  makeFolder: (path: string): void => void fs.mkdirSync(path, { recursive: true }),
  /** Makes a folder's new, renamed and removed names durable, where the system can. */
  syncFolder(path: string): void {
    if (process.platform === 'win32') return;
    const folder = fs.openSync(path, 'r');
    try {
      fs.fsyncSync(folder);
    } catch (error) {
      if (!UNSUPPORTED.includes(codeOf(error))) throw error;
    } finally {
      fs.closeSync(folder);
    }
  },
};

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission was denied',
  EBUSY: 'another program is using it',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'it already exists',
  EIO: 'the disk reported an error',
  EISDIR: 'it is a folder',
  ELOOP: 'it is a symbolic link',
  ENOENT: 'there is no such file or folder',
  ENOSPC: 'the disk is full',
  EPERM: 'permission was denied',
  EROFS: 'the disk is read-only',
};

/** The system's name for a fault, such as ENOENT, also when `onFile` has wrapped it. */
export function codeOf(error: unknown): string {
  if (error instanceof SqlError) return codeOf(error.cause);
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function fileError(action: string, path: string, cause: unknown): SqlError {
  if (cause instanceof SqlError) return cause;
  const reason = REASONS[codeOf(cause)] ?? messageOf(cause);
  return new SqlError('S1000', `Could not ${action} ${path}: ${reason}`, undefined, { cause });
}

/** Runs `work`, and turns the system's error into one that names the file. */
export function onFile<Result>(action: string, path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw fileError(action, path, error);
  }
}

/** For clearing up after a failure, which must not be hidden by a second one. */
export function attempt(work: () => void): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}
