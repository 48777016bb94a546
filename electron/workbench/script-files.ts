import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { FileDecoder } from '../../src-engine/files/decoding/decoder.ts';
import { encodeText } from '../../src-engine/files/decoding/encodings.ts';
import { closing, openFile, readBytes } from '../../src-engine/files/io/readable-file.ts';
import type { Script, ScriptFile } from './api.ts';
import { replaceFile } from './replace-file.ts';

const LARGEST_QUICK_SCRIPT = 4 * 2 ** 20;
const LARGEST_EDITED_SCRIPT = 50 * 2 ** 20;
const START_BYTES = 4096;

/** Of a large file, only the start is read, unless the `whole` is wanted and the editor can hold it. */
export async function readScript(path: string, whole = false): Promise<Script> {
  const status = await stat(path).catch(() => undefined);
  if (!status?.isFile()) throw new Error(`There is no script ${path}`);
  const fitsEditor = status.size <= LARGEST_EDITED_SCRIPT;
  if (status.size > LARGEST_QUICK_SCRIPT && !(whole && fitsEditor)) {
    const head = closing(openFile(path), (file) => readBytes(file, 0, START_BYTES));
    const start = new FileDecoder().write(head);
    return { title: basename(path), path, bytes: status.size, start, fitsEditor };
  }
  const decoder = new FileDecoder();
  const text = decoder.write(await readFile(path)) + decoder.end();
  const file = {
    path,
    encoding: decoder.encoding,
    hasMark: decoder.markLength > 0,
    modified: status.mtimeMs,
  };
  return { title: basename(path), text, file };
}

/** Null, and nothing is written, when `modified` is given and another program has since changed the file. */
export async function writeScript(text: string, file: ScriptFile): Promise<ScriptFile | null> {
  const { path, encoding, hasMark, modified } = file;
  const before = await stat(path).catch(() => undefined);
  if (before && modified !== undefined && before.mtimeMs !== modified) return null;
  const bytes = encodeText(hasMark ? `\ufeff${text}` : text, encoding);
  const decoder = new FileDecoder(encoding);
  // A code page cannot hold every character.
  const fits = decoder.write(bytes) + decoder.end() === text;
  await replaceFile(path, fits ? bytes : text);
  const written = fits ? file : { path, encoding: 'UTF-8', hasMark: false };
  return { ...written, modified: (await stat(path)).mtimeMs };
}
