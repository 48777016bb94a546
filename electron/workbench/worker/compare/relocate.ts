// A schema as it would be under another name, perhaps in another kind of database.
import type { Dialect } from '../../../../src-engine/drivers/dialect.ts';
import { DIALECTS } from '../../../../src-engine/drivers/dialects/table.ts';
import { piecesOf, unquoted } from '../../../../src-engine/drivers/dialects/tokens.ts';
import type {
  TableColumn,
  TableIndex,
  TableName,
  TableStructure,
} from '../../../../src-engine/drivers/introspection.ts';
import type { SchemaSnapshot } from '../tasks/structure-api.ts';

const PORTABLE_DEFAULT =
  /^(-?\d+(\.\d+)?|'([^'\\]|'')*'|TRUE|FALSE|CURRENT_(DATE|TIME|TIMESTAMP))(?=(::[a-z ]+)?$)/i;

function requalified(sql: string, dialect: Dialect, from: string, to: string): string {
  const pieces = piecesOf(sql, dialect.name);
  return pieces.reduceRight((text, piece, at) => {
    const name = unquoted(piece.text);
    const isSchema = (name === piece.text ? dialect.foldName(name) : name) === from;
    const qualifies =
      pieces[at + 1]?.word === '.' && pieces[at - 1]?.word !== '.' && piece.text[0] !== "'";
    return isSchema && qualifies
      ? text.slice(0, piece.start) + dialect.spellName(to) + text.slice(piece.end)
      : text;
  }, sql);
}

function moved(wanted: SchemaSnapshot, dialect: Dialect, schema: string): SchemaSnapshot {
  const sql = (text: string): string => requalified(text, dialect, wanted.schema, schema);
  const place = (name: TableName): TableName =>
    name.schema === wanted.schema ? { ...name, schema } : name;
  const structureOf = (structure: TableStructure): TableStructure => ({
    ...structure,
    columns: structure.columns.map((column) => ({
      ...column,
      type: sql(column.type),
      defaultValue: column.defaultValue && sql(column.defaultValue),
      expression: column.expression && sql(column.expression),
      sequence: column.sequence && place(column.sequence),
    })),
    foreignKeys: structure.foreignKeys.map((key) => ({ ...key, target: place(key.target) })),
    checks: structure.checks.map((check) => ({ ...check, condition: sql(check.condition) })),
    indexes: structure.indexes.map((index) => ({
      ...index,
      definition: index.definition && sql(index.definition),
    })),
  });
  return {
    ...wanted,
    schema,
    tables: wanted.tables.map(({ name, structure }) => ({
      name,
      structure: structureOf(structure),
    })),
    sequences: wanted.sequences.map((sequence) => ({ ...sequence, schema })),
    objects: wanted.objects.map((object) => ({
      ...object,
      schema,
      definition: sql(object.definition),
    })),
  };
}

/** Only what every database says alike is compared. The rest is taken to be as it is in `present`. */
function translated(
  wanted: SchemaSnapshot,
  dialect: Dialect,
  present: SchemaSnapshot,
): SchemaSnapshot {
  const source = DIALECTS[wanted.dialect];
  const tables = new Map(present.tables.map((table) => [table.name.toLowerCase(), table]));
  const isCalled =
    (name: string) =>
    (other: { name: string }): boolean =>
      other.name.toLowerCase() === name.toLowerCase();
  const nameAmong = (others: readonly { name: string }[] | undefined, name: string): string =>
    others?.find(isCalled(name))?.name ??
    (/^[a-z_]\w*$/i.test(name) && source.foldName(name) === name
      ? dialect.foldName(source.name === 'hsqldb' ? name.toLowerCase() : name)
      : name);
  const columnsIn = (table: string, names: readonly string[]): string[] =>
    names.map((name) => nameAmong(tables.get(table.toLowerCase())?.structure.columns, name));

  function columnOf(column: TableColumn, old: TableColumn | undefined): TableColumn {
    const { sqlType, nullable } = column;
    const type = dialect.declareType(sqlType);
    const isAlike =
      old && dialect.declareType(old.sqlType) === dialect.declareType(dialect.parseType(type));
    if (old)
      return {
        ...old,
        nullable: old.generated ? old.nullable : nullable,
        type: isAlike ? old.type : type,
      };
    const defaultValue = PORTABLE_DEFAULT.exec(column.defaultValue ?? '')?.[0] ?? null;
    const generated = column.generated === 'identity' ? column.generated : null;
    return { name: nameAmong([], column.name), type, sqlType, nullable, defaultValue, generated };
  }

  /** MySQL gives each foreign key an index, which it will not drop. */
  function servesForeignKey(
    old: TableStructure,
    index: TableIndex,
    structure: TableStructure,
  ): boolean {
    const isServed = old.foreignKeys.some(({ columns }) => columns.join() === index.columns.join());
    return dialect.name === 'mysql' && isServed && !structure.indexes.some(isCalled(index.name));
  }

  function structureOf(table: string, structure: TableStructure): TableStructure {
    const old = tables.get(table.toLowerCase())?.structure;
    return {
      ...old,
      columns: structure.columns.map((column) =>
        columnOf(column, old?.columns.find(isCalled(column.name))),
      ),
      keys: structure.keys.map((key) => ({
        ...key,
        name: '',
        columns: columnsIn(table, key.columns),
      })),
      foreignKeys: structure.foreignKeys.map((key) => ({
        ...key,
        name: '',
        columns: columnsIn(table, key.columns),
        target: {
          schema: key.target.schema === wanted.schema ? present.schema : key.target.schema,
          name: nameAmong(present.tables, key.target.name),
        },
        targetColumns: columnsIn(key.target.name, key.targetColumns),
      })),
      checks: old?.checks ?? [],
      indexes: [
        ...(old?.indexes.filter(
          (index) => index.definition || servesForeignKey(old, index, structure),
        ) ?? []),
        ...structure.indexes
          .filter(({ definition, implied }) => !definition && !implied)
          .map(({ name, unique, columns }) => ({
            name: nameAmong(old?.indexes, name),
            unique,
            columns: columnsIn(table, columns),
          })),
      ],
    };
  }

  return {
    ...present,
    tables: wanted.tables.map(({ name, structure }) => ({
      name: nameAmong(present.tables, name),
      structure: structureOf(name, structure),
    })),
  };
}

/** `wanted`, in the terms of `present`. */
export function relocated(
  wanted: SchemaSnapshot,
  dialect: Dialect,
  present: SchemaSnapshot,
): SchemaSnapshot {
  if (wanted.dialect !== dialect.name) return translated(wanted, dialect, present);
  return wanted.schema === present.schema ? wanted : moved(wanted, dialect, present.schema);
}
