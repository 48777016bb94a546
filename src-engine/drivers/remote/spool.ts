import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Row } from '../../types/value.ts';

/** A queue of blocks of rows, in a temporary file that has no name. */
export class Spool {
  readonly #file: number;
  readonly #lengths: number[] = [];
  #taken = 0;
  #position = 0;

  constructor() {
    const path = join(tmpdir(), `hyperdesk-${randomUUID()}`);
    this.#file = openSync(path, 'wx+', 0o600);
    rmSync(path);
  }

  put(block: Row[]): void {
    const bytes = serialize(block);
    writeFileSync(this.#file, bytes);
    this.#lengths.push(bytes.length);
  }

  take(): Row[] | undefined {
    if (this.#taken === this.#lengths.length) return undefined;
    const bytes = Buffer.alloc(this.#lengths[this.#taken++]);
    this.#position += readSync(this.#file, bytes, 0, bytes.length, this.#position);
    return deserialize(bytes) as Row[];
  }

  close(): void {
    closeSync(this.#file);
  }
}
