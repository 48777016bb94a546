import type { Dialect } from '../../../../src-engine/drivers/dialect.ts';
import type {
  TableColumn,
  TableName,
  TableStructure,
} from '../../../../src-engine/drivers/introspection.ts';
import { piecesOf } from '../../../../src-engine/syntax/pieces.ts';
import { fail } from '../../../../src-engine/types/errors.ts';
import { VARCHAR } from '../../../../src-engine/types/sql-type.ts';
import type { WorkerSession } from '../task.ts';
import type { Filter, RowChoice } from '../tasks/rows-api.ts';
import { asText, comparison, literal } from './literals.ts';

export async function structureOf(
  { introspector }: WorkerSession,
  table: TableName,
): Promise<TableStructure> {
  const structure = await introspector.structure(table);
  return structure.columns.length > 0
    ? structure
    : fail('42501', `${table.name} no longer exists.`);
}

export function columnOf({ columns }: TableStructure, name: string): TableColumn {
  return (
    columns.find((column) => column.name === name) ??
    fail('42501', `The table has no column ${name}.`)
  );
}

function condition(dialect: Dialect, column: TableColumn, { operator, value }: Filter): string {
  if (operator === 'is null' || operator === 'is not null')
    return `${dialect.spellName(column.name)} ${operator.toUpperCase()}`;
  if (operator !== 'contains' && operator !== 'starts with')
    return comparison(dialect, column, operator, value);
  const pattern = `${operator === 'contains' ? '%' : ''}${value.replaceAll(/[!%_]/g, '!$&')}%`;
  return `LOWER(${asText(dialect, column)}) LIKE LOWER(${literal(dialect, pattern, VARCHAR)}) ESCAPE '!'`;
}

/** It stays within its brackets, so that a filter is run again and again without harm. */
function typedCondition(dialect: Dialect, typed: string): string[] {
  const text = typed.trim().replace(/^WHERE\s+/i, '');
  if (text === '') return [];
  for (const { word, depth } of piecesOf(text, dialect.name)) {
    if (word === ';' || depth < 0) fail('42581', `The condition has a stray ${word}`);
  }
  return [/--|#/.test(text) ? `(${text}\n)` : `(${text})`];
}

/** `FROM … WHERE …` */
export async function rowsClause(
  session: WorkerSession,
  { table, filters, where }: RowChoice,
): Promise<string> {
  const { dialect } = session.connection;
  const conditions = typedCondition(dialect, where);
  if (filters.length > 0) {
    const structure = await structureOf(session, table);
    conditions.unshift(
      ...filters.map((filter) => condition(dialect, columnOf(structure, filter.column), filter)),
    );
  }
  return `FROM ${dialect.spellTable(table)}${conditions.length > 0 ? `\nWHERE ${conditions.join('\n  AND ')}` : ''}`;
}

/** MySQL's `*` leaves out an invisible column, which may be the key. */
async function selectList(session: WorkerSession, table: TableName): Promise<string> {
  const { dialect } = session.connection;
  if (dialect.name !== 'mysql') return '*';
  const { columns } = await session.introspector.structure(table);
  return columns.some(({ invisible }) => invisible)
    ? columns.map(({ name }) => dialect.spellName(name)).join(', ')
    : '*';
}

export async function tableQuery(session: WorkerSession, choice: RowChoice): Promise<string> {
  const { dialect } = session.connection;
  const order = choice.sort.map(
    ({ column, descending }) => dialect.spellName(column) + (descending ? ' DESC' : ''),
  );
  // PostgreSQL moves a row that is updated. The others keep rows in the order of their key.
  if (order.length === 0 && dialect.name === 'postgres') {
    const key = (await session.introspector.structure(choice.table)).keys.find(
      ({ kind }) => kind === 'primary',
    );
    order.push(...(key?.columns ?? []).map((name) => dialect.spellName(name)));
  }
  return `SELECT ${await selectList(session, choice.table)} ${await rowsClause(session, choice)}${order.length > 0 ? `\nORDER BY ${order.join(', ')}` : ''}`;
}
