import { z } from 'zod';
import type {
  ConnectOutcome,
  ConnectRequest,
  ConnectionSummary,
  Obstacle,
  Target,
} from '../api.ts';
import { type Services, call } from '../call.ts';
import { obstacleOf } from '../obstacles.ts';
import type { Preferences } from '../preferences.ts';
import { colourSchema, readColours, saveColour } from '../saved/colours.ts';
import { type OpenRecord, recordClosed, recordOpen } from '../saved/interrupted.ts';
import { rememberRecent } from '../saved/recents.ts';
import { Session } from '../session.ts';
import { onConnection, text } from '../shapes.ts';
import { type Destination, destinationOf, launchTarget, userOf } from '../targets.ts';

export const draftSchema = z.object({
  name: text,
  previous: text.optional(),
  url: text,
  create: z.boolean().optional(),
  user: text,
  password: text,
  truststore: text,
  readOnly: z.boolean(),
  colour: colourSchema.nullable(),
  keeping: z.enum(['store', 'ask', 'file']),
});

const target = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('sample') }),
  z.object({ kind: z.literal('launch') }),
  z.object({ kind: z.literal('saved'), id: text }),
  z.object({ kind: z.literal('file'), path: text, create: z.boolean().optional() }),
  z.object({ kind: z.literal('url'), url: text }),
  z.object({ kind: z.literal('recent'), url: text }),
  z.object({ kind: z.literal('draft'), draft: draftSchema }),
]);

const connectRequest = z.object({
  target,
  credentials: z.object({ user: text, password: text }).optional(),
  properties: z.record(text, text).optional(),
  readOnly: z.boolean().optional(),
  upgrade: z.boolean().optional(),
  hostKey: text.optional(),
});

async function unlessHindered<Result>(
  request: ConnectRequest,
  services: Services,
  open: (destination: Destination) => Promise<Result>,
): Promise<Result | Obstacle> {
  const destination = await destinationOf(request, services);
  const { name, settings, withheld = [] } = destination;
  if (withheld.length > 0)
    return { kind: 'withheld', name, user: userOf(settings), secrets: withheld };
  try {
    return await open(destination);
  } catch (error) {
    const obstacle = obstacleOf(error, destination);
    if (!obstacle) throw error;
    return obstacle;
  }
}

/** The sample and the saved connections have places of their own. The others become recent ones. */
async function remember(
  preferences: Preferences,
  named: Target | null,
  destination: Destination,
  connection: ConnectionSummary,
): Promise<void> {
  const { id, name } = connection;
  const isSaved =
    named?.kind === 'saved' || (named?.kind === 'draft' && named.draft.name.trim() !== '');
  const target: OpenRecord['target'] = isSaved
    ? { kind: 'saved', id: destination.name }
    : named?.kind === 'sample'
      ? named
      : { kind: 'recent', url: await rememberRecent(preferences, destination, connection) };
  await recordOpen(preferences, { id, name, target, readOnly: destination.readOnly });
}

export const connectionCalls = {
  connect: call(connectRequest, (request, context) =>
    unlessHindered(request, context, async (destination): Promise<ConnectOutcome> => {
      const { connections, preferences, launch } = context;
      const { url } = destination.settings;
      const named = request.target.kind === 'launch' ? launchTarget(launch) : request.target;
      const chosen = named?.kind === 'draft' ? named.draft.colour : null;
      const connection = await connections.connect(
        destination,
        chosen ?? (await readColours(preferences))(url),
      );
      // A data folder that cannot be written must not keep the user from the database.
      if (chosen) await saveColour(preferences, url, chosen).catch(() => {});
      await remember(preferences, named, destination, connection).catch(() => {});
      return { kind: 'connected', connection };
    }),
  ),

  /** Connects and disconnects. HSQLDB's files are read, and neither made nor changed. */
  testConnection: call(connectRequest, (request, context) =>
    unlessHindered(request, context, async (destination) => {
      const started = performance.now();
      const session = await Session.open(context.pool, { ...destination, readOnly: true });
      await session.close();
      return {
        kind: 'reached' as const,
        milliseconds: performance.now() - started,
        ...session.facts,
      };
    }),
  ),

  reconnect: call(onConnection, ({ connectionId }, { connections }) =>
    connections.reconnect(connectionId),
  ),

  /** Answers once the database's files are closed and unlocked. */
  disconnect: call(onConnection, async ({ connectionId }, { connections, preferences }) => {
    await recordClosed(preferences, [connectionId]);
    await connections.disconnect(connectionId);
  }),

  answerUpgrade: call(onConnection.extend({ agreed: z.boolean() }), (request, { connections }) =>
    connections.answerUpgrade(request.connectionId, request.agreed),
  ),

  dismissWarnings: call(onConnection, ({ connectionId }, { connections }) =>
    connections.change(connectionId, { warnings: [] }),
  ),

  setColour: call(
    onConnection.extend({ colour: colourSchema.nullable() }),
    ({ connectionId, colour }, { connections, preferences }) => {
      connections.change(connectionId, { colour });
      return saveColour(preferences, connections.optionsOf(connectionId).settings.url, colour);
    },
  ),
};
