import type { Connection } from '../../client/connection.ts';
import type { Awaitable } from '../../drivers/driver.ts';

/** Where the interpreter prints. It waits for a promise, so a slow reader holds it back. */
export interface SqlToolOutput {
  write(text: string): Awaitable<void>;
  writeError(text: string): Awaitable<void>;
}

export interface SqlToolOptions {
  /** Stays open, and in its own commit mode. Without one, a script must connect with `\j`. */
  readonly connection?: Connection;
  /** Standard output and standard error unless given. */
  readonly output?: SqlToolOutput;
  /** PL variables, as `-P` sets them. */
  readonly variables?: Readonly<Record<string, string>>;
  /** Values for `${name}`, as `-D` sets them. */
  readonly properties?: Readonly<Record<string, string>>;
  /** Unless given, a script stops at an error and a prompt goes on. `\c` wins. */
  readonly continueOnError?: boolean;
  /** The commit mode of connections that the interpreter opens. Off unless given. */
  readonly autoCommit?: boolean;
  /** Where `\j URLID` looks. `sqltool.rc` in the home folder unless given. */
  readonly rcFile?: string;
  /** Of the files that scripts read and write. Unless given, it is detected, and UTF-8 is written. */
  readonly encoding?: string;
  /** What relative paths start from. The working folder unless given. */
  readonly directory?: string;
  /** The language of messages, such as `de`. The user's unless given. */
  readonly locale?: string;
  /** Lays results out for a terminal; `colour` adds escape codes. */
  readonly terminal?: { readonly colour: boolean };
  /** Prints the fine levels of `\l`, and the stack of each error. */
  readonly debug?: boolean;
  /** Asked before each `\!`. False makes the command fail. */
  readonly confirmShell?: (command: string) => Awaitable<boolean>;
  /** Asked when a connection's settings name a user but no password. */
  readonly askPassword?: (prompt: string) => Promise<string>;
  /** Called before each command. */
  readonly onCommand?: (place: { readonly script: string; readonly line: number }) => void;
  /** Ends the run, and cancels its statement. */
  readonly signal?: AbortSignal;
  /** The same from another thread: see `ConnectOptions.cancelFlag`. */
  readonly cancelFlag?: Int32Array;
}
