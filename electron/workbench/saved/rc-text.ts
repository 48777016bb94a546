/** Edits the text of an RC file, and leaves every line that it needn't touch as it was. */

/** The keyword of a comment that holds what Java's tools have no setting for. */
export const NOTE = '#hyperdesk';

/** By keyword, as they are written. Undefined removes a line. */
export type Lines = Readonly<Record<string, string | undefined>>;

interface Line {
  readonly text: string;
  readonly keyword: string;
  readonly value: string;
}

function lineOf(text: string): Line {
  const [, word, value] = /^(\S*)\s*(.*)$/s.exec(text.trim()) ?? [];
  return { text, keyword: word.toLowerCase(), value };
}

function isSetting({ keyword }: Line): boolean {
  return keyword === NOTE || (keyword !== '' && !keyword.startsWith('#'));
}

function namesOf({ keyword, value }: Line): string[] {
  return keyword === 'urlid' ? value.split(/\s*,\s*/) : [];
}

export class RcText {
  readonly #lineEnd: string;
  readonly #lines: Line[];

  constructor(text: string, usualLineEnd: string) {
    this.#lineEnd = /\r\n|\r|\n/.exec(text)?.[0] ?? usualLineEnd;
    this.#lines = (text.match(/[^\r\n]*(\r\n|\r|\n)|[^\r\n]+$/g) ?? []).map((line) =>
      lineOf(/[\r\n]$/.test(line) ? line : line + this.#lineEnd),
    );
  }

  toString(): string {
    return this.#lines.map(({ text }) => text).join('');
  }

  /** The stanza's own lines, without what patterns add to it. */
  read(id: string): Lines | undefined {
    const stanza = this.#find(id);
    const settings = stanza && this.#lines.slice(stanza.start + 1, stanza.end).filter(isSetting);
    return settings && Object.fromEntries(settings.map(({ keyword, value }) => [keyword, value]));
  }

  /** Changes the stanza `previous` and calls it `id`, or adds one at the end. */
  write(id: string, changes: Lines, previous = id): void {
    const stanza = this.#find(previous);
    if (!stanza || namesOf(this.#lines[stanza.start]).length > 1) {
      const inherited = this.read(previous);
      this.remove(previous);
      if (this.#lines.at(-1)?.keyword) this.#lines.push(this.#line(''));
      this.#lines.push(this.#line('urlid', id));
      return this.write(id, { ...inherited, ...changes });
    }
    let own = this.#lines.slice(stanza.start, stanza.end);
    for (const [keyword, value] of Object.entries({ urlid: id, ...changes })) {
      const last = own.findLast((line) => line.keyword === keyword);
      if (last?.value === value) continue;
      const made = value === undefined ? [] : [this.#line(keyword, value)];
      const kept = own.flatMap((line) =>
        line === last ? made : line.keyword === keyword ? [] : [line],
      );
      own = last ? kept : [...kept, ...made];
    }
    this.#lines.splice(stanza.start, stanza.end - stanza.start, ...own);
  }

  /** Comments stay, even those inside the stanza. */
  remove(id: string): void {
    for (let stanza = this.#find(id); stanza; stanza = this.#find(id)) {
      const { start, end } = stanza;
      const others = namesOf(this.#lines[start]).filter((name) => name !== id);
      if (others.length > 0) {
        this.#lines[start] = this.#line('urlid', others.join(', '));
        continue;
      }
      const comments = this.#lines
        .slice(start, end)
        .filter((line) => line.keyword && !isSetting(line));
      const leavesGap = !this.#lines[start - 1]?.keyword && this.#lines[end]?.keyword === '';
      this.#lines.splice(start, end - start + (leavesGap ? 1 : 0), ...comments);
    }
  }

  #line(keyword: string, value = ''): Line {
    if (/[\r\n]/.test(value)) throw new Error(`The ${keyword} cannot hold a line break`);
    return lineOf(`${keyword} ${value}`.trim() + this.#lineEnd);
  }

  /** From the urlid line to the last setting. */
  #find(id: string): { start: number; end: number } | undefined {
    const start = this.#lines.findIndex((line) => namesOf(line).includes(id));
    if (start < 0) return undefined;
    const next = this.#lines.findIndex(
      ({ keyword }, index) => index > start && keyword === 'urlid',
    );
    const lines = this.#lines.slice(0, next < 0 ? undefined : next);
    return { start, end: lines.findLastIndex(isSetting) + 1 };
  }
}
