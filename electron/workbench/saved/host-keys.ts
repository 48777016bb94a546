/** The SSH servers whose keys the user has accepted in the app. */
import { z } from 'zod';
import type { Preferences, Shelf } from '../preferences.ts';
import { text } from '../shapes.ts';
import { propertyOf, withProperties } from './url-secrets.ts';

const SHELF: Shelf<{ fingerprints: Record<string, string> }> = {
  name: 'host-keys.json',
  schema: z.object({ fingerprints: z.record(text, text) }),
  empty: { fingerprints: {} },
};

function serverOf(url: string): string | undefined {
  const host = propertyOf(url, /^ssh([-_]?host)?$/i)?.replace(/^.*(@|%40)/, '');
  return host && JSON.stringify([host.toLowerCase(), propertyOf(url, /^ssh[-_]?port$/i) ?? '']);
}

/** The URL, with the key that was accepted for its SSH server: just now, or earlier. */
export async function withHostKey(
  preferences: Preferences,
  url: string,
  accepted?: string,
): Promise<string> {
  const server = serverOf(url);
  if (!server || propertyOf(url, /^ssh[-_]?host[-_]?key$/i)) return url;
  if (accepted) {
    await preferences.update(SHELF, ({ fingerprints }) => ({
      fingerprints: { ...fingerprints, [server]: accepted },
    }));
  }
  const sshHostKey = (await preferences.read(SHELF)).fingerprints[server];
  return sshHostKey ? withProperties(url, { sshHostKey }) : url;
}
