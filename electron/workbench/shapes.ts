/** The parts that many requests have. */
import { z } from 'zod';

export const text = z.string();
export const index = z.int().nonnegative();
export const nothing = z.void();
export const onConnection = z.object({ connectionId: text });
export const tableName = z.object({ schema: text, name: text });

export const settingsSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  options: z.record(text, z.unknown()).default({}),
});

/** A tab that was saved without a kind is a query. */
const savedTab = z.union([
  z.object({ kind: text, title: text, state: z.unknown() }),
  z
    .object({ title: text, text })
    .transform(({ title, ...state }) => ({ kind: 'query', title, state })),
]);
export const tabsSchema = z.object({ tabs: z.array(savedTab), active: index });
