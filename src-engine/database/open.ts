// The databases that this thread has open, each shared by its connections.
import { attempt } from '../files/io/disk.ts';
import type { Database } from './database.ts';
import { FilePersistence } from './file-persistence.ts';
import { failMissing, newDatabase } from './loading.ts';
import { type Location, type OpenOptions, isOff, isOn, locate } from './location.ts';
import { admit, mayCreate, openFiles } from './open-files.ts';
import { Session } from './session.ts';

const databases = new Map<string, Database>();
/** Settles when the connection that is opening a database has succeeded or failed. */
const openings = new Map<string, Promise<unknown>>();

/** Connects to a `mem:`, `file:` or `res:` database, and opens or creates it if need be. */
export async function openSession(url: string, options: OpenOptions): Promise<Session> {
  const location = locate(url, options);
  const { type, path, properties } = location;
  if (type === 'file' && isOn(properties, 'snapshot')) return connectFirst(location, null);
  const key = `${type}:${path}`;
  while (openings.has(key)) await openings.get(key);
  const database = databases.get(key);
  if (database) return join(database, location);
  const opening = connectFirst(location, key);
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

/** Without a `key` the database is this connection's alone. */
async function connectFirst(location: Location, key: string | null): Promise<Session> {
  const { type, properties } = location;
  const database = type === 'mem' ? createInMemory(location) : await openFiles(location);
  const lingers = type === 'mem' ? !isOn(properties, 'shutdown') : isOff(properties, 'shutdown');
  let session: Session;
  try {
    session = join(database, location);
  } catch (error) {
    attempt(() => database.shutDown('IMMEDIATELY'));
    throw error;
  }
  if (key !== null) databases.set(key, database);
  database.onSessionEnd = (): void => {
    if (database.closed && key !== null) databases.delete(key);
    else if (database.sessions.size === 0 && !(lingers && key)) database.shutDown('NORMAL');
  };
  return session;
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
