import { z } from 'zod';
import { exportFormat, index, tableName, text } from '../../shapes.ts';
import { task } from '../task.ts';
import { controlled, inAutoCommit } from './long-work.ts';

const choices = z.object({
  format: z.enum(['csv', 'tsv', 'dsv', 'json', 'jsonl', 'xlsx']),
  encoding: text,
  separator: text,
  quote: text,
  escape: z.enum(['double', 'backslash']),
  lineEnd: z.enum(['lf', 'crlf', 'cr']),
  sheet: text,
  skipRows: index,
  skipLast: index,
  header: z.boolean(),
  trim: z.enum(['unquoted', 'all', 'none']),
  padRows: z.boolean(),
  keepEmptyRows: z.boolean(),
  nulls: z.array(text).readonly(),
  formulaGuard: z.boolean(),
  decimal: z.enum(['.', ',']),
  thousands: text,
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']),
  columns: z
    .array(z.object({ source: text, name: text.nullish(), type: text.optional() }))
    .readonly(),
  rejectFile: text,
  cached: z.boolean(),
});
const importRequest = z.object({ path: text, options: choices.partial().extend({ table: text }) });

const exportRequest = z.object({
  source: z.union([
    z.object({ kind: z.literal('table'), table: tableName }),
    z.object({ kind: z.literal('database') }),
  ]),
  path: text,
  format: exportFormat,
});

export const dataFileTasks = {
  /** Without `limit`, it judges from the whole file, as the import will. */
  previewImport: task(
    importRequest.extend({ limit: index.optional() }),
    async ({ path, options, limit }, context) => {
      const { previewImport } =
        await import('../../../../src-engine/tools/import-export/import/preview.ts');
      return controlled(context, (control) =>
        previewImport(context.session.connection, path, options, { ...control, limit }),
      );
    },
  ),

  /** Null when the whole file raises a question that its first rows did not. */
  importFile: task(importRequest, async ({ path, options }, context) => {
    const { ImportError, importFile } =
      await import('../../../../src-engine/tools/import-export/import/import-file.ts');
    const { connection } = context.session;
    try {
      return await inAutoCommit(connection, () =>
        controlled(context, (control) => importFile(connection, path, options, control)),
      );
    } catch (error) {
      if (error instanceof ImportError && error.questions.length > 0) return null;
      throw error;
    }
  }),

  exportData: task(exportRequest, async ({ source, path, format }, context) => {
    const { exportData } =
      await import('../../../../src-engine/tools/import-export/export/export-data.ts');
    return controlled(context, (control) =>
      exportData(context.session.connection, source, path, { format }, control),
    );
  }),
};
