/** Cuts text that arrives in pieces into lines, at LF, CRLF or CR, even when they are mixed. */
export class LineSplitter {
  #rest = '';
  #afterReturn = false;

  /** The lines that this piece completes, without their ends. */
  write(text: string): string[] {
    if (text === '') return [];
    const lines = text.slice(this.#afterReturn && text[0] === '\n' ? 1 : 0).split(/\r\n|\r|\n/);
    this.#afterReturn = text.endsWith('\r');
    lines[0] = this.#rest + lines[0];
    this.#rest = lines.pop() ?? '';
    return lines;
  }

  /** The last line, if it had no end. */
  end(): string[] {
    return this.#rest === '' ? [] : [this.#rest];
  }
}
