import { isDecimal } from '../../../types/sql-type.ts';
import { type Ask, grouped } from '../../dialects/catalog.ts';
import { foreignKeys } from '../../dialects/hsqldb/structure.ts';
import type {
  TableColumn,
  TableIndex,
  TableKey,
  TableName,
  TableStructure,
} from '../../introspection.ts';
import { typeOf } from './values.ts';

const FROM = 'FROM INFORMATION_SCHEMA.SYSTEM';
const OF_TABLE = 'WHERE TABLE_SCHEM = ? AND TABLE_NAME = ?';
const STORAGE = `SELECT HSQLDB_TYPE ${FROM}_TABLES ${OF_TABLE} AND TABLE_TYPE = 'TABLE'`;
const COLUMNS = `SELECT COLUMN_NAME, DATA_TYPE, COLUMN_SIZE, DECIMAL_DIGITS, IS_NULLABLE, COLUMN_DEF,
  ORDINAL_POSITION ${FROM}_COLUMNS ${OF_TABLE} ORDER BY ORDINAL_POSITION`;
const PRIMARY_KEY = `SELECT PK_NAME, COLUMN_NAME, KEY_SEQ ${FROM}_PRIMARYKEYS ${OF_TABLE} ORDER BY KEY_SEQ`;
const INDEXES = `SELECT INDEX_NAME, COLUMN_NAME, NON_UNIQUE, ORDINAL_POSITION ${FROM}_INDEXINFO
  ${OF_TABLE} ORDER BY INDEX_NAME, ORDINAL_POSITION`;
const CHECKS = `SELECT C.CONSTRAINT_NAME, C.CHECK_CLAUSE ${FROM}_CHECK_CONSTRAINTS C
  JOIN INFORMATION_SCHEMA.SYSTEM_TABLE_CONSTRAINTS T
  ON T.CONSTRAINT_SCHEMA = C.CONSTRAINT_SCHEMA AND T.CONSTRAINT_NAME = C.CONSTRAINT_NAME
  WHERE T.TABLE_SCHEMA = ? AND T.TABLE_NAME = ? ORDER BY 1`;
/** What version 1 reports of a DECIMAL that was declared without a size. */
const UNLIMITED = 100_000_000;

function columnOf(
  [name, code, size, scale, nullable, initial]: string[],
  identity?: string,
): TableColumn {
  const precision = Number(size) < UNLIMITED ? Number(size) : 0;
  const [typeName, sqlType] = typeOf(Number(code), precision, Number(scale));
  const isSized = isDecimal(sqlType) || sqlType.kind.startsWith('VAR');
  const sizes = sqlType.scale > 0 ? `(${precision},${scale})` : `(${precision})`;
  return {
    name,
    type: typeName + (isSized && precision > 0 ? sizes : ''),
    sqlType,
    // Version 1 does not hold values to their sizes.
    loose: isSized || undefined,
    nullable: nullable !== 'NO',
    defaultValue: initial || null,
    generated: name === identity ? 'identity' : null,
  };
}

export async function readStructure(
  ask: Ask,
  table: TableName,
  findIdentity: () => Promise<string | undefined>,
): Promise<TableStructure> {
  const about = (sql: string): Promise<string[][]> => ask(sql, table.schema, table.name);
  const storage = (await about(STORAGE)).at(0)?.[0];
  const identity = storage && (await findIdentity());
  const primary = [...grouped(await about(PRIMARY_KEY))].map(([name, rows]): TableKey => ({
    name,
    kind: 'primary',
    columns: rows.map(([column]) => column),
  }));
  const indexes = [...grouped(await about(INDEXES))].map(([name, rows]): TableIndex => ({
    name,
    unique: rows[0][1] === 'FALSE',
    columns: rows.map(([column]) => column),
    implied: name.startsWith('SYS_IDX_') || undefined,
  }));
  // A UNIQUE constraint's columns are known only by its index, whose name holds the constraint's.
  const unique = indexes
    .filter((index) => index.unique && index.implied)
    .filter(({ columns }) => columns.join('\0') !== primary[0]?.columns.join('\0'))
    .map(({ name, columns }): TableKey => ({
      name: /^SYS_IDX_(.+)_\d+$/.exec(name)?.[1] ?? '',
      kind: 'unique',
      columns,
    }));
  return {
    columns: (await about(COLUMNS)).map((row) => columnOf(row, identity)),
    keys: [...primary, ...unique],
    foreignKeys: await foreignKeys(about),
    indexes,
    checks: (await about(CHECKS)).map(([name, condition]) => ({ name, condition })),
    storage,
  };
}
