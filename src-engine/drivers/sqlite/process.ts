import { type ChildProcess, fork } from 'node:child_process';
import { SqlError } from '../../types/errors.ts';
import type { Calls, Reply } from './protocol.ts';

/** The program is the built one even when this file runs from source. */
const PROGRAM = new URL(
  `${import.meta.url.endsWith('.ts') ? '../../../dist' : '.'}/sqlite-process.js`,
  import.meta.url,
);

/** SQLite has no SQLSTATEs, and its binding gives a code with only some of its errors. */
const STATES: readonly (readonly [RegExp, string])[] = [
  [/^UNIQUE constraint/, '23505'],
  [/^NOT NULL constraint/, '23502'],
  [/^FOREIGN KEY constraint/, '23503'],
  [/^CHECK constraint/, '23513'],
  [/^attempt to write a readonly/, '25006'],
  [/^database (table )?is locked/, '40001'],
  [/^no such (table|column|function|index|view)|has no column named/, '42501'],
  [/already exists$/, '42504'],
  [/syntax error$|^incomplete input|^unrecognized token/, '42581'],
  [/^datatype mismatch|^cannot store/, '22018'],
  [/overflow$|too large|too big$/, '22003'],
  [/unable to open|not a database/, '08001'],
];

function errorOf({ message }: NonNullable<Reply['error']>): SqlError {
  const state = STATES.find(([pattern]) => pattern.test(message))?.[1] ?? 'HY000';
  const advice = message.endsWith('in single-quotes?')
    ? ' If an old view or trigger has it, connect with doubleQuotedStrings=true'
    : '';
  return new SqlError(state, message + advice);
}

/**
 * SQLite in a process of its own. The binding has no sqlite3_interrupt, and a thread cannot be
 * stopped inside native code, so ending a process is the only way to cancel a statement.
 */
export class SqliteProcess {
  inTransaction = false;
  readonly #child: ChildProcess;
  readonly #exit: Promise<void>;
  readonly #pending: { resolve(value: unknown): void; reject(error: unknown): void }[] = [];
  #ending: SqlError | undefined;

  constructor() {
    this.#child = fork(PROGRAM, {
      serialization: 'advanced',
      execArgv: [],
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.#child.on('message', ({ value, error, inTransaction }: Reply) => {
      this.inTransaction = inTransaction;
      const call = this.#pending.shift();
      if (error) call?.reject(errorOf(error));
      else call?.resolve(value);
      this.#holdOpen(this.#pending.length > 0);
    });
    this.#exit = new Promise((resolve) => {
      const ended = (): void => {
        this.#ending ??= new SqlError('08006', 'The SQLite process has ended');
        this.inTransaction = false;
        for (const call of this.#pending.splice(0)) call.reject(this.#ending);
        resolve();
      };
      this.#child.on('exit', ended).on('error', ended);
    });
  }

  get isBusy(): boolean {
    return this.#pending.length > 0;
  }

  call<Name extends keyof Calls>(
    name: Name,
    ...values: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    return new Promise((resolve, reject) => {
      if (this.#ending) return reject(this.#ending);
      this.#pending.push({ resolve, reject });
      this.#holdOpen(true);
      this.#child.send([name, ...values], () => {});
    });
  }

  /** Calls fail with `reason` from now on. Once this ends, the file's locks are released. */
  end(reason: SqlError): Promise<void> {
    this.#ending ??= reason;
    this.#holdOpen(true);
    if (this.isBusy) this.#child.kill('SIGKILL');
    else if (this.#child.connected) this.#child.disconnect();
    return this.#exit;
  }

  /** An idle connection does not keep a program from ending. */
  #holdOpen(isNeeded: boolean): void {
    const action = isNeeded || this.#ending ? 'ref' : 'unref';
    this.#child[action]();
    this.#child.channel?.[action]();
  }
}
