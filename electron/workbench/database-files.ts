import { existsSync, statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import type { Folder } from './api.ts';
import { isMissingFile } from './failure.ts';

/** The files that a dialog offers. */
export const DATABASE_EXTENSIONS: readonly string[] = ['script', 'odb'];
const MEMBER_FILE = /\.(script|properties|log|data|lobs|backup|lck)$/i;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The path by which HSQLDB knows the database that `path` is one file of. */
export function databasePath(path: string): string {
  return existsSync(`${path}.script`) ? path : path.replace(MEMBER_FILE, '');
}

/** The folders and databases in a folder. */
export async function listFolder(path: string): Promise<Folder> {
  const names = await readdir(path).catch((error: unknown) => {
    throw isMissingFile(error) ? new Error(`There is no folder ${path}`) : error;
  });
  const entries = names
    .filter((name) => !name.startsWith('.'))
    .sort(new Intl.Collator(undefined, { numeric: true }).compare)
    .map((name) => ({ name, path: join(path, name) }))
    .map((entry) => ({ ...entry, kind: isFolder(entry.path) ? 'folder' : 'database' }) as const);
  const offered = (name: string): boolean =>
    DATABASE_EXTENSIONS.includes(extname(name).slice(1).toLowerCase());
  return {
    path,
    parent: dirname(path) === path ? null : dirname(path),
    entries: [
      ...entries.filter(({ kind, name }) => kind === 'database' && offered(name)),
      ...entries.filter(({ kind }) => kind === 'folder'),
    ],
  };
}

/** The URL for a path that names a database, any of its files, or a folder that holds just one. */
export async function urlOfFile(path: string, create: boolean): Promise<string> {
  if (path.includes(';')) throw new Error(`A database's path cannot hold a semicolon: ${path}`);
  const base = databasePath(path);
  const isArchive = /\.odb$/i.test(path);
  if (existsSync(isArchive ? path : `${base}.script`) || existsSync(`${base}.properties`)) {
    return `jdbc:hsqldb:file:${base};ifexists=true`;
  }
  if (isFolder(path)) {
    const found = (await listFolder(path)).entries.filter(({ kind }) => kind === 'database');
    if (found.length === 1) return urlOfFile(found[0].path, false);
    throw new Error(`The folder ${path} holds ${found.length} databases. Name a database's file.`);
  }
  if (existsSync(path))
    throw new Error(`${path} is not a database. Choose a .script or .odb file.`);
  if (!create) throw new Error(`There is no database at ${path}`);
  return `jdbc:hsqldb:file:${base}`;
}
