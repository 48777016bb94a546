import { DEFAULT_COLLATION } from '../../../types/environment.ts';
import { BIGINT, DOUBLE, type SqlType, sqlType } from '../../../types/sql-type.ts';
import type {
  ForeignKey,
  ReferentialAction,
  TableColumn,
  TableIndex,
  TableKey,
  TableName,
  TableStructure,
} from '../../introspection.ts';
import { type Ask, grouped } from '../catalog.ts';
import { PLAIN_IDENTITY } from '../ddl.ts';
import { SPELLING } from './spelling.ts';
import { constraintKey, readTableText, type TableText } from './table-text.ts';
import { parseType } from './types.ts';

const COLUMNS = `SELECT name, type, "notnull", dflt_value, pk FROM pragma_table_xinfo(?, ?)
  WHERE hidden <> 1 ORDER BY cid`;
const INDEXES = `SELECT i.name, c.name, c."desc", i."unique", i.origin, i.partial, c.cid, c.coll
  FROM pragma_index_list(?, ?) i, pragma_index_xinfo(i.name, i.schema) c WHERE c.key
  ORDER BY i.name, c.seqno`;
const FOREIGN_KEYS = `SELECT f.id, f."from", COALESCE(p.name, f."to"),
  COALESCE((SELECT t.name FROM pragma_table_list(f."table") t WHERE t.schema = f.schema), f."table"),
  f.on_update, f.on_delete
  FROM pragma_foreign_key_list(?, ?) f LEFT JOIN pragma_table_info(f."table", f.schema) p
  ON IIF(f."to" IS NULL, p.pk = f.seq + 1, p.name = f."to" COLLATE NOCASE)
  ORDER BY f.id DESC, f.seq`;
const SAMPLE_ROWS = 1000;

/** What a column with no type holds, judged by its first values. */
async function sampledType(ask: Ask, table: TableName, column: string): Promise<SqlType> {
  const name = SPELLING.quoteName(column);
  const sample = `SELECT ${name} FROM ${SPELLING.spellTable(table)} LIMIT ${SAMPLE_ROWS}`;
  const kinds = await ask(
    `SELECT DISTINCT typeof(${name}) FROM (${sample}) WHERE ${name} NOT NULL ORDER BY 1`,
  );
  const found = kinds.join(' ');
  if (found === 'integer') return BIGINT;
  return found.endsWith('real') ? DOUBLE : sqlType(found === 'blob' ? 'VARBINARY' : 'VARCHAR');
}

/** SQLite reports a default without the brackets that an expression needs. */
function defaultOf(text: string): string | null {
  if (text === '' || /^null$/i.test(text)) return null;
  return /^([-+]?[\w.]+|x?'([^']|'')*'|"([^"]|"")*")$/i.test(text) ? text : `(${text})`;
}

function columnOf(row: string[], text: TableText, isRowId: boolean): TableColumn {
  const [name, type, notNull, given] = row;
  const expression = text.expressions.get(name);
  const collation = text.collations.get(name);
  const held = parseType(type);
  return {
    name,
    type,
    sqlType: /nocase/i.test(collation ?? '')
      ? { ...held, collation: { ...DEFAULT_COLLATION, name: 'NOCASE', ignoreCase: true } }
      : held,
    loose: true,
    nullable: notNull === '0' && !isRowId,
    defaultValue: defaultOf(given),
    generated: isRowId ? 'identity' : expression ? 'computed' : null,
    ...(isRowId && text.autoIncrement && { identity: PLAIN_IDENTITY }),
    ...(expression && { expression }),
    ...(collation && { collation }),
    ...(text.comments.has(name) && { comment: text.comments.get(name) }),
  };
}

