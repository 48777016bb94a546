import { basename } from 'node:path';
import type { Connection } from '../../../client/connection.ts';
import type { Dialect } from '../../../drivers/dialect.ts';
import type { TableColumn, TableName, TableStructure } from '../../../drivers/introspection.ts';
import type { ReadableFile } from '../../../files/io/readable-file.ts';
import { formatValue } from '../../../types/format.ts';
import { isText } from '../../../types/sql-type.ts';
import type { ImportOptions, ReadOptions } from '../options.ts';
import type { Pacer } from '../pacer.ts';
import { DataTable } from '../read/data-table.ts';
import { openSource } from '../read/formats.ts';
import { locateTable } from '../table-names.ts';
import { type CellConverter, Misfit, cellConverter } from '../values/convert.ts';
import type { Remarks } from '../values/notation.ts';
import { type ColumnType, typeColumns } from './column-types.ts';
import { Mapper } from './mapping.ts';
import { type Survey, type SurveyedColumn, survey } from './survey.ts';

export interface PlannedColumn {
  /** Where it stands in the file's rows. */
  readonly index: number;
  readonly source: string;
  readonly target: TableColumn;
  readonly convert: CellConverter;
}

/** All that is decided about an import before the database is changed. */
export interface Plan extends Remarks {
  readonly data: DataTable;
  readonly survey: Survey;
  readonly found: ReadOptions;
  readonly table: TableName;
  /** Missing when the table is to be created. */
  readonly structure?: TableStructure;
  readonly columns: readonly PlannedColumn[];
}

/** A separator at the end of each row, or a margin in a sheet, makes a column of nothing. */
export function isVoid(
  { isNamed, profile }: SurveyedColumn,
  { data }: Pick<Plan, 'data'>,
): boolean {
  return !isNamed && profile.longest === 0 && (data.names !== null || !data.source.isRectangular);
}

function newColumn(
  name: string,
  { type, notation }: ColumnType,
  dialect: Dialect,
): Pick<PlannedColumn, 'target' | 'convert'> {
  const declaration = dialect.declareType(type);
  const sqlType = dialect.parseType(declaration);
  const target = {
    name,
    type: declaration,
    sqlType,
    nullable: true,
    defaultValue: null,
    generated: null,
  };
  if (!isText(sqlType) || isText(type))
    return { target, convert: cellConverter(sqlType, notation) };
  // The database has no such type, and holds the values as text.
  const [read, store] = [cellConverter(type, notation), cellConverter(sqlType, notation)];
  const convert: CellConverter = (cell) => {
    const value = read(cell);
    return value === null || value instanceof Misfit ? value : store(formatValue(value, type));
  };
  return { target, convert };
}

function checkFit(plan: Plan, structure: TableStructure): void {
  const list = (names: readonly string[]): string => names.join(', ');
  const unmatched = plan.survey.columns.filter(
    (column) => column.name === null && !column.isChosen && !isVoid(column, plan),
  );
  const unfilled = structure.columns.filter(
    (column) =>
      !column.generated &&
      !column.sequence &&
      !plan.columns.some(({ target }) => target === column),
  );
  const [extra, missing] = [
    unmatched.map(({ source }) => source),
    unfilled.map(({ name }) => name),
  ];
  const required = unfilled.filter(
    ({ nullable, defaultValue }) => !nullable && defaultValue === null,
  );
  const message = `The table has no column for ${list(extra)}`;
  if (extra.length > 0 && (missing.length > 0 || plan.data.names === null)) {
    const [source] = extra;
    const answers = [...missing.slice(0, 3), null].map((name) => ({
      label: name === null ? `Leave ${source} out` : `Put ${source} in ${name}`,
      flag: name === null ? `--skip-column "${source}"` : `--column "${source}=${name}"`,
      options: { columns: [{ source, name }] },
    }));
    const rest = missing.length > 0 ? `, and the file has none for ${list(missing)}` : '';
    plan.questions.push({ message: `${message}${rest}.`, answers });
  } else if (required.length > 0) {
    const names = list(required.map(({ name }) => name));
    plan.questions.push({
      message: `The file has no column for ${names}, which cannot be NULL.`,
      answers: [],
    });
  } else if (extra.length > 0)
    plan.notes.push({ message: `${message}, which is left out.`, flag: '--column' });
  else if (missing.length > 0)
    plan.notes.push({ message: `The file has no column for ${list(missing)}.` });
}

/** Reads the file, or its first `limit` rows, and changes nothing. */
export async function planImport(
  connection: Connection,
  input: { readonly path: string; readonly file: ReadableFile },
  options: ImportOptions,
  pacer: Pacer,
  limit = Infinity,
): Promise<Plan> {
  const { dialect } = connection;
  const { table, found: exists } = await locateTable(connection, options.table);
  const structure = exists && (await connection.introspector.structure(table));
  const source = await openSource(input.file, basename(input.path), options);
  const data = new DataTable(source, options, structure?.columns.map(({ name }) => name) ?? []);
  const mapper = new Mapper(dialect, structure?.columns, options.columns ?? []);
  const seen = await survey(data, mapper, options, pacer, limit);
  const [unused] = mapper.unusedChoices;
  if (unused && seen.isComplete) {
    throw new Error(
      `The file has no column ${unused.source}, only ${seen.columns.map((column) => column.source).join(', ')}`,
    );
  }
  const found = { ...data.found(), thousands: options.thousands };
  const remarks = { notes: data.notes(), questions: seen.isComplete ? data.questions() : [] };
  const kept = seen.columns.filter((column) => column.name !== null && !isVoid(column, { data }));
  const types = typeColumns(kept, found, remarks);
  const columns = kept.map((column, at): PlannedColumn => {
    const { type, notation } = types[at];
    const place = { index: seen.columns.indexOf(column), source: column.source };
    if (column.column)
      return { ...place, target: column.column, convert: cellConverter(type, notation) };
    return { ...place, ...newColumn(column.name ?? '', types[at], dialect) };
  });
  const plan: Plan = { data, survey: seen, found, table, structure, columns, ...remarks };
  if (structure && seen.columns.length > 0) checkFit(plan, structure);
  if (structure && options.columns?.some(({ type }) => type)) {
    plan.notes.push({ message: 'The table exists, so its own types apply.' });
  }
  if (columns.length === 0 && plan.questions.length === 0 && !(structure && seen.rowCount === 0)) {
    plan.questions.push({ message: 'The file has no column to import.', answers: [] });
  }
  return plan;
}
