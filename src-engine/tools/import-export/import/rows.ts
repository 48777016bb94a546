import type { SqlError } from '../../../types/errors.ts';
import { quoteForMessage } from '../../../types/messages.ts';
import type { Row, Value } from '../../../types/value.ts';
import type { Note } from '../options.ts';
import { type SourceRow, placeOf, textOf } from '../read/source.ts';
import { Misfit } from '../values/convert.ts';
import type { Plan, PlannedColumn } from './plan.ts';

const NO_VALUE = new Misfit('is empty, and the column cannot be NULL');

/** What is wrong with a row of the file. The message names the row, the column and the value. */
export interface BadRow extends Note {
  readonly row: SourceRow;
}

export function valueOf(
  { cells }: SourceRow,
  { index, convert, target }: PlannedColumn,
): Value | Misfit {
  const cell = cells[index] ?? null;
  const value = cell === null ? null : convert(cell);
  return value === null && !target.nullable && !target.generated ? NO_VALUE : value;
}

export function convertRow(row: SourceRow, columns: readonly PlannedColumn[]): Row | BadRow {
  if (row.problem)
    return { ...row.problem, row, message: `In ${placeOf(row)}, ${row.problem.message}` };
  const values: Row = [];
  for (const column of columns) {
    const value = valueOf(row, column);
    if (value instanceof Misfit) {
      const text = quoteForMessage(textOf(row.cells[column.index]));
      return {
        row,
        message: `In ${placeOf(row)}, column ${column.source}: ${text} ${value.reason}`,
      };
    }
    values.push(value);
  }
  return values;
}

/** A row that the database refused, with the values of the columns that its error points to. */
export function refusedRow(row: SourceRow, error: SqlError, { columns, structure }: Plan): BadRow {
  const words = new Set(error.message.split(/[^\p{L}\d_]+/u));
  const { keys = [], foreignKeys = [], checks = [] } = structure ?? {};
  const conditions = checks
    .filter(({ name }) => words.has(name))
    .map(({ condition }) => condition)
    .join();
  const suspects = [
    [...keys, ...foreignKeys].filter(({ name }) => words.has(name)).flatMap((key) => key.columns),
    columns
      .map(({ target }) => target.name)
      .filter((name) => words.has(name) || conditions.includes(name)),
    (error.sqlState === '23505' ? keys : error.sqlState === '23503' ? foreignKeys : []).flatMap(
      (key) => key.columns,
    ),
  ].find((names) => names.length > 0);
  const values = columns
    .filter(({ target }) => suspects?.includes(target.name) ?? true)
    .slice(0, 8)
    .map(({ source, index }) => `, column ${source}: ${quoteForMessage(textOf(row.cells[index]))}`);
  return { row, message: `In ${placeOf(row)}${values.join('')} was refused: ${error.message}` };
}
