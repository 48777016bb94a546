import { refuse } from './errors.ts';
import { type Executable, spell } from './input/command.ts';

/** A script's edit buffer and, at a prompt, its history. Passwords are hidden where these are shown. */
export class EditBuffer {
  readonly #historyLength: number;
  #current: Executable | null = null;
  #previous: Executable | null = null;
  #history: Executable[] = [];
  #dropped = 0;

  constructor(historyLength: number) {
    this.#historyLength = historyLength;
  }

  get isEmpty(): boolean {
    return this.#current === null;
  }

  current(): Executable {
    return this.#current ?? refuse('edit.empty');
  }

  /** What the buffer held before the command that is now running. */
  previous(): Executable {
    return this.#previous ?? refuse('edit.empty');
  }

  set(command: Executable): void {
    this.#previous = this.#current;
    this.#current = command;
  }

  /** For a command that is about to run. */
  record(command: Executable): void {
    this.set(command);
    if (this.#historyLength === 0) return;
    const last = this.#history.at(-1);
    if (last && spell(last) === spell(command)) return;
    if (this.#history.push(command) <= this.#historyLength) return;
    this.#history.shift();
    this.#dropped++;
  }

  /** The oldest first, each with its number from the start and from the end. */
  history(): { number: number; back: number; command: Executable }[] {
    if (this.#historyLength === 0) refuse('history.unavailable');
    return this.#history.map((command, index, { length }) => ({
      number: this.#dropped + index + 1,
      back: index - length,
      command,
    }));
  }
}
