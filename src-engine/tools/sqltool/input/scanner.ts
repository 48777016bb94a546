// Cuts input into commands by SqlTool's rules, which know only quotes, comments and line starts.
import { type Dialect, splitStatements } from '../../../syntax/splitter.ts';
import { type Command, type Executable, spell } from './command.ts';
import type { LineSource } from './lines.ts';

export const PROMPTS = { command: 'sql> ', more: '  +> ', raw: 'raw> ' };
const LINE_KINDS = { '\\': 'special', '*': 'pl', ':': 'edit', '/': 'macro' } as const;
const CLOSERS: Readonly<Record<string, string>> = { "'": "'", '"': '"', '/*': '*/' };

const NOT_BLANK = /\S/g;
const SQL_MARK = /['";]|--|\/\*/g;
const POSTGRES_MARK = /['";]|--|\/\*|(?<![\w$])\$(?:[a-z_]\w*)?\$/gi;
const LINE_END = /\r?\n$|\r$/;
const RAW_START =
  /(?:begin|declare)\s*$|create[ \t\f]+(?:or[ \t\f]+replace[ \t\f]+)?(?:function|procedure|package)/iy;
const RAW_END = /^\s*(?:\.\s*(;)?|:\.)\s*$/;
const MAY_HAVE_BODY = /^(?:create|alter)\b.*\bbegin\b/is;
/** How far a `/*` in a one-line command is searched for its end, before it counts as text. */
const LONGEST_COMMENT = 1 << 20;

export interface ScannerOptions {
  /** A blank line then moves SQL to the edit buffer. */
  readonly interactive?: boolean;
  readonly firstLine?: number;
  readonly dialect?: () => Dialect;
  readonly onRawMode?: () => Promise<void>;
}

export class Scanner {
  readonly #source: LineSource;
  readonly #options: ScannerOptions;
  /** Lines that were read ahead, the next one last. */
  #returned: string[] = [];
  #appendTo: Executable | null = null;
  #text = '';
  #at = 0;
  #line: number;

  constructor(source: LineSource, options: ScannerOptions = {}) {
    this.#source = source;
    this.#options = options;
    this.#line = options.firstLine ?? 1;
  }

  /** Makes the next line of input go on from the last character of `command`. */
  appendTo(command: Executable): void {
    this.#appendTo = command;
  }

  /** Reads no further than the command's end. Null at the end of the input. */
  async next(): Promise<Command | null> {
    if (this.#appendTo) return this.#appended(this.#appendTo);
    for (;;) {
      NOT_BLANK.lastIndex = this.#at;
      if (!NOT_BLANK.test(this.#text)) {
        if (await this.#advance(PROMPTS.command)) continue;
        return null;
      }
      const line = this.#line;
      const first = this.#text[(this.#at = RAW_START.lastIndex = NOT_BLANK.lastIndex - 1)];
      if (this.#text.startsWith('/*', this.#at)) {
        this.#at += 2;
        if ((await this.#through('*/')) === null) return fault('input.comment', '/*', line);
      } else if (first === '-') await this.#restOfLine();
      else if (first in LINE_KINDS) {
        this.#at++;
        return this.#lineCommand(LINE_KINDS[first as keyof typeof LINE_KINDS], '', line);
      } else if (first in CLOSERS) return fault('input.quote', await this.#restOfLine(), line);
      else if (RAW_START.test(this.#text)) return this.#raw([await this.#restOfLine()], line);
      else return this.#sql('', line);
    }
  }

  async #advance(prompt: string): Promise<boolean> {
    if (this.#text.endsWith('\n') || this.#text.endsWith('\r')) this.#line++;
    this.#text = '';
    this.#at = 0;
    const text = this.#returned.pop() ?? this.#source.read(prompt);
    this.#text = (text instanceof Promise ? await text : text) ?? '';
    return this.#text !== '';
  }

  #takeTo(end = this.#text.length): string {
    return this.#text.slice(this.#at, (this.#at = end));
  }

  /** Without the line end. */
  async #restOfLine(): Promise<string> {
    let rest = this.#takeTo();
    while (!LINE_END.test(this.#text) && (await this.#advance(''))) rest += this.#takeTo();
    return rest.replace(LINE_END, '');
  }

  /** The text up to and with `closer`, or null if the input ends first. */
  async #through(closer: string, hasEscapes = false): Promise<string | null> {
    for (let text = ''; ;) {
      let found = this.#text.indexOf(closer, this.#at);
      while (hasEscapes && isEscaped(this.#text, found))
        found = this.#text.indexOf(closer, found + 1);
      if (found >= 0) return text + this.#takeTo(found + closer.length);
      text += this.#takeTo();
      if (!(await this.#advance(PROMPTS.more))) return null;
    }
  }

  async #appended(command: Executable): Promise<Command> {
    this.#appendTo = null;
    await this.#advance(spell(command));
    if (command.kind === 'sql') return this.#sql(command.text, this.#line);
    return this.#lineCommand(command.kind, command.text, this.#line);
  }

  async #lineCommand(
    kind: 'special' | 'pl' | 'edit' | 'macro',
    start: string,
    line: number,
  ): Promise<Command> {
    const rest = await this.#restOfLine();
    const text = start + (kind === 'edit' ? rest : await this.#withoutComments(rest));
    return kind === 'special' && text.trim() === '.' ? this.#raw([], line) : { kind, text, line };
  }

  async #withoutComments(text: string): Promise<string> {
    const start = text.search(/--|\/\*/);
    if (start < 0) return text;
    const before = text.slice(0, start);
    if (text[start] === '-') return before;
    const end = text.indexOf('*/', start + 2);
    const after = end >= 0 ? text.slice(end + 2) : await this.#afterLongComment();
    if (after !== null) return before + (await this.#withoutComments(after));
    return `${before}/*${await this.#withoutComments(text.slice(start + 2))}`;
  }

  /** The rest of the later line on which a comment ends. Null, with nothing read, if none does. */
  async #afterLongComment(): Promise<string | null> {
    if (this.#options.interactive) return null;
    const [text, line] = [this.#text, this.#line];
    const passed: string[] = [];
    for (let size = 0; size < LONGEST_COMMENT && (await this.#advance(''));) {
      const end = this.#text.indexOf('*/');
      this.#at = end + 2;
      if (end >= 0) return this.#restOfLine();
      size += this.#text.length;
      passed.push(this.#text);
    }
    this.#returned = this.#returned.concat(passed.reverse());
    [this.#text, this.#at, this.#line] = [text, text.length, line];
    return null;
  }

  async #raw(lines: string[], line: number): Promise<Command> {
    await this.#options.onRawMode?.();
    while (await this.#advance(PROMPTS.raw)) {
      const text = await this.#restOfLine();
      const end = RAW_END.exec(text);
      if (end) return { kind: end[1] ? 'sql' : 'draft', text: lines.join('\n'), raw: true, line };
      if (lines.length > 0 || text !== '') lines.push(text);
    }
    return fault('input.raw', lines.join('\n'), line);
  }

  async #sql(start: string, line: number): Promise<Command> {
    const dialect = this.#options.dialect?.();
    const marks = dialect === 'postgres' ? POSTGRES_MARK : SQL_MARK;
    let text = start;
    for (;;) {
      marks.lastIndex = this.#at;
      const mark = marks.exec(this.#text)?.[0];
      text += this.#takeTo(mark ? marks.lastIndex : undefined);
      if (mark === ';') {
        if (!this.#isInBody(text)) return { kind: 'sql', text: text.slice(0, -1), line };
      } else if (mark === '--') text += `${await this.#restOfLine()}\n`;
      else if (mark) {
        const quoted = await this.#through(
          CLOSERS[mark] ?? mark,
          dialect === 'mysql' && mark !== '/*',
        );
        if (quoted === null) return fault('input.unclosed', text, line);
        text += quoted;
      } else if (!(await this.#advance(PROMPTS.more))) return fault('input.sql', text, line);
      else if (this.#options.interactive && this.#text.trim() === '') {
        return { kind: 'draft', text: text.replace(LINE_END, ''), line };
      }
    }
  }

  /** True when the last semicolon lies within the body of a trigger or a routine. */
  #isInBody(text: string): boolean {
    if (!MAY_HAVE_BODY.test(text)) return false;
    return splitStatements(`${text} x`, this.#options.dialect?.()).length === 1;
  }
}

function isEscaped(text: string, at: number): boolean {
  let start = at;
  while (text[start - 1] === '\\') start--;
  return (at - start) % 2 === 1;
}

function fault(problem: string, text: string, line: number): Command {
  return { kind: 'fault', problem, text, line };
}
