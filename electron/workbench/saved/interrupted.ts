/** Which connections each running copy of the app has open, so that a crash can be made good. */
import { z } from 'zod';
import type { Services } from '../call.ts';
import type { Preferences, Shelf } from '../preferences.ts';
import { text } from '../shapes.ts';

/** None of these holds a secret. */
const target = z.union([
  z.object({ kind: z.literal('sample') }),
  z.object({ kind: z.literal('saved'), id: text }),
  z.object({ kind: z.literal('recent'), url: text }),
]);
const entry = z.object({
  pid: z.int().positive(),
  id: text,
  name: text,
  readOnly: z.boolean(),
  target,
});

export type OpenRecord = z.infer<typeof entry>;

const SHELF: Shelf<{ entries: OpenRecord[] }> = {
  name: 'open.json',
  schema: z.object({ entries: z.array(entry) }),
  empty: { entries: [] },
};

function isInterrupted({ pid, id }: OpenRecord, { connections }: Services): boolean {
  // A process id may come round again.
  if (pid === process.pid) return !connections.summaries.some((open) => open.id === id);
  try {
    return !process.kill(pid, 0);
  } catch {
    return true;
  }
}

function forget(preferences: Preferences, isGone: (record: OpenRecord) => boolean): Promise<void> {
  return preferences.update(SHELF, ({ entries }) => ({
    entries: entries.filter((record) => !isGone(record)),
  }));
}

export function recordOpen(
  preferences: Preferences,
  record: Omit<OpenRecord, 'pid'>,
): Promise<void> {
  const place = JSON.stringify(target.parse(record.target));
  return preferences.update(SHELF, ({ entries }) => ({
    entries: [
      ...entries.filter((other) => JSON.stringify(other.target) !== place),
      { ...record, pid: process.pid },
    ],
  }));
}

/** A data folder that cannot be written is no reason to stay connected. */
export async function recordClosed(
  preferences: Preferences,
  ids: readonly string[],
): Promise<void> {
  if (ids.length > 0) await forget(preferences, ({ id }) => ids.includes(id)).catch(() => {});
}

export async function interruptedConnections(services: Services): Promise<OpenRecord[]> {
  const { entries } = await services.preferences.read(SHELF);
  return entries.filter((record) => isInterrupted(record, services));
}

export function forgetInterrupted(services: Services): Promise<void> {
  return forget(services.preferences, (record) => isInterrupted(record, services));
}
