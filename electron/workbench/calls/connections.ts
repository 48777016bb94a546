import { z } from 'zod';
import { call } from '../call.ts';
import { listSaved } from '../saved-connections.ts';
import { nothing, onConnection, text } from '../shapes.ts';
import { destinationOf } from '../targets.ts';

const target = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('sample') }),
  z.object({ kind: z.literal('launch') }),
  z.object({ kind: z.literal('saved'), id: text }),
  z.object({ kind: z.literal('file'), path: text, create: z.boolean().optional() }),
  z.object({ kind: z.literal('url'), url: text }),
]);

export const connectRequest = z.object({
  target,
  credentials: z.object({ user: text, password: text }).optional(),
  readOnly: z.boolean().optional(),
});

export const connectionCalls = {
  savedConnections: call(nothing, (_, { launch }) => listSaved(launch.rcFile)),

  connect: call(connectRequest, async (request, context) =>
    context.connections.connect(await destinationOf(request, context), request.readOnly ?? false),
  ),

  reconnect: call(onConnection, ({ connectionId }, { connections }) =>
    connections.reconnect(connectionId),
  ),

  /** Answers once the database's files are closed and unlocked. */
  disconnect: call(onConnection, ({ connectionId }, { connections }) =>
    connections.disconnect(connectionId),
  ),
};
