// Makes a Database, new or from files, that is not yet saved anywhere.
import { SYSTEM_USER } from '../catalog/security/checks.ts';
import { createFirstUser } from '../catalog/security/login.ts';
import { SYSTEM_LOBS } from '../catalog/system-names.ts';
import { Edit } from '../executor/ddl/edit.ts';
import { createRoutine } from '../executor/routines/define-routine.ts';
import { AllSideFiles } from '../files/all-side-files.ts';
import { odbSource, resourceSource } from '../files/archive-sources.ts';
import type { Contents } from '../files/checkpoint.ts';
import { cipherOf } from '../files/cipher.ts';
import { closing, statOf } from '../files/io/readable-file.ts';
import { Widths } from '../files/legacy/widths.ts';
import { type Loaded, loadFiles } from '../files/load/load-files.ts';
import type { LoadingSession } from '../files/load/replay.ts';
import { LOB_PROCEDURES } from '../files/lob-procedures.ts';
import { ALL_BLOCKS_FREE, FIRST_LOB_NUMBER, LOB_DEFINITIONS } from '../files/lob-tables.ts';
import type { SideFilesHome } from '../files/side-files.ts';
import { type DamageListener, type FileSource, folderSource } from '../files/source.ts';
import type { Survey } from '../files/survey.ts';
import { type ParsedStatement, parseStatements } from '../syntax/parse.ts';
import type { CreateRoutine } from '../syntax/tree/procedural.ts';
import { fail } from '../types/errors.ts';
import { commandFor } from './commands.ts';
import { Database } from './database.ts';
import type { Location } from './location.ts';
import { type Persistence, UNSAVED } from './persistence.ts';
import { Prepared } from './prepared.ts';
import { SessionContext } from './session-context.ts';
import { Session } from './session.ts';

export interface LoadedDatabase extends Contents, Loaded {
  readonly database: Database;
}

/** A load that finds values too wide for their columns is repeated: see `Widths`. */
const MOST_LOADS = 8;

let lobDefinitions: ParsedStatement[] | undefined;

export function failMissing({ type, path }: Location): never {
  return fail(
    'S1000',
    `The database ${type === 'mem' || type === 'res' ? `${type}:` : ''}${path} does not exist`,
  );
}

export function sourceOf(location: Location, onDamage?: DamageListener): FileSource {
  const { type, path, properties } = location;
  if (type === 'odb') return statOf(path) ? odbSource(path, onDamage) : failMissing(location);
  if (type === 'mem') fail('S1000', 'A mem: database has no files');
  if (type === 'file') return folderSource(path);
  const classPath = properties.get('classpath') ?? process.env.CLASSPATH ?? '';
  return resourceSource(path, classPath) ?? failMissing(location);
}

function withSystemSession<Result>(
  database: Database,
  work: (loading: LoadingSession) => Result,
): Result {
  return closing(new Session(database, SYSTEM_USER), (session) =>
    work({
      context: session.context,
      effectOf(statement) {
        const { effect } = commandFor(statement);
        return typeof effect === 'string' ? effect : effect(statement);
      },
      run: (parsed, source) =>
        void session.runNow(new Prepared(session.context, source, parsed, false), []),
    }),
  );
}

/** They are compiled when the schema's routines are first asked for, which few programs do. */
function offerLobProcedures(database: Database): void {
  const schema = database.catalog.schemas.get(SYSTEM_LOBS);
  if (!schema) return;
  const { routines } = schema;
  function compile(): typeof routines {
    Object.defineProperty(schema, 'routines', { value: routines });
    closing(new SessionContext(database, SYSTEM_USER), (context) => {
      for (const { statement } of parseStatements(LOB_PROCEDURES)) {
        Edit.run(context, LOB_PROCEDURES, (edit) =>
          createRoutine(edit, statement as CreateRoutine),
        );
      }
    });
    return routines;
  }
  Object.defineProperty(schema, 'routines', { configurable: true, get: compile });
}

function bareDatabase({ type, path }: Location): Database {
  const database = new Database(type === 'odb' ? 'file' : type, path);
  withSystemSession(database, (session) => {
    lobDefinitions ??= parseStatements(LOB_DEFINITIONS);
    const { lastSystemNumber } = database.catalog;
    database.catalog.lastSystemNumber = FIRST_LOB_NUMBER;
    for (const parsed of lobDefinitions) session.run(parsed, LOB_DEFINITIONS);
    database.catalog.lastSystemNumber = lastSystemNumber;
  });
  offerLobProcedures(database);
  return database;
}

/** Files that record no large object, as those of version 1, have all blocks free. */
function freeAllBlocks({ catalog }: Database): void {
  const tables = catalog.schemas.get(SYSTEM_LOBS)?.relations;
  const [blocks, used] = [tables?.get('BLOCKS'), tables?.get('LOBS')];
  if (blocks?.kind !== 'table' || used?.kind !== 'table') return;
  if (blocks.data.store.size + used.data.store.size === 0)
    blocks.data.store.insert(ALL_BLOCKS_FREE);
}

export function newDatabase(location: Location): Database {
  const database = bareDatabase(location);
  database.catalog.settings.applyAtCreation(Object.fromEntries(location.properties));
  createFirstUser(database.catalog, location.user, location.password);
  freeAllBlocks(database);
  return database;
}

/** Reads from the side files, and saves nothing. */
function unsaved(sideFiles: AllSideFiles, source: FileSource): Persistence {
  return {
    ...UNSAVED,
    sideFiles,
    createStore: (table, layout) => sideFiles.createStore(table, layout),
    close: () => closing(source, () => sideFiles.close()),
  };
}

export interface LoadRequest extends Pick<
  SideFilesHome,
  'source' | 'writableBase' | 'onDamage' | 'isForCopy'
> {
  readonly survey: Survey;
}

/** On success the database owns the source. */
export function loadDatabase(location: Location, request: LoadRequest): LoadedDatabase {
  const { properties } = location;
  const { survey, source } = request;
  const cipher = cipherOf(properties);
  const widths = survey.isLegacy ? new Widths() : undefined;
  for (let round = 1; ; round++) {
    const database = bareDatabase(location);
    const { catalog } = database;
    const damage: Parameters<DamageListener>[] = [];
    let listener: DamageListener | undefined = (...report) => void damage.push(report);
    const onDamage: DamageListener | undefined =
      request.onDamage && ((...report) => listener?.(...report));
    const home = { ...request, catalog, cipher, properties, widths, onDamage };
    const sideFiles = new AllSideFiles(home);
    database.persistence = unsaved(sideFiles, source);
    widths?.restart();
    const mustRepeat = (): boolean => widths?.hasGrown === true && round < MOST_LOADS;
    try {
      // HSQLDB takes the last number of its own start only once the files have loaded.
      catalog.lastSystemNumber--;
      const loaded = withSystemSession(database, (session) => loadFiles(session, home, sideFiles));
      catalog.lastSystemNumber++;
      if (!mustRepeat()) {
        listener = request.onDamage;
        for (const report of damage) listener?.(...report);
        freeAllBlocks(database);
        return { database, catalog, sideFiles, cipher, ...loaded };
      }
    } catch (error) {
      if (!mustRepeat()) {
        sideFiles.close();
        throw error;
      }
    }
    sideFiles.close();
  }
}
