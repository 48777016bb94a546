import type { Connection } from '../../../client/connection.ts';
import type { TableName } from '../../../drivers/introspection.ts';
import { openFile } from '../../../files/io/readable-file.ts';
import { formatValue } from '../../../types/format.ts';
import { isNumber } from '../../../types/sql-type.ts';
import type { Control, ImportOptions, Note, Question, ReadOptions } from '../options.ts';
import { Pacer } from '../pacer.ts';
import { type SourceRow, firstOf, textOf } from '../read/source.ts';
import { Misfit } from '../values/convert.ts';
import { type Plan, isVoid, planImport } from './plan.ts';
import { convertRow, valueOf } from './rows.ts';

const SHOWN_ROWS = 50;
const SHOWN_CHARACTERS = 200;

export interface PreviewColumn {
  /** Its place in the file, from 1. */
  readonly number: number;
  readonly source: string;
  /** Null when it is left out. */
  readonly name: string | null;
  readonly type: string;
  readonly numeric: boolean;
}

export interface PreviewRow {
  readonly number: number;
  /** As they would be stored. What does not fit, or is left out, is as the file has it. */
  readonly cells: readonly { readonly text: string | null; readonly isBad?: boolean }[];
  readonly problem?: string;
}

export interface ImportPreview {
  readonly table: TableName;
  /** The names of the table's columns, or null when it is to be created. */
  readonly tableColumns: readonly string[] | null;
  readonly found: ReadOptions;
  readonly sheets: readonly string[];
  readonly columns: readonly PreviewColumn[];
  readonly rows: readonly PreviewRow[];
  /** How many rows were read, and whether those are all. */
  readonly rowCount: number;
  readonly isComplete: boolean;
  readonly notes: readonly Note[];
  readonly questions: readonly Question[];
}

function previewRow(
  row: SourceRow,
  shown: readonly PreviewColumn[],
  { columns }: Plan,
): PreviewRow {
  const cells = shown.map(({ number }) => {
    const column = columns.find(({ index }) => index === number - 1);
    const value = column && !row.problem ? valueOf(row, column) : undefined;
    if (value === null) return { text: null };
    const isRaw = !column || value === undefined || value instanceof Misfit;
    const text = isRaw ? textOf(row.cells[number - 1]) : formatValue(value, column.target.sqlType);
    return { text: text.slice(0, SHOWN_CHARACTERS), isBad: value instanceof Misfit };
  });
  const converted = convertRow(row, columns);
  return {
    number: row.number,
    cells,
    problem: Array.isArray(converted) ? undefined : converted.message,
  };
}

/** What `importFile` would do, judged from the first `limit` rows. Nothing is changed. */
export async function previewImport(
  connection: Connection,
  path: string,
  options: ImportOptions,
  { limit, ...control }: Control & { readonly limit?: number } = {},
): Promise<ImportPreview> {
  const file = openFile(path);
  try {
    const plan = await planImport(connection, { path, file }, options, new Pacer(control), limit);
    const { table, structure, found, data, survey, notes, questions } = plan;
    const columns = survey.columns.flatMap((column, index): PreviewColumn[] => {
      if (isVoid(column, plan)) return [];
      const target = plan.columns.find((planned) => planned.index === index)?.target;
      const numeric = target !== undefined && isNumber(target.sqlType);
      return [
        {
          number: index + 1,
          source: column.source,
          name: column.name,
          type: target?.type ?? '',
          numeric,
        },
      ];
    });
    return {
      table,
      tableColumns:
        structure?.columns
          .filter(({ generated }) => generated !== 'computed')
          .map(({ name }) => name) ?? null,
      found,
      sheets: data.source.sheets ?? [],
      columns,
      rows: firstOf(data.rows(), SHOWN_ROWS).map((row) => previewRow(row, columns, plan)),
      rowCount: survey.rowCount,
      isComplete: survey.isComplete,
      notes,
      questions,
    };
  } finally {
    file.close();
  }
}
