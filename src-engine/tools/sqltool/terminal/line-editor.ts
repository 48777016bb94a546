import { type Interface, createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { shown } from '../secrets.ts';

type Answer = string | null | false;

export interface LineEditorHooks {
  complete(line: string): Promise<[string[], string]>;
  /** Ctrl-C while no line is being asked for. */
  interrupt(): void;
}

/** While completion is off, as it is during a paste, Node 20 puts text at the end of the line. */
function pasteAtCursor(editor: Interface): void {
  let isEnabled = true;
  Object.defineProperty(editor, 'isCompletionEnabled', {
    get: () => isEnabled || editor.cursor < editor.line.length,
    set(value: boolean) {
      isEnabled = value;
    },
  });
}

/**
 * Reads lines with editing, history and completion. What is typed or pasted while a statement runs
 * waits unseen, and appears after its own prompt.
 */
export class LineEditor {
  readonly #editor: Interface;
  #typedAhead: string[] = [];
  #waiting: ((answer: Answer) => void) | null = null;
  #isSecret = false;
  #hasEnded = false;

  constructor(hooks: LineEditorHooks) {
    const { stdin, stdout } = process;
    const echo = new Writable({
      write: (bytes: Buffer, _encoding, done) => {
        if (this.#waiting && !this.#isSecret) stdout.write(bytes);
        done();
      },
    });
    Object.defineProperty(echo, 'columns', { get: () => stdout.columns || undefined });
    stdout.on('resize', () => echo.emit('resize'));
    this.#editor = createInterface({
      input: stdin,
      output: echo,
      terminal: true,
      historySize: 1000,
      completer: (line: string, done: (error: null, offers: [string[], string]) => void) => {
        const indent: [string[], string] = [['    '], ''];
        if (!this.#waiting || this.#isSecret || line.trim() === '') return done(null, indent);
        hooks.complete(line).then(
          (offers) => done(null, offers),
          () => done(null, [[], '']),
        );
      },
    });
    pasteAtCursor(this.#editor);
    this.#editor.on('history', (history) => {
      const [text = ''] = history;
      if (this.#isSecret || shown({ kind: 'draft', text }) !== text) history.shift();
    });
    this.#editor.on('line', (line) => {
      if (this.#waiting) this.#answer(line, this.#isSecret ? '\n' : '');
      else this.#typedAhead.push(line);
    });
    this.#editor.on('SIGINT', () => {
      this.#typedAhead = [];
      if (this.#waiting) this.#abandonLine();
      else hooks.interrupt();
    });
    this.#editor.on('close', () => {
      this.#hasEnded = true;
      if (this.#waiting) this.#answer(null, '\n');
    });
  }

  /** Null at the end of input, and false after Ctrl-C. */
  read(prompt: string, isSecret = false): Promise<Answer> {
    return new Promise((resolve) => {
      const ready = this.#typedAhead.shift();
      this.#waiting = resolve;
      this.#isSecret = isSecret;
      if (ready !== undefined) return this.#answer(ready, `${prompt}${isSecret ? '' : ready}\n`);
      if (this.#hasEnded) return this.#answer(null, '');
      if (isSecret) process.stdout.write(prompt);
      this.#editor.setPrompt(prompt);
      this.#editor.prompt(true);
    });
  }

  close(): void {
    this.#editor.close();
  }

  #abandonLine(): void {
    this.#editor.write(null, { ctrl: true, name: 'e' });
    this.#answer(false, '^C\n');
    this.#editor.write(null, { ctrl: true, name: 'u' });
    this.#editor.write('\r');
    this.#typedAhead = [];
  }

  #answer(answer: Answer, echoed: string): void {
    process.stdout.write(echoed);
    this.#waiting?.(answer);
    this.#waiting = null;
    this.#isSecret = false;
  }
}
