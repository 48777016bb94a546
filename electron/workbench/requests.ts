import { z } from 'zod';
import type { WorkbenchApi } from './api.ts';

const text = z.string();
const index = z.int().nonnegative();
const nothing = z.undefined();
const onConnection = z.object({ connectionId: text });
const onRun = z.object({ runId: text });
const onResult = onRun.extend({ statement: index, start: index });

const target = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('sample') }),
  z.object({ kind: z.literal('launch') }),
  z.object({ kind: z.literal('saved'), id: text }),
  z.object({ kind: z.literal('file'), path: text, create: z.boolean().optional() }),
  z.object({ kind: z.literal('url'), url: text }),
]);
const menuItem = z.object({
  id: text,
  menu: text,
  title: text,
  shortcut: text.optional(),
  enabled: z.boolean(),
});

export const settingsSchema = z.object({ theme: z.enum(['system', 'light', 'dark']) });
export const tabsSchema = z.object({
  tabs: z.array(z.object({ title: text, text })),
  active: index,
});

/** The shape of each call's argument. The compiler holds this table to api.ts. */
export const REQUESTS: {
  readonly [Name in keyof WorkbenchApi]: z.ZodType<Parameters<WorkbenchApi[Name]>[0]>;
} = {
  start: nothing,
  saveSettings: settingsSchema,
  setMenu: z.object({ items: z.array(menuItem) }),
  chooseDatabaseFile: nothing,
  listFolder: z.object({ path: text.optional() }),
  savedConnections: nothing,
  connect: z.object({
    target,
    credentials: z.object({ user: text, password: text }).optional(),
    readOnly: z.boolean().optional(),
  }),
  reconnect: onConnection,
  disconnect: onConnection,
  loadTabs: onConnection,
  saveTabs: onConnection.extend(tabsSchema.shape),
  schemas: onConnection,
  tables: onConnection.extend({ schema: text }),
  structure: onConnection.extend({ table: z.object({ schema: text, name: text }) }),
  run: onConnection.extend({ runId: text, sql: text }),
  cancelRun: onRun,
  releaseRun: onRun,
  readRows: onResult.extend({ count: index.max(10_000) }),
  readValue: onResult.extend({ count: index, row: index, column: index }),
};