function indexOf(name: string, parts: string[][], text: TableText, sql?: string): TableIndex {
  const [, , unique, origin, partial] = parts[0];
  const descending = parts.filter((part) => part[1] === '1').map(([column]) => column);
  const isPlain = parts.every(
    ([column, , , , , id, collation]) =>
      Number(id) >= 0 &&
      collation.toUpperCase() === (text.collations.get(column) ?? 'BINARY').toUpperCase(),
  );
  return {
    name,
    unique: unique === '1',
    columns: parts.map(([column]) => column || '(expression)'),
    ...(descending.length > 0 && { descending }),
    ...(origin !== 'c' && { implied: true }),
    ...(sql && (partial === '1' || !isPlain) && { definition: sql }),
  };
}

/** Names in SQLite's own table of a schema, with their statements. */
export function objectsOf(ask: Ask, schema: string, type: string): Promise<string[][]> {
  const list = SPELLING.spellTable({ schema, name: 'sqlite_master' });
  return ask(
    `SELECT name, tbl_name, sql FROM ${list} WHERE type = ? AND sql NOT NULL ORDER BY name`,
    type,
  );
}

/** A constraint without a name is given one, so that it can be told from others. */
export async function readStructure(ask: Ask, table: TableName): Promise<TableStructure> {
  const rows = (sql: string): Promise<string[][]> => ask(sql, table.name, table.schema);
  const list = SPELLING.spellTable({ schema: table.schema, name: 'sqlite_master' });
  const own = await ask(
    `SELECT type, name, sql FROM ${list} WHERE tbl_name = ? COLLATE NOCASE`,
    table.name,
  );
  const statements = (type: string): string[][] => own.filter((row) => row[0] === type);
  const text = readTableText(statements('table')[0]?.[2] ?? '');
  const nameOf = (kind: string, columns: string[], ending: string): string =>
    text.names.get(constraintKey(kind, columns)) ?? `${table.name}_${ending}`;

  const columnRows = await rows(COLUMNS);
  const indexRows = [...grouped(await rows(INDEXES))];
  const primary = columnRows
    .filter((row) => row[4] !== '0')
    .sort((a, b) => Number(a[4]) - Number(b[4]))
    .map(([name]) => name);
  const hasRowIdKey = primary.length === 1 && !indexRows.some(([, [part]]) => part[3] === 'pk');
  const columns: TableColumn[] = [];
  for (const row of columnRows) {
    const column = columnOf(row, text, hasRowIdKey && row[0] === primary[0]);
    const isUntyped = column.sqlType.kind === 'UNKNOWN' && statements('table').length > 0;
    columns.push(
      isUntyped ? { ...column, sqlType: await sampledType(ask, table, row[0]) } : column,
    );
  }
  const keys: TableKey[] = indexRows
    .filter(([, [part]]) => part[3] === 'u')
    .map(([, parts]) => parts.map(([column]) => column))
    .map((names) => ({
      name: nameOf('unique', names, `${names.join('_')}_key`),
      kind: 'unique',
      columns: names,
    }));
  if (primary.length > 0)
    keys.unshift({ name: nameOf('primary', primary, 'pkey'), kind: 'primary', columns: primary });
  const foreignKeys = [...grouped(await rows(FOREIGN_KEYS)).values()].map((parts): ForeignKey => {
    const names = parts.map(([column]) => column);
    return {
      name: nameOf('foreign', names, `${names.join('_')}_fkey`),
      columns: names,
      target: { schema: table.schema, name: parts[0][2] },
      targetColumns: parts.map((part) => part[1]),
      onUpdate: parts[0][3] as ReferentialAction,
      onDelete: parts[0][4] as ReferentialAction,
    };
  });
  return {
    columns,
    keys,
    foreignKeys,
    indexes: indexRows.map(([name, parts]) =>
      indexOf(name, parts, text, statements('index').find((row) => row[1] === name)?.[2]),
    ),
    checks: text.checks.map((check, at) => ({
      ...check,
      name: check.name || `${table.name}_check${at + 1}`,
    })),
    triggers: statements('trigger').map((row) => row[2]),
    ...(text.comment && { comment: text.comment }),
    ...(text.options && { options: text.options }),
    ...(text.oddities.size > 0 && { storage: [...text.oddities].join(', ') }),
  };
}
