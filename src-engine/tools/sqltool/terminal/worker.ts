// The interpreter's side of a terminal session. The build makes it dist/sql-worker.js.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Interruption } from '../errors.ts';
import { PROMPTS } from '../input/scanner.ts';
import { launch } from '../launch/launch.ts';
import type { SqlTool } from '../sql-tool.ts';
import { complete } from './completion.ts';
import { type InterpreterCalls, type TerminalCalls, type WorkerStart, link } from './link.ts';

const { words, colour, cancelFlag } = workerData as WorkerStart;
let tool: SqlTool | undefined;
let earlierLines = '';

function answered(answer: string | null | false): string | null {
  if (answer === false) throw new Interruption();
  return answer;
}

async function read(prompt: string): Promise<string | null> {
  if (prompt === PROMPTS.command) earlierLines = '';
  const line = answered(await terminal.readLine(prompt));
  earlierLines += `${line}\n`;
  return line === null ? null : `${line}\n`;
}

const terminal: TerminalCalls = link<TerminalCalls, InterpreterCalls>(parentPort as MessagePort, {
  run: () =>
    launch(words, {
      output: {
        write: (text) => terminal.write(text, false),
        writeError: (text) => terminal.write(text, true),
      },
      lines: (prompts) => ({ read: (prompt) => read(prompts ? prompt : '') }),
      askPassword: async (prompt) => answered(await terminal.readPassword(prompt)) ?? '',
      options: { terminal: { colour }, cancelFlag },
      onStart: (started) => (tool = started),
    }),
  // A cancellation that has already been dealt with must not hit the next statement.
  cancel: async () => (Atomics.load(cancelFlag, 0) ? tool?.cancel() : undefined),
  complete: (line) => complete(tool?.connection, earlierLines, line),
});
