// As in HSQLDB, a file database outlives its last connection, so the next one finds it loaded. But
// here it rests meanwhile: it holds no lock and no open file, and any program may change the files.
import { isDeepStrictEqual } from 'node:util';
import { isMainThread } from 'node:worker_threads';
import { fingerprintOf } from '../files/fingerprint.ts';
import { attempt } from '../files/io/disk.ts';
import { LockFile } from '../files/lock-file.ts';
import type { Database } from './database.ts';
import { FilePersistence } from './file-persistence.ts';
import { type Location, isOn } from './location.ts';

const LONGEST_REST = 60_000;

interface Rest {
  readonly database: Database;
  readonly persistence: FilePersistence;
  readonly properties: Location['properties'];
  readonly sources: readonly string[];
  readonly fingerprint: string | undefined;
  readonly hadLock: boolean;
  readonly timer: NodeJS.Timeout;
}

const rests = new Map<string, Rest>();

/**
 * False if the database should be shut down instead: a worker thread can be ended without notice,
 * and files that gave warnings deserve another reading.
 */
export function rest(database: Database, { path, properties }: Location): boolean {
  const { persistence } = database;
  if (!(persistence instanceof FilePersistence) || isOn(properties, 'shutdown')) return false;
  if (!isMainThread || database.warnings.length > 0) return false;
  const { hasLock: hadLock, sideFiles } = persistence;
  const sources = sideFiles.text.sourcePaths;
  let fingerprint: string | undefined;
  if (!persistence.pause(() => (fingerprint = fingerprintOf(path, sources)))) return false;
  database.onSessionEnd = undefined;
  const timer = setTimeout(() => wakeIf(path, () => false), LONGEST_REST).unref();
  if (rests.size === 0) process.on('exit', finishAll);
  rests.set(path, { database, persistence, properties, sources, fingerprint, hadLock, timer });
  return true;
}

/** Gives the resting database, if it was opened in the same way and its files are as it left them. */
export function wake({ path, properties }: Location, lock: LockFile | null): Database | undefined {
  return wakeIf(path, (found) => isDeepStrictEqual(found.properties, properties), lock);
}

/** Ends a rest. A database that is not woken is forgotten: its files hold every commit. */
function wakeIf(
  path: string,
  isWanted: (found: Rest) => boolean,
  lock: LockFile | null = null,
): Database | undefined {
  const found = rests.get(path);
  if (!found) return undefined;
  const { database, persistence, timer } = found;
  rests.delete(path);
  clearTimeout(timer);
  if (rests.size === 0) process.off('exit', finishAll);
  if (isWanted(found) && isUntouched(path, found) && attempt(() => persistence.resume(lock))) {
    return database;
  }
  attempt(() => database.shutDown('IMMEDIATELY'));
  return undefined;
}

function isUntouched(path: string, { sources, fingerprint }: Rest): boolean {
  return fingerprint !== undefined && fingerprint === fingerprintOf(path, sources);
}

/** When the process ends, a checkpoint spares the next program the replay of the log. */
function finishAll(): void {
  for (const [path, found] of rests) {
    if (!found.persistence.hasChanged || !isUntouched(path, found)) continue;
    attempt(() => {
      const lock = found.hadLock ? LockFile.takeIfFree(path) : null;
      const database = wakeIf(path, () => true, lock);
      if (database) database.shutDown('NORMAL');
      else lock?.release();
    });
  }
}
