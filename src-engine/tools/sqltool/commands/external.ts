// `\!`. As in SqlTool, there is no shell: the words go to the program as they are.
import { refuse } from '../errors.ts';
import type { Script } from '../script.ts';

const CANCEL_CHECK_MILLISECONDS = 50;

export async function runExternal({ session, printer }: Script, argument: string): Promise<void> {
  const command = argument.trim() || refuse('shell.unnamed');
  const { confirmShell, directory } = session.options;
  if (confirmShell && !(await confirmShell(command))) refuse('shell.declined');
  const { spawn } = await import('node:child_process');
  // Windows has commands that only cmd.exe knows, and SqlTool goes through it there.
  const shell = process.platform === 'win32';
  const [program, ...words] = shell ? [command] : command.split(/\s+/);
  const child = spawn(program, words, { cwd: directory, shell, stdio: ['ignore', 'pipe', 'pipe'] });
  const watch = setInterval(() => session.isCancelled && child.kill(), CANCEL_CHECK_MILLISECONDS);
  const ended = new Promise<string | number | null>((resolve) => {
    child.on('error', ({ message }) => resolve(message));
    child.on('close', (status, signal) => resolve(status ?? signal));
  });
  const relay = async (texts: AsyncIterable<string>, write: (text: string) => Promise<void>) => {
    for await (const text of texts) await write(text);
  };
  try {
    const [status] = await Promise.all([
      ended,
      relay(child.stdout.setEncoding('utf8'), (text) => printer.write(text)),
      relay(child.stderr.setEncoding('utf8'), (text) => printer.writeError(text)),
    ]);
    const isIgnored = typeof status === 'number' && session.variables.isTrue('*IGNORE_BANG_STATUS');
    if (status !== 0 && !isIgnored) refuse('shell.failed', status);
  } finally {
    clearInterval(watch);
  }
}
