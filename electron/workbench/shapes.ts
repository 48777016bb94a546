/** The parts that many requests have. */
import { z } from 'zod';

export const text = z.string();
export const index = z.int().nonnegative();
export const nothing = z.void();
export const onConnection = z.object({ connectionId: text });
export const tableName = z.object({ schema: text, name: text });
