/** A colour belongs to a database, however it is reached and by whichever user. */
import { z } from 'zod';
import type { Colour } from '../api.ts';
import { identify } from '../database-url.ts';
import type { Preferences, Shelf } from '../preferences.ts';
import { text } from '../shapes.ts';

export const colourSchema = z.enum(['red', 'orange', 'yellow', 'green', 'blue', 'purple']);

const SHELF: Shelf<{ colours: Record<string, Colour> }> = {
  name: 'colours.json',
  schema: z.object({ colours: z.record(text, colourSchema) }),
  empty: { colours: {} },
};

export async function readColours(
  preferences: Preferences,
): Promise<(url: string) => Colour | null> {
  const { colours } = await preferences.read(SHELF);
  return (url) => colours[identify(url).key] ?? null;
}

export function saveColour(
  preferences: Preferences,
  url: string,
  colour: Colour | null,
): Promise<void> {
  const { key } = identify(url);
  return preferences.update(SHELF, ({ colours: { [key]: _, ...others } }) => ({
    colours: colour ? { ...others, [key]: colour } : others,
  }));
}
