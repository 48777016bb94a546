import { readFile } from 'node:fs/promises';
import { decodeText } from '../files/decoding/decoder.ts';

/** Reads the whole of a file that a person saved from an editor, as `FileDecoder` describes. */
export async function readTextFile(path: string, encoding?: string): Promise<string> {
  return decodeText(await readFile(path), encoding);
}
