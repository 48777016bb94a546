/** Statements about one table or column, for the tree's context menu. */
import type { TableName } from '../../electron/workbench/api.ts';
import type { NamedColumn, TableOutline } from '../../electron/workbench/worker/tasks/names-api.ts';
import type { MenuChoice } from '../controls/menu.tsx';
import { inWorker } from '../host/tasks.ts';
import { appendStatement } from '../query/query-tab.ts';

/** Values are parameters, so that running a template asks for them. */
function parameter({ name }: NamedColumn): string {
  return /^[\p{L}_][\p{L}\d_]*$/u.test(name) ? `:${name.toLowerCase()}` : '?';
}

function list(columns: readonly NamedColumn[]): string {
  return columns.map(({ spelled }) => spelled).join(', ');
}

function pairs(columns: readonly NamedColumn[], separator: string): string {
  return columns.map((column) => `${column.spelled} = ${parameter(column)}`).join(separator);
}

function whereKey({ columns }: TableOutline): string {
  const key = columns.filter(({ isKey }) => isKey);
  const matched =
    key.length > 0
      ? key
      : columns.slice(0, 1).map((column) => ({ ...column, name: `old_${column.name}` }));
  return `WHERE ${pairs(matched, ' AND ')}`;
}

function given(
  { columns }: TableOutline,
  isWanted = (_column: NamedColumn): boolean => true,
): readonly NamedColumn[] {
  const wanted = columns.filter((column) => !column.isGenerated && isWanted(column));
  return wanted.length > 0 ? wanted : columns;
}

type Template = (table: TableOutline, column: NamedColumn) => string;

const OF_TABLE: Readonly<Record<string, Template>> = {
  'SELECT *': ({ qualified }) => `SELECT * FROM ${qualified}`,
  'SELECT each column': ({ qualified, columns }) => `SELECT ${list(columns)}\nFROM ${qualified}`,
  'SELECT COUNT(*)': ({ qualified }) => `SELECT COUNT(*) FROM ${qualified}`,
  INSERT: (table) =>
    `INSERT INTO ${table.qualified} (${list(given(table))})\nVALUES (${given(table).map(parameter).join(', ')})`,
  UPDATE: (table) =>
    `UPDATE ${table.qualified}\nSET ${pairs(
      given(table, ({ isKey }) => !isKey),
      ', ',
    )}\n${whereKey(table)}`,
  DELETE: (table) => `DELETE FROM ${table.qualified}\n${whereKey(table)}`,
};

const OF_COLUMN: Readonly<Record<string, Template>> = {
  'SELECT the column': ({ qualified }, { spelled }) => `SELECT ${spelled} FROM ${qualified}`,
  'SELECT by its value': ({ qualified }, column) =>
    `SELECT * FROM ${qualified}\nWHERE ${pairs([column], '')}`,
  'Count each value': ({ qualified }, { spelled }) =>
    `SELECT ${spelled}, COUNT(*)\nFROM ${qualified}\nGROUP BY ${spelled}\nORDER BY 2 DESC`,
  'UPDATE the column': (table, column) =>
    `UPDATE ${table.qualified}\nSET ${pairs([{ ...column, name: `new_${column.name}` }], '')}\n${whereKey(table)}`,
  'DELETE by its value': ({ qualified }, column) =>
    `DELETE FROM ${qualified}\nWHERE ${pairs([column], '')}`,
};

/** Each puts its statement in the editor, and doesn't run it. */
export function templateEntries(
  connectionId: string,
  { schema, name }: TableName,
  columnName?: string,
): MenuChoice[] {
  return Object.entries(columnName === undefined ? OF_TABLE : OF_COLUMN).map(
    ([title, template]) => ({
      title,
      async action() {
        const table = await inWorker(connectionId, 'tableOutline', { schema, name });
        const column = table.columns.find((each) => each.name === (columnName ?? each.name));
        if (!column) throw new Error(`${columnName ?? name} no longer exists. Refresh the tree.`);
        appendStatement(connectionId, template(table, column));
      },
    }),
  );
}
