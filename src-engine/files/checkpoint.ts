// The steps that replace a database's files. A crash after any of them loses nothing, and HSQLDB
// finishes what we began, as we finish what it began.
import { dirname } from 'node:path';
import type { Catalog } from '../catalog/catalog.ts';
import { fail } from '../types/errors.ts';
import type { AllSideFiles } from './all-side-files.ts';
import type { Cipher } from './cipher.ts';
import { attempt } from './io/disk.ts';
import { statOf } from './io/readable-file.ts';
import { makeFolder, removeFile, renameFile, syncFolderOf } from './io/writable-file.ts';
import { type FileState, draftState, writeState } from './properties-file.ts';
import { planScript, writeScript } from './script/write-script.ts';
import type { CheckpointKind } from './side-files.ts';

export interface Contents {
  readonly catalog: Catalog;
  readonly sideFiles: AllSideFiles;
  readonly cipher: Cipher | null;
}

/** In the order in which a backup holds them. */
export const FILE_ENDINGS = ['.properties', '.script', '.data', '.backup', '.log', '.lobs'];

function isCompressed({ catalog }: Contents): boolean {
  return catalog.settings.number('hsqldb.script_format') === 3;
}

/**
 * Writes the new files, and a draft of the state that makes them count. Until that is adopted the
 * old files are the database, so a failure here changes nothing.
 */
export function draftCheckpoint(base: string, contents: Contents, kind: CheckpointKind): FileState {
  const { catalog, sideFiles, cipher } = contents;
  const timestamp = catalog.settings.number('tx_timestamp') + 1;
  const compressed = isCompressed(contents);
  catalog.settings.setProperty('tx_timestamp', timestamp);
  try {
    removeDrafts(base);
    const modified = sideFiles.prepareCheckpoint(kind) ? 'yes-new-files-data' : 'yes-new-files';
    const plan = planScript(catalog, sideFiles, kind === 'SCRIPT');
    const { mode } = statOf(`${base}.script`) ?? {};
    writeScript(`${base}.script.new`, plan, sideFiles, { compressed, cipher, mode });
    syncFolderOf(`${base}.script`);
    const state = { modified, timestamp, compressed } as const;
    draftState(base, state);
    return state;
  } catch (error) {
    catalog.settings.setProperty('tx_timestamp', timestamp - 1);
    attempt(() => sideFiles.endCheckpoint(kind, false));
    attempt(() => removeDrafts(base));
    throw error;
  }
}

export function removeDrafts(base: string): void {
  for (const ending of ['.script.new', '.data.new']) removeFile(base + ending);
}

/** Puts the new files in place. It may be repeated after a crash. */
export function finishCheckpoint(base: string, state: FileState): FileState {
  removeFile(`${base}.log`);
  removeFile(`${base}.backup`);
  for (const ending of state.modified === 'yes-new-files-data'
    ? ['.data', '.script']
    : ['.script']) {
    if (statOf(`${base}${ending}.new`)) renameFile(`${base}${ending}.new`, base + ending);
  }
  syncFolderOf(`${base}.script`);
  const finished = { ...state, modified: 'no' } as const;
  writeState(base, finished);
  return finished;
}

export function requireNoDatabase(base: string): void {
  const taken = FILE_ENDINGS.find((ending) => statOf(base + ending));
  if (taken) fail('S1000', `${base}${taken} already exists. Choose another name or folder`);
}

/** Writes a database where there is none. It exists once its script has its name. */
export function writeDatabase(base: string, contents: Contents): FileState {
  const { catalog, sideFiles, cipher } = contents;
  const compressed = isCompressed(contents);
  const timestamp = catalog.settings.number('tx_timestamp');
  const state = { modified: 'no', timestamp, compressed } as const;
  const draft = `${base}.script.part`;
  const absent = FILE_ENDINGS.filter((ending) => !statOf(base + ending));
  const written = ['.script.part', ...absent].map((ending) => base + ending);
  makeFolder(dirname(draft));
  try {
    removeFile(draft);
    sideFiles.prepareCopy(base, cipher, (path) => written.push(path));
    writeScript(draft, planScript(catalog, sideFiles, true), sideFiles, { compressed, cipher });
    writeState(base, state);
    renameFile(draft, `${base}.script`);
    syncFolderOf(draft);
    return state;
  } catch (error) {
    for (const path of written) attempt(() => removeFile(path));
    throw error;
  }
}
