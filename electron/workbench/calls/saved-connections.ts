import { z } from 'zod';
import { withoutSecrets } from '../../../src-engine/syntax/secrets.ts';
import type { SavedConnection, SavedConnections } from '../api.ts';
import { call } from '../call.ts';
import { abbreviated } from '../locations.ts';
import { readColours } from '../saved/colours.ts';
import { draftOf, saveDraft } from '../saved/drafts.ts';
import { forgetInterrupted, interruptedConnections } from '../saved/interrupted.ts';
import { editSaved, readSaved } from '../saved/rc-connections.ts';
import { RECENTS } from '../saved/recents.ts';
import { storeSecrets } from '../saved/secret-shelf.ts';
import { nothing, text } from '../shapes.ts';
import { draftSchema } from './connections.ts';

export const savedConnectionCalls = {
  savedConnections: call(
    nothing,
    async (_, { launch, preferences, platform }): Promise<SavedConnections> => {
      const { file } = await readSaved(launch.rcFile);
      const colourOf = await readColours(preferences);
      const entryOf = (id: string): SavedConnection => {
        try {
          const { url } = file.settings(id);
          return { id, address: abbreviated(withoutSecrets(url)), colour: colourOf(url) };
        } catch {
          return { id, address: '', colour: null }; // Connecting to it says why.
        }
      };
      return {
        path: abbreviated(launch.rcFile),
        entries: file.ids.map(entryOf),
        problems: file.problems(),
        hasSecretStore: (await platform.secretStore()) !== null,
      };
    },
  ),

  savedDraft: call(z.object({ id: text }), ({ id }, context) => draftOf(context, id)),

  saveConnection: call(draftSchema, (draft, context) => saveDraft(context, draft)),

  deleteConnections: call(z.object({ ids: z.array(text) }), async ({ ids }, context) => {
    await context.preferences.inTurn(() =>
      editSaved(context.launch.rcFile, (file) => ids.forEach((id) => file.remove(id))),
    );
    for (const id of ids) await storeSecrets(context, id, null);
  }),

  recentConnections: call(nothing, async (_, { preferences }) => {
    const colourOf = await readColours(preferences);
    const { entries } = await preferences.read(RECENTS);
    return entries.map((entry) => ({ ...entry, colour: colourOf(entry.url) }));
  }),

  /** Those that were open when the app last crashed or was killed. */
  interruptedConnections: call(nothing, (_, context) => interruptedConnections(context)),

  forgetInterrupted: call(nothing, (_, context) => forgetInterrupted(context)),

  forgetRecent: call(z.object({ urls: z.array(text) }), ({ urls }, { preferences }) =>
    preferences.update(RECENTS, ({ entries }) => ({
      entries: entries.filter(({ url }) => !urls.includes(url)),
    })),
  ),
};
