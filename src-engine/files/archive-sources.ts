// Databases inside zip files: LibreOffice's .odb, and `res:` in a jar.
import { delimiter, dirname, join, posix, resolve } from 'node:path';
import { fail } from '../types/errors.ts';
import { messageOf } from './io/disk.ts';
import {
  type ReadableFile,
  closing,
  isWithin,
  openFile,
  readBytes,
  realPath,
  statOf,
} from './io/readable-file.ts';
import { spool } from './io/writable-file.ts';
import { type ZipEntry, isZip, readDirectory, scanEntries, unpack } from './io/zip.ts';
import { type DamageListener, type FileSource, copiedSource, folderSource } from './source.ts';

const CONTENT_TO_SEARCH = 1 << 20;

function entriesOf(file: ReadableFile, path: string, onDamage?: DamageListener) {
  if (!isZip(file)) fail('S1000', `${path} is not a zip archive, as an .odb or a jar must be`);
  const entries = readDirectory(file);
  if (entries) return entries;
  const problem = 'The archive is cut short or damaged: its directory is missing';
  if (!onDamage) fail('S1000', `${path}, byte ${file.size}: ${problem}`);
  onDamage(`${path}, byte ${file.size}`, problem);
  return scanEntries(file);
}

function zipSource(
  path: string,
  entryName: (ending: string) => string,
  onDamage?: DamageListener,
): FileSource {
  const file = openFile(path);
  let entries: Map<string, ZipEntry>;
  try {
    entries = entriesOf(file, path, onDamage);
  } catch (error) {
    file.close();
    throw error;
  }
  const nameOf = (ending: string): string => `${path}!/${entryName(ending)}`;

  function* contentOf(name: string): Generator<Uint8Array> {
    try {
      yield* unpack(file, entries.get(name) ?? fail('S1000', 'It does not exist'));
    } catch (error) {
      if (!onDamage) fail('S1000', `${path}!/${name}: ${messageOf(error)}`);
      onDamage(`${path}!/${name}`, messageOf(error));
    }
  }

  /** A name counts from the archive's root, or else from the database's folder in it. */
  function openResource(name: string): ReadableFile | undefined {
    const found = ['.', posix.dirname(entryName('.script'))]
      .map((folder) => posix.join(folder, name))
      .find((each) => entries.has(each));
    return found === undefined ? undefined : spool(contentOf(found));
  }

  const has = (ending: string): boolean => entries.has(entryName(ending));
  const close = (): void => file.close();
  return copiedSource({ folder: null, openResource, nameOf, has, close }, (ending) =>
    spool(contentOf(entryName(ending))),
  );
}

export function odbSource(path: string, onDamage?: DamageListener): FileSource {
  const source = zipSource(path, (ending) => `database/${ending.slice(1)}`, onDamage);
  if (source.has('.script') || source.has('.log')) return { ...source, folder: dirname(path) };
  source.close();
  const problem = closing(
    zipSource(path, (name) => name, onDamage),
    whyNoDatabase,
  );
  return fail('S1000', `${path} ${problem}`);
}

function whyNoDatabase(archive: FileSource): string {
  const content = archive.has('content.xml')
    ? readBytes(archive.open('content.xml'), 0, CONTENT_TO_SEARCH).toString()
    : '';
  const address = /<db:connection-resource[^>]*\shref="([^"]*)"/.exec(
    content.replaceAll('xlink:', ''),
  )?.[1];
  if (address === 'sdbc:embedded:firebird' || archive.has('database/firebird.fbk')) {
    return 'holds an embedded Firebird database. Only embedded HSQLDB databases can be opened';
  }
  if (address === 'sdbc:embedded:hsqldb') return 'holds an HSQLDB database that has no tables yet';
  if (!content.includes('<office:database'))
    return 'is not a LibreOffice Base file with a database';
  // The rest of an address may hold a password.
  const named = /^(jdbc:hsqldb:file:[^;?&]*|(jdbc|sdbc):[\w-]+)/.exec(address ?? '');
  const kind = named?.[0] ?? 'a file or a server';
  return `holds no data: it is a link to a database elsewhere (${kind}). Open that one instead`;
}

function isArchive(path: string): boolean {
  return statOf(path)?.isFile() === true;
}

/** As in an archive, the name of a TEXT source counts from the class path's folder first. */
function resourceFolder(base: string, root: string | undefined): FileSource {
  const source = folderSource(base);
  if (root === undefined) return source;
  const openResource = (name: string): ReadableFile | undefined => {
    const path = [root, dirname(base)]
      .map((folder) => realPath(join(folder, name)))
      .find((each) => isWithin(root, each) && statOf(each));
    return path === undefined ? undefined : openFile(path);
  };
  return { ...source, folder: null, openResource };
}

/**
 * Finds `ARCHIVE!/PATH`, or else PATH in the first folder, zip or jar of the class path that has
 * it. The working folder and the root come last.
 */
export function resourceSource(name: string, classPath: string): FileSource | null {
  const mark = name.indexOf('!/');
  const named = mark >= 0 ? [name.slice(0, mark)] : classPath.split(delimiter).filter(Boolean);
  const inner = name.slice(mark + 1).replace(/^\/+/, '');
  for (const written of mark >= 0 ? named : [...named, '.', '/']) {
    const root = resolve(written);
    const source = isArchive(root)
      ? zipSource(root, (ending) => inner + ending)
      : resourceFolder(join(root, inner), named.includes(written) ? root : undefined);
    if (source.has('.script')) return source;
    source.close();
  }
  return null;
}
