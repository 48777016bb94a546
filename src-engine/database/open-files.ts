// Opens or creates a database that has files.
import { accessSync, constants } from 'node:fs';
import { dirname } from 'node:path';
import { authenticate } from '../catalog/security/login.ts';
import { AllSideFiles } from '../files/all-side-files.ts';
import { writeDatabase } from '../files/checkpoint.ts';
import { cipherOf } from '../files/cipher.ts';
import { attempt } from '../files/io/disk.ts';
import { makeFolder } from '../files/io/writable-file.ts';
import { LockFile, isLocked } from '../files/lock-file.ts';
import { takeSnapshot } from '../files/snapshot.ts';
import type { DamageListener, FileSource } from '../files/source.ts';
import { type Survey, surveyFiles } from '../files/survey.ts';
import type { Database } from './database.ts';
import { FilePersistence } from './file-persistence.ts';
import {
  type LoadRequest,
  type LoadedDatabase,
  failMissing,
  loadDatabase,
  newDatabase,
  sourceOf,
} from './loading.ts';
import { type Location, isOff, isOn } from './location.ts';
import { wake } from './resting.ts';

/**
 * Why no change can be saved: the files are in an `.odb` or a `res:` archive, of HSQLDB 1.x, opened
 * as a snapshot, set read-only by a property, or in a folder that the user may not write.
 */
export type ReadOnlyReason =
  'odb' | 'res' | 'version-1' | 'snapshot' | 'readonly' | 'files-readonly' | 'permissions';

function isSet(location: Location, survey: Survey | null, name: string): boolean {
  const lists = survey ? [location.properties, survey.properties] : [location.properties];
  return lists.some((list) => isOn(list, name) || isOn(list, `hsqldb.${name}`));
}

export function readOnlyReason(location: Location, survey: Survey | null): ReadOnlyReason | null {
  const { type, path } = location;
  if (type === 'odb' || type === 'res') return type;
  if (survey?.isLegacy) return 'version-1';
  if (isOn(location.properties, 'snapshot')) return 'snapshot';
  if (isSet(location, survey, 'readonly')) return 'readonly';
  if (isSet(location, survey, 'files_readonly')) return 'files-readonly';
  const folder = dirname(`${path}.script`);
  return survey && !attempt(() => accessSync(folder, constants.W_OK)) ? 'permissions' : null;
}

export function mayCreate({ properties }: Location): boolean {
  return !isOn(properties, 'ifexists') && !isOff(properties, 'create');
}

/** Files that another program is changing are copied first. */
export async function stableSource(
  location: Location,
  onDamage?: DamageListener,
): Promise<FileSource> {
  const { type, path, properties } = location;
  const isInUse = type === 'file' && (isOn(properties, 'snapshot') || isLocked(path));
  return isInUse ? takeSnapshot(path) : sourceOf(location, onDamage);
}

/** Loads a database and leaves every byte of it as it was. It takes no lock. */
export async function loadUnchanged(
  location: Location,
  { onDamage, isForCopy }: Pick<LoadRequest, 'onDamage' | 'isForCopy'> = {},
): Promise<LoadedDatabase & { readonly survey: Survey }> {
  const source = await stableSource(location, onDamage);
  try {
    const survey = surveyFiles(source, onDamage !== undefined) ?? failMissing(location);
    return {
      ...loadDatabase(location, { source, survey, writableBase: null, onDamage, isForCopy }),
      survey,
    };
  } catch (error) {
    source.close();
    throw error;
  }
}

/** Gives the user's name. Version 1 took names and passwords in any case, and kept them in capitals. */
export function admit(database: Database, { user, password }: Location): string {
  const { catalog } = database;
  let name: string | undefined;
  if (database.isOfVersion1) {
    attempt(() => (name = authenticate(catalog, user.toUpperCase(), password.toUpperCase())));
  }
  return name ?? authenticate(catalog, user, password);
}

async function openReadOnly(location: Location): Promise<Database> {
  const { database, survey, warnings } = await loadUnchanged(location);
  const reason = readOnlyReason(location, survey);
  const allowsChanges =
    isSet(location, survey, 'files_readonly') && !isSet(location, survey, 'readonly');
  database.filesReadOnly = true;
  database.readOnly = reason === 'snapshot' || !allowsChanges;
  database.isOfVersion1 = survey.isLegacy;
  database.warnings = warnings;
  return database;
}

function create(location: Location, lock: LockFile | null): Database {
  const { path, properties } = location;
  const database = newDatabase(location);
  const { catalog } = database;
  const cipher = cipherOf(properties);
  const source = sourceOf(location);
  const sideFiles = new AllSideFiles({
    catalog,
    source,
    survey: null,
    writableBase: path,
    cipher,
    properties,
  });
  const contents = { catalog, sideFiles, cipher };
  const persistence = new FilePersistence(database, contents, writeDatabase(path, contents), lock);
  persistence.start(false);
  database.persistence = persistence;
  return database;
}

/** Nothing is written until the files have loaded and the user is admitted. */
function openExisting(location: Location, survey: Survey, lock: LockFile | null): Database {
  const source = sourceOf(location);
  const loaded = loadDatabase(location, { source, survey, writableBase: location.path });
  const { database, catalog } = loaded;
  try {
    admit(database, location);
    const stated = Number(survey.properties.get('tx_timestamp')) || 0;
    const timestamp = Math.max(stated, catalog.settings.number('tx_timestamp'));
    catalog.settings.setProperty('tx_timestamp', timestamp);
    const state = { modified: survey.modified, timestamp, compressed: loaded.isCompressed };
    const persistence = new FilePersistence(database, loaded, state, lock);
    persistence.start(loaded.hadLog);
    database.persistence = persistence;
    database.warnings = loaded.warnings;
    return database;
  } catch (error) {
    loaded.sideFiles.close();
    throw error;
  }
}

export async function openFiles(location: Location): Promise<Database> {
  if (location.type !== 'file') return openReadOnly(location);
  const { path, properties } = location;
  const source = sourceOf(location);
  const first = surveyFiles(source);
  if (readOnlyReason(location, first)) return openReadOnly(location);
  if (!first) {
    if (!mayCreate(location)) failMissing(location);
    cipherOf(properties);
    makeFolder(dirname(`${path}.script`));
  }
  const takesLock = ![properties, first?.properties ?? properties].some((list) =>
    isOff(list, 'hsqldb.lock_file'),
  );
  const lock = takesLock ? await LockFile.acquire(path) : null;
  try {
    const woken = wake(location, lock);
    if (woken) return woken;
    // The files may have changed while we waited.
    const survey = surveyFiles(source);
    return survey ? openExisting(location, survey, lock) : create(location, lock);
  } catch (error) {
    lock?.release();
    throw error;
  }
}
