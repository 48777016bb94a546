import { dirname } from 'node:path';
import { type ReadableFile, openFile, statOf } from './io/readable-file.ts';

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
  return {
    folder: dirname(`${base}.script`),
    nameOf: (ending) => base + ending,
    has: (ending) => statOf(base + ending) !== undefined,
    open: (ending) => openFile(base + ending),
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
