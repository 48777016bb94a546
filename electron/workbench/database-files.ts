import { existsSync, statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { isSqliteFile, sqliteUrl } from '../../src-engine/drivers/sqlite/file.ts';
import type { Folder } from './api.ts';
import { isMissingFile } from './failure.ts';

/** The files that a dialog offers. */
const DATABASE_EXTENSIONS: readonly string[] = ['script', 'odb', 'sqlite', 'sqlite3', 'db'];
const MEMBER_FILE = /\.(script|properties|log|data|lobs|backup|lck)$/i;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function inspectPath(path: string): { path: string; kind: 'folder' | 'file' | null } {
  return { path, kind: isFolder(path) ? 'folder' : existsSync(path) ? 'file' : null };
}

/** The path by which HSQLDB knows the database that `path` is one file of. */
export function databasePath(path: string): string {
  return existsSync(`${path}.script`) ? path : path.replace(MEMBER_FILE, '');
}

/** The folders in a folder, and its files: all, or those with one of the extensions. */
export async function listFolder(
  path: string,
  extensions: readonly string[] = [],
): Promise<Folder> {
  const names = await readdir(path).catch((error: unknown) => {
    throw isMissingFile(error) ? new Error(`There is no folder ${path}`) : error;
  });
  const entries = names
    .filter((name) => !name.startsWith('.'))
    .sort(new Intl.Collator(undefined, { numeric: true }).compare)
    .map((name) => ({ name, path: join(path, name) }))
    .map((entry) => ({ ...entry, kind: isFolder(entry.path) ? 'folder' : 'file' }) as const);
  const offered = (name: string): boolean =>
    extensions.length === 0 || extensions.includes(extname(name).slice(1).toLowerCase());
  return {
    path,
    parent: dirname(path) === path ? null : dirname(path),
    entries: [
      ...entries.filter(({ kind, name }) => kind === 'file' && offered(name)),
      ...entries.filter(({ kind }) => kind === 'folder'),
    ],
  };
}

function isSqlite(path: string, create: boolean): boolean {
  return (create || existsSync(path)) && !existsSync(`${path}.script`) && isSqliteFile(path);
}

/** The URL for a path that names a database, any of its files, or a folder that holds just one. */
export async function urlOfFile(path: string, create: boolean): Promise<string> {
  if (isSqlite(path, create)) return sqliteUrl(path);
  if (path.includes(';')) throw new Error(`A database's path cannot hold a semicolon: ${path}`);
  const base = databasePath(path);
  const isArchive = /\.odb$/i.test(path);
  if (existsSync(isArchive ? path : `${base}.script`) || existsSync(`${base}.properties`)) {
    return `jdbc:hsqldb:file:${base};ifexists=true`;
  }
  if (isFolder(path)) {
    const found = (await listFolder(path, DATABASE_EXTENSIONS)).entries.filter(
      ({ kind }) => kind === 'file',
    );
    if (found.length === 1) return urlOfFile(found[0].path, false);
    throw new Error(`The folder ${path} holds ${found.length} databases. Name a database's file.`);
  }
  if (existsSync(path))
    throw new Error(`${path} is not a database. Choose a .script, an .odb or an SQLite file.`);
  if (!create) throw new Error(`There is no database at ${path}`);
  return `jdbc:hsqldb:file:${base}`;
}
