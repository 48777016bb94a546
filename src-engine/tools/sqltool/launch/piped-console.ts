import { decodeStream } from '../../../files/decoding/decoder.ts';
import { StreamLines } from '../input/lines.ts';
import type { SqlToolOutput } from '../options.ts';
import { STANDARD_OUTPUT } from '../output/standard-output.ts';
import type { Console } from './launch.ts';

export interface Streams {
  /** Standard input unless given. */
  readonly input?: AsyncIterable<Uint8Array>;
  readonly output?: SqlToolOutput;
}

/** For a run without a prompt at a terminal. Standard input is not touched until it is needed. */
export function pipedConsole({
  input,
  output = STANDARD_OUTPUT,
}: Streams): Console & { close(): Promise<void> } {
  let opened: StreamLines | undefined;
  const source = (): StreamLines =>
    (opened ??= new StreamLines(decodeStream(input ?? process.stdin)));
  return {
    output,
    lines: (prompts) => ({
      read: prompts
        ? async (prompt) => (await output.write(prompt), source().read())
        : () => source().read(),
    }),
    async askPassword(prompt) {
      if (!input && process.stdin.isTTY) {
        return (await import('../terminal/password.ts')).readPassword(prompt);
      }
      await output.writeError(prompt);
      return (await source().read())?.replace(/[\r\n]+$/, '') ?? '';
    },
    close: async () => opened?.close(),
  };
}
