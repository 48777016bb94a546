import { dirname } from 'node:path';
import { fail } from '../types/errors.ts';
import { type ReadableFile, isWithin, openFile, realPath, statOf } from './io/readable-file.ts';

/** Hears of damage, with its file and place, when the reader should go on past it. */
export type DamageListener = (place: string, problem: string) => void;

/** A database's files, for reading, by their endings: `.script`, `.data` and so on. */
export interface FileSource {
  /** Where the sources of TEXT tables lie. Null inside an archive. */
  readonly folder: string | null;
  /** Finds a TEXT table's source inside an archive. */
  openResource?(name: string): ReadableFile | undefined;
  /** For messages. */
  nameOf(ending: string): string;
  has(ending: string): boolean;
  /** The caller closes it. */
  open(ending: string): ReadableFile;
  close(): void;
}

/** `base` is the files' path without an ending. */
export function folderSource(base: string): FileSource {
  const script = `${base}.script`;
  const folder = dirname(script);

  /** A link may lead only to where the database is, or to where its script's own link leads. */
  function open(ending: string): ReadableFile {
    const path = realPath(base + ending);
    if (!isWithin(folder, path) && !isWithin(dirname(realPath(script)), path)) {
      fail('S1000', `${base}${ending} is a link to a file outside the database's folder`);
    }
    return openFile(base + ending);
  }

  return {
    folder,
    nameOf: (ending) => base + ending,
    has: (ending) => statOf(base + ending) !== undefined,
    open,
    close(): void {},
  };
}

/** A source whose files are copies, each made on first use and kept until it is closed. */
export function copiedSource(
  original: Omit<FileSource, 'open'>,
  copy: (ending: string) => ReadableFile,
): FileSource {
  const copies = new Map<string, ReadableFile>();
  return {
    ...original,
    open(ending): ReadableFile {
      const file = copies.get(ending) ?? copy(ending);
      copies.set(ending, file);
      return { size: file.size, read: (into, at) => file.read(into, at), close(): void {} };
    },
    close(): void {
      for (const file of copies.values()) file.close();
      copies.clear();
      original.close();
    },
  };
}
