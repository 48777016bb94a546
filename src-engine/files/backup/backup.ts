// Backups as HSQLDB's DbBackup makes them: the database's files side by side in a tar archive.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { SqlError, fail } from '../../types/errors.ts';
import { FILE_ENDINGS, requireNoDatabase } from '../checkpoint.ts';
import { gzipInto } from '../io/compression.ts';
import { attempt, messageOf } from '../io/disk.ts';
import { type Chunks, chunksOf, closing, openFile, statOf } from '../io/readable-file.ts';
import {
  makeFolder,
  removeFile,
  renameFile,
  syncFolderOf,
  writeNewFile,
} from '../io/writable-file.ts';
import { isLocked } from '../lock-file.ts';
import type { FileSource } from '../source.ts';
import { type ArchiveEntry, endArchive, readArchive, writeEntry } from './tar-archive.ts';

export type { ArchiveEntry };

const OWNER_ONLY = 0o600;

export function isCompressedName(archive: string): boolean {
  if (/\.(tar\.gz|tgz)$/.test(archive)) return true;
  if (archive.endsWith('.tar')) return false;
  return fail('S1000', `The name of a backup ends in .tar, .tar.gz or .tgz, unlike ${archive}`);
}

/** An unfinished checkpoint's new files go too, so that it is finished after a restore. */
function endingsIn(source: FileSource): string[] {
  return [...FILE_ENDINGS, '.script.new', '.data.new'].filter((ending) => source.has(ending));
}

function requireFree(path: string): void {
  if (statOf(path)) fail('S1000', `${path} already exists`);
}

function draftFor(path: string): string {
  return join(dirname(path), `.${randomUUID()}.part`);
}

function writeChunks(path: string, chunks: Chunks): void {
  makeFolder(dirname(path));
  writeNewFile(
    path,
    (sink) => {
      for (const chunk of chunks) sink.write(chunk);
    },
    OWNER_ONLY,
  );
}

/** Runs `work`, whose files are drafts until all are complete. So a failure replaces nothing. */
function withDrafts(work: (draftOf: (path: string) => string) => void): void {
  const drafts: (readonly [draft: string, path: string])[] = [];
  try {
    work((path) => drafts[drafts.push([draftFor(path), path]) - 1][0]);
    for (const [draft, path] of drafts) renameFile(draft, path);
    if (drafts.length > 0) syncFolderOf(drafts[0][1]);
  } catch (error) {
    for (const [draft] of drafts) attempt(() => removeFile(draft));
    throw error;
  }
}

/** `name` is the files' name without an ending. */
export function writeArchive(
  archive: string,
  name: string,
  source: FileSource,
  overwrite = false,
): void {
  const compressed = isCompressedName(archive);
  if (!overwrite) requireFree(archive);
  makeFolder(dirname(archive));
  withDrafts((draftOf) =>
    writeNewFile(
      draftOf(archive),
      (file) => {
        const sink = compressed ? gzipInto(file) : file;
        for (const ending of endingsIn(source)) {
          closing(source.open(ending), (part) => writeEntry(sink, name + ending, part));
        }
        endArchive(sink);
      },
      OWNER_ONLY,
    ),
  );
}

export function copyFiles(base: string, source: FileSource): void {
  requireNoDatabase(base);
  withDrafts((draftOf) => {
    for (const ending of endingsIn(source)) {
      closing(source.open(ending), (file) => writeChunks(draftOf(base + ending), chunksOf(file)));
    }
  });
}

function eachEntry(
  archive: string,
  patterns: readonly string[],
  visit?: (entry: ArchiveEntry, content: Chunks) => void,
): ArchiveEntry[] {
  const matchers = patterns.map((pattern) => new RegExp(`^(?:${pattern})$`));
  const entries: ArchiveEntry[] = [];
  closing(openFile(archive), (file) => {
    try {
      readArchive(file, (entry, content) => {
        if (matchers.length > 0 && !matchers.some((matcher) => matcher.test(entry.name))) return;
        entries.push(entry);
        visit?.(entry, content);
      });
    } catch (error) {
      throw new SqlError('S1000', `${archive}: ${messageOf(error)}`, undefined, { cause: error });
    }
  });
  return entries;
}

/** Lists a backup. With `patterns`, only the entries whose whole names match a regular expression. */
export function listBackup(archive: string, patterns: readonly string[] = []): ArchiveEntry[] {
  return eachEntry(archive, patterns);
}

/** Where an entry goes. It may not leave the folder, by its name or through a link. */
function targetOf(folder: string, { name, kind }: ArchiveEntry): string {
  const parts = name.split(/[/\\]/).filter((part) => part !== '.');
  const leaves = parts[0] === '' || parts.includes('..') || /^[a-z]:/i.test(name);
  if (leaves) fail('S1000', `The entry ${name} lies outside the folder`);
  if (kind !== 'file') fail('S1000', `The entry ${name} is a link or a device, not a file`);
  let path = folder;
  for (const part of parts) {
    path = join(path, part);
    if (fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
      fail('S1000', `The entry ${name} would be written through the link ${path}`);
    }
  }
  return path;
}

export interface ExtractOptions {
  readonly overwrite?: boolean;
  /** As for `listBackup`. */
  readonly patterns?: readonly string[];
}

/** Restores a backup into a folder, and gives the entries. A damaged one restores nothing. */
export function extractBackup(
  archive: string,
  folder: string,
  options: ExtractOptions = {},
): ArchiveEntry[] {
  let entries: ArchiveEntry[] = [];
  withDrafts((draftOf) => {
    entries = eachEntry(archive, options.patterns ?? [], (entry, content) => {
      if (entry.kind === 'folder') return;
      const path = targetOf(resolve(folder), entry);
      if (!options.overwrite) requireFree(path);
      if (isLocked(path.replace(/\.\w+$/, ''))) {
        fail('S1000', `${basename(path)} belongs to a database that is in use`);
      }
      writeChunks(draftOf(path), content);
    });
  });
  return entries;
}
