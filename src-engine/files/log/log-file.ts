import { Chore } from '../io/background.ts';
import { statOf } from '../io/readable-file.ts';
import { WritableFile, removeFile, syncFolderOf } from '../io/writable-file.ts';

/**
 * NAME.log. What is appended goes to the system at once, so the end of this process loses none of
 * it. The write delay only puts off the sync.
 */
export class LogFile {
  readonly #file: WritableFile;
  #syncer: Chore | undefined;

  private constructor(file: WritableFile) {
    this.#file = file;
  }

  /** Begins an empty log, which others may read no more than they may the script. */
  static begin(base: string): LogFile {
    removeFile(`${base}.log`);
    const file = WritableFile.create(`${base}.log`, statOf(`${base}.script`)?.mode);
    try {
      syncFolderOf(`${base}.script`);
    } catch (error) {
      file.close();
      throw error;
    }
    return new LogFile(file);
  }

  static reopen(base: string): LogFile {
    return new LogFile(WritableFile.reopen(`${base}.log`));
  }

  get size(): number {
    return this.#file.size;
  }

  /** True once a delayed sync has failed, so that the log can no longer be relied on. */
  get isInDoubt(): boolean {
    return this.#syncer?.hasFailed ?? false;
  }

  append(bytes: Uint8Array): void {
    this.#file.write(bytes);
  }

  /** Makes what was appended durable within `delay` milliseconds. */
  sync(delay: number): void {
    if (delay === 0) return this.#file.sync();
    if (this.#syncer?.period !== delay) {
      this.#syncer?.stop();
      this.#syncer = new Chore('sync', this.#file.descriptor, delay);
    }
    this.#syncer.request();
  }

  /** Takes back what lies beyond `size`, for good. */
  cutBack(size: number): void {
    this.#file.truncate(size);
    this.#file.sync();
  }

  close(): void {
    this.#syncer?.stop();
    this.#file.close();
  }
}
