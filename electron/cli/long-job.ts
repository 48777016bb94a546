import type { Control, Note, Progress } from '../../src-engine/tools/import-export/options.ts';

const REDRAW_MILLISECONDS = 200;
const CLEAR_LINE = '\r\x1b[K';
export const INTERRUPTED = 130;

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A file's own control characters must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f]/g, (character) =>
    JSON.stringify(character)
      .slice(1, -1)
      .replace(/^[^\\]$/, '?'),
  );
}

export function printNotes(notes: readonly Note[]): void {
  for (const { message, flag } of notes)
    console.error(`Note: ${printable(message)}${flag ? ` See ${flag}.` : ''}`);
}

/** Shows progress at a terminal, and lets Ctrl+C cancel. Undefined when it was cancelled. */
export async function runLongJob<Result>(
  work: (control: Control) => Promise<Result>,
  cancel: () => Promise<void>,
): Promise<Result | undefined> {
  const controller = new AbortController();
  const stop = (): void => {
    controller.abort();
    cancel().catch(() => {});
  };
  let drawn = performance.now();
  function onProgress({ stage, rows, fraction }: Progress): void {
    if (!process.stderr.isTTY || performance.now() < drawn + REDRAW_MILLISECONDS) return;
    drawn = performance.now();
    const share = fraction === undefined ? '' : `, ${Math.floor(fraction * 100)}%`;
    process.stderr.write(`${CLEAR_LINE}${printable(stage)}: ${countOf(rows, 'row')}${share}`);
  }
  process.once('SIGINT', stop).once('SIGTERM', stop);
  try {
    return await work({ signal: controller.signal, onProgress });
  } catch (error) {
    // This kind tells of something that the user must mend, cancelled or not.
    if (controller.signal.aborted && !(error instanceof AggregateError)) return undefined;
    throw error;
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  }
}
