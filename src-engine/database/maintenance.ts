// Work on a database's files as a whole. Each function takes a URL or a plain path.
import { basename } from 'node:path';
import { tablesOf, userSchemas } from '../catalog/lookup.ts';
import { Authority } from '../catalog/security/authority.ts';
import { createFirstUser } from '../catalog/security/login.ts';
import { writeArchive } from '../files/backup/backup.ts';
import { requireNoDatabase, writeDatabase } from '../files/checkpoint.ts';
import { cipherOf } from '../files/cipher.ts';
import { closing, readBytes } from '../files/io/readable-file.ts';
import { looksEncrypted } from '../files/load/load-files.ts';
import { isLocked } from '../files/lock-file.ts';
import type { DamageListener } from '../files/source.ts';
import { isOlderVersion, surveyFiles } from '../files/survey.ts';
import { fail } from '../types/errors.ts';
import { type LoadedDatabase, failMissing, sourceOf } from './loading.ts';
import { type Location, type OpenOptions, locate } from './location.ts';
import {
  type ReadOnlyReason,
  admit,
  loadUnchanged,
  readOnlyReason,
  stableSource,
} from './open-files.ts';

export interface DatabaseDescription {
  /** Of the HSQLDB that last wrote the files, such as `1.8.0`. */
  readonly version: string;
  /** Null when changes can be saved. */
  readonly readOnly: ReadOnlyReason | null;
  /** The files are of 2.0 to 2.6. The first change makes them 2.7's, which older jars may refuse. */
  readonly isOlderVersion: boolean;
  /** A program, perhaps this one, has it open. */
  readonly isLocked: boolean;
  /** It needs `crypt_key` and `crypt_type`. */
  readonly isEncrypted: boolean;
}

export interface SalvageReport {
  readonly tables: readonly {
    readonly schema: string;
    readonly name: string;
    readonly rows: number;
  }[];
  /** What could not be read, each with its file and place. */
  readonly problems: readonly string[];
}

const MOST_PROBLEMS = 1000;

/** Tells what a file database is without opening it. Null if it has no files. */
export function describeDatabase(
  database: string,
  options?: OpenOptions,
): DatabaseDescription | null {
  const location = locate(database, options);
  if (location.type === 'mem') return null;
  return closing(sourceOf(location), (source) => {
    const survey = surveyFiles(source);
    if (!survey) return null;
    const isEncrypted =
      !survey.isLegacy &&
      closing(source.open(survey.script), (file) => looksEncrypted(readBytes(file, 0, 64)));
    return {
      version: survey.version,
      readOnly: readOnlyReason(location, survey),
      isOlderVersion: isOlderVersion(survey),
      isLocked: location.type === 'file' && isLocked(location.path),
      isEncrypted,
    };
  });
}

function vacantPlace(database: string): Location {
  const location = locate(database);
  if (location.type !== 'file') fail('S1000', 'The new database needs the path of plain files');
  requireNoDatabase(location.path);
  return location;
}

/** The copy of an encrypted database has the same key, unless its URL gives one. */
function writeCopy(target: Location, loaded: LoadedDatabase): void {
  requireNoDatabase(target.path);
  writeDatabase(target.path, { ...loaded, cipher: cipherOf(target.properties) ?? loaded.cipher });
}

function releasing<Result>({ database }: LoadedDatabase, work: () => Result): Result {
  return closing({ close: () => database.shutDown('IMMEDIATELY') }, work);
}

/**
 * Writes a database of any version, or an .odb's, as a new one of HSQLDB 2.7. The user must be an
 * administrator. Gives warnings of what was left out.
 */
export async function saveDatabaseAs(
  from: string,
  to: string,
  options?: OpenOptions,
): Promise<readonly string[]> {
  const [location, target] = [locate(from, options), vacantPlace(to)];
  const loaded = await loadUnchanged(location, { isForCopy: true });
  return releasing(loaded, () => {
    const { database, catalog, survey, warnings } = loaded;
    database.isOfVersion1 = survey.isLegacy;
    if (!new Authority(catalog, admit(database, location)).isAdmin) {
      fail('42507', 'Copying a database needs a user who has the DBA role');
    }
    writeCopy(target, loaded);
    return warnings;
  });
}

/** Gathers problems, one entry for all the places that have the same one. */
class Problems {
  readonly #entries = new Map<string, { readonly first: string; last: string; count: number }>();
  #untold = 0;

  readonly add: DamageListener = (place, problem) => {
    const entry = this.#entries.get(problem);
    if (entry) Object.assign(entry, { last: place, count: entry.count + 1 });
    else if (this.#entries.size >= MOST_PROBLEMS) this.#untold++;
    else this.#entries.set(problem, { first: place, last: place, count: 1 });
  };

  list(): string[] {
    const lines = [...this.#entries].map(([problem, { first, last, count }]) => {
      const others = count > 1 ? ` (and ${count - 1} more, the last at ${last})` : '';
      return `${first}: ${problem}${others}`;
    });
    return this.#untold > 0 ? [...lines, `There were ${this.#untold} further problems`] : lines;
  }
}

/** Copies all that can be read of a damaged database to a new one, which keeps its users. */
export async function salvageDatabase(
  from: string,
  to: string,
  options?: Pick<OpenOptions, 'properties'>,
): Promise<SalvageReport> {
  const [location, target] = [locate(from, options), vacantPlace(to)];
  const problems = new Problems();
  const loaded = await loadUnchanged(location, { onDamage: problems.add });
  return releasing(loaded, () => {
    const { catalog } = loaded;
    const { users } = catalog.grantees;
    const tables = userSchemas(catalog).flatMap(tablesOf);
    if (users.length + tables.length === 0) {
      fail('S1000', ['Nothing could be read', ...problems.list().slice(0, 1)].join('. '));
    }
    if (!users.some(({ name }) => new Authority(catalog, name).isAdmin)) {
      const first = catalog.grantees.find('SA') ?? users.at(0);
      if (first) first.roles.add(catalog.grantees.role('DBA'));
      else createFirstUser(catalog, 'SA', '');
      const remedy = first ? `${first.name} was made one` : 'SA was added, with no password';
      problems.add(location.path, `No administrator could be read, so ${remedy}`);
    }
    writeCopy(target, loaded);
    return {
      tables: tables.map(({ schema, name, data }) => ({
        schema: schema.name,
        name,
        rows: data.store.size,
      })),
      problems: problems.list(),
    };
  });
}

/** Saves a database's files in a .tar, .tar.gz or .tgz. One that is in use is saved as a snapshot. */
export async function saveBackup(
  archive: string,
  database: string,
  options: { readonly overwrite?: boolean } = {},
): Promise<void> {
  const location = locate(database);
  if (location.type !== 'file') fail('S1000', 'Only a database of plain files can be backed up');
  closing(await stableSource(location), (source) => {
    if (!surveyFiles(source)) failMissing(location);
    const name = basename(`${location.path}.script`).slice(0, -'.script'.length);
    writeArchive(archive, name, source, options.overwrite);
  });
}
