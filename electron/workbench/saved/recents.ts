import { resolve } from 'node:path';
import { z } from 'zod';
import type { ConnectionSummary, RecentConnection } from '../api.ts';
import { identify } from '../database-url.ts';
import type { Preferences, Shelf } from '../preferences.ts';
import { text } from '../shapes.ts';
import type { Destination } from '../targets.ts';
import { splitSecrets, withProperties } from './url-secrets.ts';

const MOST_RECENT = 8;

const entry = z.object({
  name: text,
  address: text,
  url: text,
  user: text,
  readOnly: z.boolean(),
  truststore: text.optional(),
  withheld: z.array(text),
});

export const RECENTS: Shelf<{ entries: readonly RecentConnection[] }> = {
  name: 'recent.json',
  schema: z.object({ entries: z.array(entry) }),
  empty: { entries: [] },
};

/** The app may start in another folder next time, and the files may be gone by then. */
function lasting(url: string): string {
  const { path } = identify(url);
  const [, file] = /^(?:jdbc:)?sqlite3?:(?!file:|\/\/|:memory:)([^?]+)/i.exec(url) ?? [];
  const absolute = path
    ? url.replace(/^[^;]*/, () => `jdbc:hsqldb:file:${path}`)
    : file && url.replace(/^[^?]*/, () => `jdbc:sqlite:${resolve(file)}`);
  return absolute ? withProperties(absolute, { ifexists: 'true' }) : url;
}

/** Gives the URL that the entry is known by. */
export async function rememberRecent(
  preferences: Preferences,
  { settings, readOnly }: Destination,
  { name, address, user }: ConnectionSummary,
): Promise<string> {
  const { url: plain, secrets } = splitSecrets(settings.url);
  const url = lasting(plain);
  const { key } = identify(url);
  const withheld = Object.keys({ ...secrets, ...(settings.password && { password: '' }) });
  const recent = { name, address, url, user, readOnly, truststore: settings.truststore, withheld };
  await preferences.update(RECENTS, ({ entries }) => ({
    entries: [recent, ...entries.filter((other) => identify(other.url).key !== key)].slice(
      0,
      MOST_RECENT,
    ),
  }));
  return url;
}
