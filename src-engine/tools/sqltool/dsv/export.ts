// \x and \xq.
import { lstatSync, rmSync } from 'node:fs';
import { renameFile } from '../../../files/io/writable-file.ts';
import type { ResultSet } from '../../../client/result-set.ts';
import { type SqlType, isBinary } from '../../../types/sql-type.ts';
import { query } from '../commands/sql.ts';
import { refuse } from '../errors.ts';
import { OutputFile } from '../files.ts';
import { type Cells, sqlToolCells } from '../output/cells.ts';
import type { Variables } from '../pl/variables.ts';
import type { Script } from '../script.ts';
import { columnDelimiter, rowDelimiter, skippedColumns } from './settings.ts';

const TABLE_NAME = /^(?:"[^"]*"|[^\s"(])+$/;

/** For the other types, an empty field can only be NULL. */
function writesNullToken(type: SqlType): boolean {
  return ['VARCHAR', 'CLOB', 'INTERVAL'].includes(type.kind) || isBinary(type);
}

/** A value that would be read back as something else is quoted, or else refused. */
function fieldWriter(
  variables: Variables,
  quotes: boolean,
): (text: string, label: string) => string {
  const [column, row] = [columnDelimiter(variables), rowDelimiter(variables)];
  const { nullToken } = variables;
  const quotesAll = quotes && variables.isTrue('*ALL_QUOTED');
  if (quotes && (column + row).includes('"')) refuse('dsv.quoteInDelimiter');
  return (text, label) => {
    if (text === nullToken && text !== '') refuse('dsv.nullInData', label, nullToken);
    const breaksLine = /^\r?\n$/.test(row) && /[\r\n]/.test(text);
    const hasDelimiter = breaksLine || text.includes(column) || text.includes(row);
    if (quotes) {
      const needsQuotes = quotesAll || hasDelimiter || text.includes('"');
      return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
    }
    return hasDelimiter ? refuse('dsv.delimiterInData', label) : text;
  };
}

async function writeRecords(
  script: Script,
  result: ResultSet,
  file: OutputFile,
  quotes: boolean,
): Promise<number> {
  const { variables, session } = script;
  const { nullToken } = variables;
  const [delimiter, end] = [columnDelimiter(variables), rowDelimiter(variables)];
  const field = fieldWriter(variables, quotes);
  const skipped = skippedColumns(variables, delimiter);
  const labels = result.columns.map(({ label }) => label.toLowerCase());
  const unknown = skipped.filter((name) => !labels.includes(name));
  if (unknown.length > 0) refuse('dsv.skipUnknown', unknown.join(', '));
  const kept = [...result.columns.entries()].filter(([index]) => !skipped.includes(labels[index]));
  if (kept.length === 0) refuse('dsv.noColumns');
  const write = (cells: Cells): void => {
    const record = (marksEveryNull: boolean): string =>
      kept
        .map(([index, { label, type }]) => {
          const cell = cells[index];
          if (cell !== null) return field(cell, label);
          return marksEveryNull || writesNullToken(type) ? nullToken : '';
        })
        .join(delimiter);
    const text = record(false);
    // An import would pass over a blank line.
    file.write((text.trim() === '' ? record(true) : text) + end);
  };
  write(result.columns.map(({ label }) => label));
  let count = 0;
  let last: Cells | undefined;
  while (await result.next()) {
    write((last = sqlToolCells(result)));
    if (++count % 1024 === 0) await session.pause();
  }
  session.noteRows(count, last?.at(-1));
  return count;
}

export async function exportRecords(
  script: Script,
  argument: string,
  quotes: boolean,
): Promise<void> {
  const { variables, session, printer } = script;
  const source = argument.trimStart().startsWith(':')
    ? variables.expandSql(script.buffer.previous().text) + argument.trimStart().slice(1)
    : argument.trim();
  if (source === '' || source.endsWith(';')) refuse('dsv.exportUsage');
  const isTable = TABLE_NAME.test(source);
  const ownName = source.replaceAll('"', '').replace(/[\\/]/g, '_') + (quotes ? '.csv' : '.dsv');
  const target = variables.get('*DSV_TARGET_FILE') || (isTable ? ownName : refuse('dsv.noTarget'));
  const path = script.locate(target);
  await query(session, isTable ? `SELECT * FROM ${source}` : source, async (result) => {
    // An earlier export is replaced only by a whole one.
    const isReplaceable = lstatSync(path, { throwIfNoEntry: false })?.isFile() ?? true;
    const draft = isReplaceable ? `${path}.${process.pid}.part` : path;
    const file = new OutputFile(draft, 'replace', session.encoding);
    try {
      const count = await writeRecords(script, result, file, quotes).finally(() => file.close());
      if (isReplaceable) renameFile(draft, path);
      await printer.notify('dsv.exported', count);
      await printer.notify('file.wrote', file.characters, path);
    } finally {
      if (isReplaceable) rmSync(draft, { force: true });
    }
  });
}
