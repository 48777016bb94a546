import { z } from 'zod';
import type { SharedDatabase } from '../../../../src-engine/server/share.ts';
import { index, nothing, text } from '../../shapes.ts';
import { type WorkerSession, task } from '../task.ts';

const shares = new WeakMap<WorkerSession, SharedDatabase>();

/** Must precede the session's end, since a share keeps the database's files open. */
export async function stopSharing(session: WorkerSession): Promise<void> {
  await shares.get(session)?.stop();
  shares.delete(session);
}

export const sharingTasks = {
  /** The URL at which the database is shared, or null. */
  sharedAt: task(nothing, (_, { session }) => shares.get(session)?.url ?? null),

  share: task(
    z.object({ alias: text, port: index.max(65_535), address: text }),
    async (options, { session }) => {
      const { shareDatabase } = await import('../../../../src-engine/server/share.ts');
      await stopSharing(session);
      const share = await shareDatabase(session.settings.url, options);
      shares.set(session, share);
      void share.stopped.then(() => shares.get(session) === share && shares.delete(session));
      return share.url;
    },
  ),

  stopSharing: task(nothing, (_, { session }) => stopSharing(session)),
};
