import { createInterface } from 'node:readline';

/** Asks at the terminal, and shows nothing of the answer. */
export function readPassword(prompt: string): Promise<string> {
  // Without an output, the line editor works but echoes nowhere.
  const editor = createInterface({ input: process.stdin, terminal: true, historySize: 0 });
  process.stderr.write(prompt);
  return new Promise((resolve) => {
    editor.once('line', (line) => (resolve(line), editor.close()));
    editor.once('SIGINT', () => (editor.close(), process.kill(process.pid, 'SIGINT')));
    editor.once('close', () => (process.stderr.write('\n'), resolve('')));
  });
}
