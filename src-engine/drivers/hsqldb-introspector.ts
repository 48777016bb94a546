import { spellIdentifier } from '../syntax/identifiers.ts';
import type {
  CatalogQuery,
  ForeignKey,
  Introspector,
  ReferentialAction,
  TableColumn,
  TableIndex,
  TableKey,
  TableName,
} from './introspection.ts';

const SYSTEM_SCHEMAS = new Set(['INFORMATION_SCHEMA', 'SYSTEM_LOBS']);
/** Indexed by JDBC's number for the rule. */
const ACTIONS: readonly ReferentialAction[] = [
  'CASCADE',
  'RESTRICT',
  'SET NULL',
  'NO ACTION',
  'SET DEFAULT',
];

const SCHEMAS = `SELECT TABLE_SCHEM, CURRENT_SCHEMA FROM INFORMATION_SCHEMA.SYSTEM_SCHEMAS
  ORDER BY TABLE_SCHEM`;
const TABLES = `SELECT TABLE_NAME, TABLE_TYPE FROM INFORMATION_SCHEMA.SYSTEM_TABLES
  WHERE TABLE_SCHEM = ? ORDER BY TABLE_NAME`;
const COLUMNS = `SELECT COLUMN_NAME, DTD_IDENTIFIER, IS_NULLABLE, COLUMN_DEFAULT, IS_IDENTITY,
  IS_GENERATED FROM INFORMATION_SCHEMA.COLUMNS
  WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? ORDER BY ORDINAL_POSITION`;
const KEYS = `SELECT CONSTRAINT_NAME, CONSTRAINT_TYPE FROM INFORMATION_SCHEMA.TABLE_CONSTRAINTS
  WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND CONSTRAINT_TYPE IN ('PRIMARY KEY', 'UNIQUE')
  ORDER BY CONSTRAINT_TYPE, CONSTRAINT_NAME`;
const KEY_COLUMNS = `SELECT CONSTRAINT_NAME, COLUMN_NAME FROM INFORMATION_SCHEMA.KEY_COLUMN_USAGE
  WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? ORDER BY ORDINAL_POSITION`;
const FOREIGN_KEYS = `SELECT FK_NAME, FKCOLUMN_NAME, PKCOLUMN_NAME, PKTABLE_SCHEM, PKTABLE_NAME,
  UPDATE_RULE, DELETE_RULE FROM INFORMATION_SCHEMA.SYSTEM_CROSSREFERENCE
  WHERE FKTABLE_SCHEM = ? AND FKTABLE_NAME = ? ORDER BY FK_NAME, KEY_SEQ`;
const INDEXES = `SELECT INDEX_NAME, COLUMN_NAME, NON_UNIQUE FROM INFORMATION_SCHEMA.SYSTEM_INDEXINFO
  WHERE TABLE_SCHEM = ? AND TABLE_NAME = ? ORDER BY INDEX_NAME, ORDINAL_POSITION`;

/** Plain SQL over INFORMATION_SCHEMA, so it serves the embedded engine and servers alike. */
export function hsqldbIntrospector(query: CatalogQuery): Introspector {
  /** For queries in which NULL and the empty text need not be told apart. */
  async function ask(sql: string, ...parameters: string[]): Promise<string[][]> {
    return (await query(sql, parameters)).map((row) => row.map((value) => value ?? ''));
  }

  /** The rows about one table, grouped by their first column. */
  async function groups(sql: string, table: TableName): Promise<Map<string, string[][]>> {
    const byName = new Map<string, string[][]>();
    for (const [name, ...rest] of await ask(sql, table.schema, table.name)) {
      byName.set(name, [...(byName.get(name) ?? []), rest]);
    }
    return byName;
  }

  async function columns(table: TableName): Promise<TableColumn[]> {
    const rows = await ask(COLUMNS, table.schema, table.name);
    return rows.map(([name, type, nullable, defaultValue, identity, generated]) => ({
      name,
      type,
      nullable: nullable === 'YES',
      defaultValue: defaultValue || null,
      generated: identity === 'YES' ? 'identity' : generated === 'ALWAYS' ? 'computed' : null,
    }));
  }

  async function keys(table: TableName): Promise<TableKey[]> {
    const members = await groups(KEY_COLUMNS, table);
    return (await ask(KEYS, table.schema, table.name)).map(([name, type]) => ({
      name,
      kind: type === 'UNIQUE' ? 'unique' : 'primary',
      columns: members.get(name)?.map(([column]) => column) ?? [],
    }));
  }

  async function foreignKeys(table: TableName): Promise<ForeignKey[]> {
    return [...(await groups(FOREIGN_KEYS, table))].map(([name, rows]) => {
      const [schema, target, onUpdate, onDelete] = rows[0].slice(2);
      return {
        name,
        columns: rows.map((row) => row[0]),
        target: { schema, name: target },
        targetColumns: rows.map((row) => row[1]),
        onUpdate: ACTIONS[Number(onUpdate)],
        onDelete: ACTIONS[Number(onDelete)],
      };
    });
  }

  async function indexes(table: TableName): Promise<TableIndex[]> {
    return [...(await groups(INDEXES, table))].map(([name, rows]) => ({
      name,
      unique: rows[0][1] === 'FALSE',
      columns: rows.map(([column]) => column),
    }));
  }

  return {
    async schemas() {
      return (await ask(SCHEMAS)).map(([name, current]) => ({
        name,
        current: name === current,
        system: SYSTEM_SCHEMAS.has(name),
      }));
    },
    async tables(schema) {
      return (await ask(TABLES, schema)).map(([name, type]) => ({
        schema,
        name,
        kind: type === 'VIEW' ? 'view' : 'table',
        sqlName: `${spellIdentifier(schema)}.${spellIdentifier(name)}`,
      }));
    },
    async structure(table) {
      return {
        columns: await columns(table),
        keys: await keys(table),
        foreignKeys: await foreignKeys(table),
        indexes: await indexes(table),
      };
    },
  };
}
