import type { Awaitable } from '../../../drivers/driver.ts';

export interface LineSource {
  /** The next line with its line end, or null after the last. A prompt shows `prompt` first. */
  read(prompt: string): Awaitable<string | null>;
}

/** A longer line is handed out in parts, each ending after a semicolon. */
const LONG_LINE = 1 << 16;

/** The lines of text that arrives in pieces. It holds one piece at a time. */
export class StreamLines implements LineSource {
  readonly #pieces: AsyncIterator<string> | Iterator<string>;
  readonly #lineEnd = /\n|\r\n|\r(?!$)/g;
  #text = '';
  #at = 0;

  constructor(pieces: AsyncIterator<string> | Iterator<string>) {
    this.#pieces = pieces;
  }

  static of(text: string): StreamLines {
    return new StreamLines([text].values());
  }

  read(): Awaitable<string | null> {
    return this.#wholeLine() ?? this.#readOn();
  }

  async close(): Promise<void> {
    await this.#pieces.return?.();
  }

  #wholeLine(): string | undefined {
    this.#lineEnd.lastIndex = this.#at;
    return this.#lineEnd.test(this.#text) ? this.#takeTo(this.#lineEnd.lastIndex) : undefined;
  }

  #takeTo(end: number): string {
    return this.#text.slice(this.#at, (this.#at = end));
  }

  async #readOn(): Promise<string | null> {
    let start = '';
    for (;;) {
      // A CR at the end of a piece may be half of a CRLF.
      const held = this.#at < this.#text.length && this.#text.endsWith('\r') ? '\r' : '';
      start += this.#takeTo(this.#text.length - held.length);
      const piece = await this.#pieces.next();
      this.#text = piece.done ? '' : held + piece.value;
      this.#at = 0;
      if (piece.done) return start + held || null;
      const line = this.#wholeLine();
      if (line !== undefined) return start + line;
      const cut = start.length > LONG_LINE ? this.#text.lastIndexOf(';') : -1;
      if (cut >= 0) return start + this.#takeTo(cut + 1);
    }
  }
}
