// NAME.properties: the version of the files, and how far the last checkpoint came.
import { fail } from '../types/errors.ts';
import { decodeProperties, parseProperties } from './decoding/properties.ts';
import { type ReadableFile, readBytes, statOf } from './io/readable-file.ts';
import { removeFile, renameFile, syncFolderOf, writeNewFile } from './io/writable-file.ts';

export const FILE_VERSION = '2.7.1';
const LARGEST = 1 << 20;

/**
 * - `no`: the script is the whole database, and a log is ignored.
 * - `yes`: the log follows the script.
 * - `yes-new-files`: NAME.script.new is complete, and replaces the script and the log.
 * - `yes-new-files-data`: NAME.data.new is complete too.
 */
export type Modified = 'no' | 'yes' | 'yes-new-files' | 'yes-new-files-data';

export interface FileState {
  readonly modified: Modified;
  /** Ties the script to the .data file, which may not bear a later one. */
  readonly timestamp: number;
  readonly compressed: boolean;
}

export function readProperties(file: ReadableFile, name: string): Map<string, string> {
  if (file.size > LARGEST) fail('S1000', `${name} is too large for a properties file`);
  const entries = parseProperties(decodeProperties(readBytes(file, 0, file.size)));
  return new Map([...entries].map(([key, value]) => [key, value.trim()]));
}

/** Writes the next state beside the present one. Nothing has changed until it is adopted. */
export function draftState(base: string, { modified, timestamp, compressed }: FileState): void {
  const lines = [
    `#HSQL Database Engine ${FILE_VERSION}`,
    ...(compressed ? ['hsqldb.script_format=3'] : []),
    `tx_timestamp=${timestamp}`,
    `modified=${modified}`,
    `version=${FILE_VERSION}`,
  ];
  const path = `${base}.properties`;
  removeFile(`${path}.new`);
  const bytes = Buffer.from(`${lines.join('\n')}\n`);
  writeNewFile(`${path}.new`, (sink) => sink.write(bytes), statOf(path)?.mode);
}

export function adoptState(base: string): void {
  renameFile(`${base}.properties.new`, `${base}.properties`);
  syncFolderOf(`${base}.script`);
}

export function writeState(base: string, state: FileState): void {
  draftState(base, state);
  adoptState(base);
}
