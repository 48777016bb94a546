import { readFile } from 'node:fs/promises';

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

/**
 * Reads a file that a person saved from an editor: UTF-8 or UTF-16, with or without a byte-order
 * mark. Bytes that are valid in neither are taken as Windows-1252.
 */
export async function readTextFile(path: string): Promise<string> {
  const bytes = await readFile(path);
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, Node 20 decodes this code page as Latin-1.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}
