import { fstatSync, writeSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { SqlToolOutput } from '../options.ts';

/** Writes to a file or pipe directly, since Node's streams take long to load. */
async function send(descriptor: 1 | 2, text: string): Promise<void> {
  const bytes = Buffer.from(text);
  for (let sent = 0; sent < bytes.length;) {
    try {
      if (process.platform === 'win32' && fstatSync(descriptor).isCharacterDevice()) {
        return void (descriptor === 1 ? process.stdout : process.stderr).write(text);
      }
      sent += writeSync(descriptor, bytes, sent);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader that has seen enough, such as `head`, must not break off a transaction.
      if (code === 'EPIPE' || code === 'EOF') return;
      if (code !== 'EAGAIN') throw error;
      await setTimeout(2);
    }
  }
}

export const STANDARD_OUTPUT: SqlToolOutput = {
  write: (text) => send(1, text),
  writeError: (text) => send(2, text),
};
