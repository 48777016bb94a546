/** The parts that many requests have. */
import { z } from 'zod';

export const text = z.string();
export const index = z.int().nonnegative();
export const nothing = z.void();
export const onConnection = z.object({ connectionId: text });
export const tableName = z.object({ schema: text, name: text });
export const dialectName = z.enum(['hsqldb', 'postgres', 'mysql', 'sqlite']);
export const exportFormat = z.enum([
  'csv',
  'tsv',
  'json',
  'jsonl',
  'xlsx',
  'sql',
  'markdown',
  'html',
]);

const tableChoice = z.object({ name: text, to: text.optional(), where: text.optional() });
export const transferOptions = z
  .object({
    adjust: z.array(tableChoice).readonly(),
    exclude: z.array(text).readonly(),
    parts: z.enum(['all', 'definitions', 'data']),
    existing: z.enum(['refuse', 'replace', 'append', 'skip']),
  })
  .partial();
