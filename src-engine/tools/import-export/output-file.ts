import { randomBytes } from 'node:crypto';
import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { attempt } from '../../files/io/disk.ts';
import { statOf } from '../../files/io/readable-file.ts';
import { WritableFile, removeFile, renameFile } from '../../files/io/writable-file.ts';

/** Written under another name, so that a file of its own name is replaced only by a whole one. */
export class OutputFile {
  readonly #path: string;
  readonly #draft: WritableFile;
  #isClosed = false;

  constructor(path: string) {
    const present = statOf(path);
    if (present && !present.isFile()) throw new Error(`${path} is not an ordinary file`);
    if (!statOf(dirname(path))) throw new Error(`There is no folder ${dirname(path)}`);
    this.#path = present ? realpathSync(path) : path;
    const name = `.${basename(this.#path).slice(0, 50)}.${randomBytes(4).toString('hex')}.part`;
    this.#draft = WritableFile.create(join(dirname(this.#path), name), present?.mode);
  }

  write(piece: string | Uint8Array): void {
    this.#draft.write(typeof piece === 'string' ? Buffer.from(piece) : piece);
  }

  /** Ends the writing, ahead of `finish`. */
  close(): void {
    if (!this.#isClosed) this.#draft.sync();
    this.#isClosed = true;
    this.#draft.close();
  }

  finish(): void {
    this.close();
    renameFile(this.#draft.path, this.#path);
  }

  /** Does nothing once it is finished. */
  discard(): void {
    attempt(() => this.#draft.close());
    attempt(() => removeFile(this.#draft.path));
  }
}

export function isSameFile(first: string, second: string): boolean {
  // A file's number on Windows has more digits than a double holds.
  const [a, b] = [first, second].map((path) => statOf(path) && statSync(path, { bigint: true }));
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}
