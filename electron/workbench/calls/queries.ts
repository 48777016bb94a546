/** Where the user's SQL is kept: script files, the history, and saved queries. */
import { z } from 'zod';
import type { SavedQuery } from '../api.ts';
import { call } from '../call.ts';
import { historyShelf } from '../history.ts';
import { type Shelf, fileFor } from '../preferences.ts';
import { readScript, writeScript } from '../script-files.ts';
import { onConnection, text } from '../shapes.ts';

const savedQuery = z.object({ name: text.min(1), sql: text });
const scriptFile = z.object({
  path: text,
  encoding: text,
  hasMark: z.boolean(),
  modified: z.number().optional(),
});

function queriesShelf(connectionKey: string): Shelf<{ queries: SavedQuery[] }> {
  const schema = z.object({ queries: z.array(savedQuery) });
  return { name: fileFor('queries', connectionKey), schema, empty: { queries: [] } };
}

export const queryCalls = {
  readScript: call(z.object({ path: text, whole: z.boolean().default(false) }), ({ path, whole }) =>
    readScript(path, whole),
  ),

  writeScript: call(z.object({ text, file: scriptFile }), (request) =>
    writeScript(request.text, request.file),
  ),

  history: call(
    onConnection,
    async ({ connectionId }, { preferences, connections }) =>
      (await preferences.read(historyShelf(connections.keyOf(connectionId)))).entries,
  ),

  /** Without `sql`, all of it. */
  forgetHistory: call(
    onConnection.extend({ sql: text.optional() }),
    ({ connectionId, sql }, { preferences, connections }) =>
      preferences.update(historyShelf(connections.keyOf(connectionId)), ({ entries }) => ({
        entries: entries.filter((entry) => sql !== undefined && entry.sql !== sql),
      })),
  ),

  savedQueries: call(
    onConnection,
    async ({ connectionId }, { preferences, connections }) =>
      (await preferences.read(queriesShelf(connections.keyOf(connectionId)))).queries,
  ),

  /** Removes the query that is called `remove`, and adds or replaces `save`. */
  changeQueries: call(
    onConnection.extend({ remove: text.optional(), save: savedQuery.optional() }),
    ({ connectionId, remove, save }, { preferences, connections }) =>
      preferences.update(queriesShelf(connections.keyOf(connectionId)), ({ queries }) => ({
        queries: [
          ...queries.filter(({ name }) => name !== remove && name !== save?.name),
          ...(save ? [save] : []),
        ].sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true })),
      })),
  ),
};
