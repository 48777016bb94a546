// PERFORM EXPORT DATA and PERFORM IMPORT DATA: any table, and a file as a TEXT table's source is.
import { EOL } from 'node:os';
import type { Table } from '../../catalog/objects.ts';
import type { Context } from '../../executor/context.ts';
import { Insertion } from '../../executor/dml/insertion.ts';
import { writerFor } from '../../executor/dml/table-writer.ts';
import type { ImportErrorMode } from '../../syntax/tree/system.ts';
import { SqlError, fail } from '../../types/errors.ts';
import { closing, openFile } from '../io/readable-file.ts';
import { writeNewFile } from '../io/writable-file.ts';
import { fileNameStamp } from '../script/import-script.ts';
import type { LobIds } from '../script/literal-reader.ts';
import { type TextOptions, parseOptions } from './options.ts';
import { TextEncoding } from './text-lines.ts';
import { TextRows } from './text-rows.ts';

const LINES_PER_WRITE = 1024;

function optionsOf({ catalog }: Context, source: string): TextOptions {
  return parseOptions(source, catalog.settings.text('text_table_defaults'));
}

/** Gives the number of rows. With `ignore_first` the file begins with the columns' names. */
export function exportData(context: Context, table: Table, source: string, lobs: LobIds): number {
  const options = optionsOf(context, source);
  const rows = new TextRows(table, options, { lobs });
  const encoding = new TextEncoding(options.encoding, Buffer.alloc(0));
  const data = context.dataOf(table);
  let count = 0;
  context.transaction.lockForRead(data);
  writeNewFile(options.name, (sink) => {
    const lines = options.hasHeader ? [rows.spellHeader() + EOL] : [];
    for (const row of data.rows(context.transaction.view)) {
      count++;
      if (lines.push(rows.spell(row) + EOL) < LINES_PER_WRITE) continue;
      context.poll();
      sink.write(encoding.encode(lines.splice(0).join('')));
    }
    sink.write(encoding.encode(lines.join('')));
  });
  return count;
}

/** Adds the rows to the transaction, past triggers, and gives how many it took or would take. */
export function importData(
  context: Context,
  table: Table,
  { source, onError }: { readonly source: string; readonly onError: ImportErrorMode },
  lobs: LobIds,
): number {
  const { transaction } = context;
  const options = optionsOf(context, source);
  const writer = writerFor(context, table);
  const insertion = new Insertion(context, writer, {});
  const start = transaction.size;
  const rejected: string[] = [];
  let [mark, count] = [start, 0];
  const { encoding } = closing(openFile(options.name), (file) =>
    new TextRows(table, options, { lobs }).read(file, context, {
      row(row): void {
        insertion.prepare(row);
        if (onError !== 'CONTINUE') insertion.add(row);
        else {
          writer.add(writer.open(), row);
          for (const link of writer.parents) link.requireParent(row);
        }
        mark = transaction.size;
        count++;
      },
      fault(line, error, text): void {
        if (!(error instanceof SqlError) || error.sqlState.startsWith('40')) throw error;
        if (onError !== 'CONTINUE')
          fail('S1000', `${options.name}, line ${line}: ${error.message}`);
        transaction.undoTo(mark);
        rejected.push(text + EOL);
      },
    }),
  );
  insertion.finish();
  if (onError === 'CHECK') transaction.undoTo(start);
  if (rejected.length === 0) return count;
  writeNewFile(`${options.name}.${fileNameStamp()}.reject`, (sink) =>
    sink.write(encoding.encode(rejected.join('').replaceAll('\ufffd', '?'))),
  );
  return count;
}
