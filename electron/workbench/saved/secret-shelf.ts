/** The secrets of saved connections, sealed with a key that the system's secret store holds. */
import { z } from 'zod';
import type { Services } from '../call.ts';
import type { Shelf } from '../preferences.ts';
import { text } from '../shapes.ts';
import type { Secrets } from './url-secrets.ts';

export type Keeper = Pick<Services, 'launch' | 'platform' | 'preferences'>;

const SHELF: Shelf<{ sealed: Record<string, string> }> = {
  name: 'secrets.json',
  schema: z.object({ sealed: z.record(text, text) }),
  empty: { sealed: {} },
};
const contentSchema = z.object({ url: text, secrets: z.record(text, text) });

function keyOf({ launch }: Keeper, id: string): string {
  return JSON.stringify([launch.rcFile, id]);
}

/** None, if the stanza's `url` line has been edited by hand since: they were for another place. */
export async function storedSecrets(keeper: Keeper, id: string, url = ''): Promise<Secrets> {
  const sealed = (await keeper.preferences.read(SHELF)).sealed[keyOf(keeper, id)];
  try {
    const opened = sealed && (await (await keeper.platform.secretStore())?.open(sealed));
    const content = contentSchema.parse(JSON.parse(opened || '{}'));
    return content.url === url ? content.secrets : {};
  } catch {
    return {}; // The user is then asked.
  }
}

/** Null forgets them. */
export async function storeSecrets(
  keeper: Keeper,
  id: string,
  content: z.infer<typeof contentSchema> | null,
): Promise<void> {
  const key = keyOf(keeper, id);
  const entry =
    content && (await (await keeper.platform.secretStore())?.seal(JSON.stringify(content)));
  await keeper.preferences.update(SHELF, ({ sealed: { [key]: _, ...others } }) => ({
    sealed: entry ? { ...others, [key]: entry } : others,
  }));
}
