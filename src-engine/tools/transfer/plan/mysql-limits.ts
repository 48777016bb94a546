// InnoDB limits the bytes of a key and of a row, and counts four for each character.
import { holdsBytes } from '../../../drivers/dialects/values/plain-text.ts';
import { mysql } from '../../../drivers/dialects/mysql/dialect.ts';
import type { TableDefinition, TableIndex, TableName } from '../../../drivers/introspection.ts';
import { isText, type SqlType } from '../../../types/sql-type.ts';
import type { Relation } from './model.ts';

const KEY_BYTES = 3072;
const ROW_BYTES = 65_000;
/** The most that a number or a date takes. */
const SMALL_BYTES = 32;

function bytesOf(type: SqlType): number {
  if (!isText(type) && !holdsBytes(type)) return SMALL_BYTES;
  return (type.precision || Infinity) * (isText(type) ? 4 : 1);
}

/** The lengths to which the columns of a key must be cut, with 0 for those that can stay. */
function shares(types: readonly SqlType[]): number[] {
  const sizes = types.map(bytesOf);
  if (sizes.reduce((sum, size) => sum + size) <= KEY_BYTES) return types.map(() => 0);
  const small = sizes.filter((size) => size <= KEY_BYTES / types.length);
  const share =
    (KEY_BYTES - small.reduce((sum, size) => sum + size, 0)) / (types.length - small.length);
  return types.map((type, at) =>
    sizes[at] <= share ? 0 : Math.floor(share / (isText(type) ? 4 : 1)),
  );
}

/** Declarations, by the source's names, for the columns that would break a limit. */
export function mysqlDeclarations({ structure }: Relation): Map<string, string> {
  const types = new Map(
    structure.columns.map(({ name, meaning }) => [
      name,
      mysql.parseType(mysql.declareType(meaning)),
    ]),
  );
  const typeOf = (name: string): SqlType[] => [types.get(name) ?? []].flat();
  const declarations = new Map<string, string>();
  const declare = (name: string, length: number): void => {
    const type: SqlType = {
      kind: typeOf(name).every(isText) ? 'VARCHAR' : 'VARBINARY',
      precision: length,
      scale: 0,
    };
    types.set(name, type);
    declarations.set(name, mysql.declareType(type));
  };
  const keys = [
    ...structure.keys,
    ...structure.foreignKeys,
    ...structure.indexes.filter((index) => index.unique && !index.definition),
  ];
  for (const { columns } of keys) {
    for (const [at, length] of shares(columns.flatMap(typeOf)).entries())
      if (length > 0) declare(columns[at], length);
  }
  const inRow = (type: SqlType): number =>
    bytesOf(type) === Infinity ? SMALL_BYTES : bytesOf(type);
  const movable = [...types].filter(
    ([name]) => !keys.some(({ columns }) => columns.includes(name)),
  );
  for (const [name, type] of movable.sort(([, a], [, b]) => inRow(b) - inRow(a))) {
    const total = [...types.values()].reduce((sum, each) => sum + inRow(each), 0);
    if (total > ROW_BYTES && inRow(type) > SMALL_BYTES) declare(name, 0);
  }
  return declarations;
}

/** An index that is not unique may hold just the start of a long value. */
export function withPrefixes(
  table: TableName,
  columns: TableDefinition['columns'],
  index: TableIndex,
): TableIndex {
  const types = index.columns.map((name) =>
    mysql.parseType(columns.find((column) => column.name === name)?.type ?? ''),
  );
  const lengths = shares(types);
  if (index.unique || !lengths.some(Boolean)) return index;
  const list = index.columns.map(
    (name, at) => mysql.spellName(name) + (lengths[at] ? `(${lengths[at]})` : ''),
  );
  return {
    ...index,
    definition: `CREATE INDEX ${mysql.spellName(index.name)} ON ${mysql.spellTable(table)} (${list.join(', ')})`,
  };
}
