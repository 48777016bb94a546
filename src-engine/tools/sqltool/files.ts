// The files that scripts name: paths, `file:` URLs and, for reading, `http:` and `https:` URLs.
import { closeSync, fstatSync, openSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FileDecoder, decodeStream } from '../../files/decoding/decoder.ts';
import { encodeText } from '../../files/decoding/encodings.ts';
import { refuse } from './errors.ts';
import type { Session } from './session.ts';

const PIECE = 1 << 16;
const WEB = /^https?:\/\//i;

/** An absolute path, or a web address. */
export function locate(name: string, directory = ''): string {
  if (WEB.test(name)) return name;
  if (/^file:\/\//i.test(name)) return fileURLToPath(name);
  return resolve(directory, name.replace(/^file:(?:\/(?=[a-z]:))?/i, ''));
}

export function folderOf(location: string): string {
  return WEB.test(location) ? new URL('.', location).href.slice(0, -1) : dirname(location);
}

export function fileNameOf(location: string): string {
  return WEB.test(location)
    ? (new URL(location).pathname.split('/').pop() ?? '')
    : location.slice(dirname(location).length).replace(/^[\\/]/, '');
}

export function withoutEnding(fileName: string): string {
  return fileName.replace(/(?<=.)\.[^.]*$/, '');
}

/** The system's reason without its code and call, such as "no such file or directory". */
function reasonOf(error: unknown): string {
  const { message, cause } = error as Error;
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? (cause ? reasonOf(cause) : message);
}

export async function* readBytes(location: string): AsyncGenerator<Uint8Array> {
  try {
    if (WEB.test(location)) {
      const response = await fetch(location);
      if (!response.ok) throw new Error(`HTTP ${response.status}`);
      yield* (response.body ?? []) as AsyncIterable<Uint8Array>;
      return;
    }
    const file = await open(location);
    try {
      for (;;) {
        const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(PIECE), 0, PIECE);
        if (bytesRead === 0) return;
        yield buffer.subarray(0, bytesRead);
      }
    } finally {
      await file.close();
    }
  } catch (error) {
    refuse('file.read', location.replace(/(?<=\/\/)[^/]*@/, ''), reasonOf(error));
  }
}

/** Warns once if the encoding has to be guessed. */
export async function* readText(
  location: string,
  { encoding, printer }: Session,
): AsyncGenerator<string> {
  const decoder = new FileDecoder(encoding);
  let hasWarned = false;
  for await (const text of decodeStream(readBytes(location), decoder)) {
    if (decoder.guessed && !hasWarned) {
      hasWarned = true;
      const guess = decoder.encoding === 'UTF-8' ? 'windows-1252' : decoder.encoding;
      await printer.warn('file.guessed', fileNameOf(location), guess);
    }
    yield text;
  }
}

export async function gather<Piece>(pieces: AsyncIterable<Piece>): Promise<Piece[]> {
  const all: Piece[] = [];
  for await (const piece of pieces) all.push(piece);
  return all;
}

/** A file that is written in order. Text is held back until there is enough of it, or `flush`. */
export class OutputFile {
  readonly path: string;
  /** True when the file had no content before. */
  readonly isNew: boolean;
  /** False for a device or a pipe. */
  readonly isRegular: boolean;
  characters = 0;
  readonly #descriptor: number;
  readonly #encoding: string;
  #held = '';

  constructor(path: string, mode: 'append' | 'replace', encoding = 'UTF-8') {
    if (WEB.test(path)) refuse('file.web', path);
    this.path = path;
    this.#encoding = encoding;
    this.#descriptor = this.#attempt(() => openSync(path, mode === 'append' ? 'a' : 'w'));
    const status = fstatSync(this.#descriptor);
    this.isNew = status.size === 0;
    this.isRegular = status.isFile();
  }

  write(text: string): void {
    this.characters += text.length;
    this.#held += text;
    if (this.#held.length >= PIECE) this.flush();
  }

  writeBytes(bytes: Uint8Array): void {
    this.#attempt(() => writeFileSync(this.#descriptor, bytes));
  }

  flush(): void {
    const text = this.#held;
    this.#held = '';
    this.writeBytes(encodeText(text, this.#encoding));
  }

  close(lastText = ''): void {
    try {
      this.write(lastText);
      this.flush();
    } finally {
      closeSync(this.#descriptor);
    }
  }

  #attempt<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      return refuse('file.write', this.path, reasonOf(error));
    }
  }
}
