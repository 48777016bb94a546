// NAME.lck: eight bytes of magic, then the time of its owner's last heartbeat.
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fail } from '../types/errors.ts';
import { Chore } from './io/background.ts';
import { attempt, codeOf } from './io/disk.ts';
import { closing, openFile, readBytes, statOf } from './io/readable-file.ts';
import { WritableFile, removeFile } from './io/writable-file.ts';

const MAGIC = 'HSQLLOCK';
const SIZE = 16;
/** HSQLDB beats every 10 seconds, and takes a lock whose last beat is older than this. */
const LIFETIME = 10_100;
/** Quicker than HSQLDB's, so that whoever waits soon sees that the owner lives. */
const OUR_PERIOD = 1000;
const POLL_PERIOD = 100;

/** The time of the last beat. A file that is still being written counts from its creation. */
function lastBeat(path: string): number | undefined {
  const stats = statOf(path);
  if (!stats) return undefined;
  let beat = stats.mtimeMs;
  attempt(() => {
    const bytes = closing(openFile(path), (file) => readBytes(file, 0, SIZE));
    if (bytes.toString('latin1', 0, 8) === MAGIC) beat = Number(bytes.readBigInt64BE(8));
  });
  return beat;
}

function isFresh(beat: number | undefined): boolean {
  return beat !== undefined && Math.abs(Date.now() - beat) <= LIFETIME;
}

/** Whether a program holds the database now, or did until a few seconds ago. */
export function isLocked(base: string): boolean {
  return isFresh(lastBeat(`${base}.lck`));
}

export class LockFile {
  readonly #file: WritableFile;
  #heartbeat: Chore | undefined;

  private constructor(path: string) {
    const bytes = Buffer.alloc(SIZE, MAGIC);
    bytes.writeBigInt64BE(BigInt(Date.now()), 8);
    this.#file = WritableFile.create(path);
    try {
      this.#file.write(bytes);
      this.#heartbeat = new Chore('heartbeat', this.#file.descriptor, OUR_PERIOD);
    } catch (error) {
      this.release();
      throw error;
    }
  }

  /** Waits out a lock that a crash has left, and fails as soon as its heart is seen to beat. */
  static async acquire(base: string): Promise<LockFile> {
    const path = `${base}.lck`;
    const first = lastBeat(path);
    const giveUp = Date.now() + LIFETIME + 2 * POLL_PERIOD;
    for (let beat = first; isFresh(beat); beat = lastBeat(path)) {
      if (beat !== first || Date.now() > giveUp) failLocked(base);
      await sleep(POLL_PERIOD);
    }
    if (first !== undefined) removeFile(path);
    const lock = LockFile.takeIfFree(base);
    if (first === undefined) return lock;
    // Another program may have found the same stale lock, and removed ours in its place.
    await sleep(POLL_PERIOD / 4);
    if (lock.#isOurs()) return lock;
    lock.release();
    return failLocked(base);
  }

  /** Fails if there is a lock file, however old. */
  static takeIfFree(base: string): LockFile {
    try {
      return new LockFile(`${base}.lck`);
    } catch (error) {
      if (codeOf(error) === 'EEXIST') failLocked(base);
      throw error;
    }
  }

  release(): void {
    this.#heartbeat?.stop();
    const isOurs = this.#isOurs();
    this.#file.close();
    if (isOurs) attempt(() => removeFile(this.#file.path));
  }

  #isOurs(): boolean {
    const { path, descriptor } = this.#file;
    // A file's number on Windows has more digits than a double holds.
    const named = statOf(path) && fs.statSync(path, { bigint: true, throwIfNoEntry: false });
    return named?.ino === fs.fstatSync(descriptor, { bigint: true }).ino;
  }
}

function failLocked(base: string): never {
  const advice = 'Close it there, or open a read-only snapshot with ;snapshot=true';
  return fail('S1000', `The database ${base} is locked by another program. ${advice}`);
}
