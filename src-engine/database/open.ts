// The databases that this thread has open, each shared by its connections.
import { attempt } from '../files/io/disk.ts';
import type { Database } from './database.ts';
import { FilePersistence } from './file-persistence.ts';
import { failMissing, newDatabase } from './loading.ts';
import { type Location, type OpenOptions, isOff, isOn, locate } from './location.ts';
import { admit, mayCreate, openFiles } from './open-files.ts';
import { rest } from './resting.ts';
import { Session } from './session.ts';

const databases = new Map<string, Database>();
/** Settles when the connection that is opening a database has succeeded or failed. */
const openings = new Map<string, Promise<unknown>>();
/** What keeps a database open though it has no session: each is told when it has closed. */
const holders = new WeakMap<Database, Set<() => void>>();

/** A database that stays open until it is released or shut down. */
export interface HeldDatabase {
  readonly database: Database;
  connect(user: string, password: string): Session;
  release(): void;
}

function keyOf({ type, path }: Location): string {
  return `${type}:${path}`;
}

export function isOpenInThisThread(location: Location): boolean {
  return databases.has(keyOf(location));
}

/** Connects to a `mem:`, `file:` or `res:` database, and opens or creates it if need be. */
export async function openSession(url: string, options: OpenOptions): Promise<Session> {
  const location = locate(url, options);
  return reach(location, (database) => join(database, location));
}

/** Opens a database without logging in, as a server does. The login is for one that is created. */
export async function holdDatabase(
  url: string,
  options: OpenOptions,
  onClosed: () => void,
): Promise<HeldDatabase> {
  const location = locate(url, options);
  return reach(location, (database) => {
    const all = holders.get(database) ?? new Set();
    holders.set(database, all.add(onClosed));
    return {
      database,
      connect: (user, password) => join(database, { ...location, user, password }),
      release(): void {
        if (all.delete(onClosed) && !database.closed) database.onSessionEnd?.();
      },
    };
  });
}

async function reach<Use>(location: Location, use: (database: Database) => Use): Promise<Use> {
  const { type, properties } = location;
  if (type === 'file' && isOn(properties, 'snapshot')) return openFirst(location, null, use);
  const key = keyOf(location);
  while (openings.has(key)) await openings.get(key);
  const database = databases.get(key);
  if (database) return use(database);
  const opening = openFirst(location, key, use);
  const forget = (): boolean => openings.delete(key);
  openings.set(key, opening.then(forget, forget));
  return opening;
}

function createInMemory(location: Location): Database {
  if (!mayCreate(location)) failMissing(location);
  const database = newDatabase(location);
  database.readOnly = isOn(location.properties, 'readonly');
  return database;
}

/** Without a `key` the database is this user's alone. */
async function openFirst<Use>(
  location: Location,
  key: string | null,
  use: (database: Database) => Use,
): Promise<Use> {
  const { type, properties } = location;
  const database = type === 'mem' ? createInMemory(location) : await openFiles(location);
  const lingers = type === 'mem' ? !isOn(properties, 'shutdown') : isOff(properties, 'shutdown');
  let used: Use;
  try {
    used = use(database);
  } catch (error) {
    attempt(() => database.shutDown('IMMEDIATELY'));
    throw error;
  }
  if (key !== null) databases.set(key, database);
  database.onSessionEnd = (): void => {
    const held = [...(holders.get(database) ?? [])];
    if (database.closed) {
      if (key !== null) databases.delete(key);
      for (const tell of held) tell();
    } else if (database.sessions.size + held.length === 0 && !(lingers && key)) {
      // One that a server has held is closed outright.
      if (key !== null && !holders.has(database) && rest(database, location)) databases.delete(key);
      else database.shutDown('NORMAL');
    }
  };
  return used;
}

function join(database: Database, location: Location): Session {
  const { properties } = location;
  const { persistence } = database;
  const session = new Session(database, admit(database, location));
  if (isOn(properties, 'readonly')) session.context.state.readOnly = true;
  const syncs = isOn(properties, 'sync_commits') || isOff(properties, 'hsqldb.write_delay');
  if (syncs && persistence instanceof FilePersistence)
    persistence.syncedSessions.add(session.context);
  return session;
}
