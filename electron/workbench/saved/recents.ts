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

/** Gives the URL that the entry is known by. */
export async function rememberRecent(
  preferences: Preferences,
  { settings, readOnly }: Destination,
  { name, address, user }: ConnectionSummary,
): Promise<string> {
  const { url: plain, secrets } = splitSecrets(settings.url);
  const { key, path } = identify(plain);
  // The app may start in another folder next time, and the files may be gone by then.
  const url = path
    ? withProperties(
        plain.replace(/^[^;]*/, () => `jdbc:hsqldb:file:${path}`),
        { ifexists: 'true' },
      )
    : plain;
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
