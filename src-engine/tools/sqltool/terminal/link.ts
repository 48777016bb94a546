// An embedded database blocks its thread, and only the main thread hears the keyboard. So at a
// terminal the interpreter runs in a worker, and these are the calls between the two.
import type { MessagePort, Worker } from 'node:worker_threads';
import { type BirpcReturn, createBirpc } from 'birpc';

export interface WorkerStart {
  readonly words: readonly string[];
  readonly colour: boolean;
  readonly cancelFlag: Int32Array;
}

export interface TerminalCalls {
  write(text: string, isError: boolean): Promise<void>;
  /** Null at the end of input, and false after Ctrl-C. */
  readLine(prompt: string): Promise<string | null | false>;
  readPassword(prompt: string): Promise<string | null | false>;
}

export interface InterpreterCalls {
  run(): Promise<number>;
  cancel(): Promise<void>;
  /** The ways to go on from the last word of `line`, and that word. */
  complete(line: string): Promise<[string[], string]>;
}

export function link<Remote extends object, Local extends object>(
  port: MessagePort | Worker,
  local: Local,
): BirpcReturn<Remote, Local> {
  return createBirpc<Remote, Local>(local, {
    post: (message) => port.postMessage(message),
    on: (listener) => void port.on('message', listener),
    timeout: -1,
  });
}
