import { Worker } from 'node:worker_threads';
import { LineEditor } from './line-editor.ts';
import { type InterpreterCalls, type TerminalCalls, type WorkerStart, link } from './link.ts';

/** Runs `hyperdesk sql` for a person at a terminal, and gives the exit status. */
export async function runAtTerminal(words: readonly string[]): Promise<number> {
  const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
  const colour = !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  const workerData: WorkerStart = { words, colour, cancelFlag };
  const worker = new Worker(new URL('sql-worker.js', import.meta.url), { workerData });
  let isMidLine = false;

  const editor = new LineEditor({
    complete: (line) => interpreter.complete(line),
    interrupt() {
      Atomics.store(cancelFlag, 0, 1);
      interpreter.cancel().catch(() => undefined);
    },
  });

  function read(prompt: string, isSecret: boolean): ReturnType<LineEditor['read']> {
    // The prompt would wipe out what `\pn` left on its line.
    if (isMidLine) process.stdout.write('\n');
    isMidLine = false;
    Atomics.store(cancelFlag, 0, 0);
    return editor.read(prompt, isSecret);
  }

  const interpreter = link<InterpreterCalls, TerminalCalls>(worker, {
    write: (text, isError) =>
      new Promise((resolve) => {
        isMidLine = !text.endsWith('\n');
        (isError ? process.stderr : process.stdout).write(text, () => resolve());
      }),
    readLine: (prompt) => read(prompt, false),
    readPassword: (prompt) => read(prompt, true),
  });

  try {
    const crash = new Promise<never>((_resolve, reject) => worker.once('error', reject));
    return await Promise.race([interpreter.run(), crash]);
  } finally {
    editor.close();
    await worker.terminate();
  }
}
