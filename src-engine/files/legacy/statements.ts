// Where the statements and properties in the files of version 1 differ from today's.
import type { Catalog } from '../../catalog/catalog.ts';
import { findRelation } from '../../catalog/lookup.ts';
import type { SessionInfo } from '../../catalog/session-info.ts';
import type { Statement } from '../../syntax/tree/statement.ts';
import { attempt } from '../io/disk.ts';

const QUOTED = String.raw`'[^']*'|"[^"]*"`;
const TYPES =
  `TINYINT SMALLINT INTEGER INT BIGINT DOUBLE REAL FLOAT DECIMAL NUMERIC BOOLEAN BIT DATE TIME
  TIMESTAMP DATETIME CHAR CHARACTER VARCHAR VARCHAR_IGNORECASE LONGVARCHAR BINARY VARBINARY
  LONGVARBINARY OBJECT OTHER`.replace(/\s+/g, '|');
/** Version 1 let any type have any sizes, and 0 stood for none. */
const SIZED_TYPE = new RegExp(
  String.raw`${QUOTED}|\b(${TYPES})\s*\(\s*(\d+)\s*(?:,\s*(\d+)\s*)?\)`,
  'gi',
);
/** Settings of the files themselves, which a database that is only read has no use for. */
const FILE_SETTINGS = new Set(['hsqldb.defrag_limit', 'hsqldb.script_format', 'sql.ref_integrity']);

export function adaptText(text: string): string {
  if (!/^\s*(CREATE\s+(\w+\s+){0,3}|ALTER\s+)TABLE\b/i.test(text)) return text;
  return text.replace(SIZED_TYPE, (all, type?: string, size?: string, scale?: string) => {
    if (type === undefined) return all;
    if (/^(DEC|NUM)/i.test(type))
      return Number(size) > 0 && Number(scale ?? 0) <= Number(size) ? all : type;
    if (/^(TIMESTAMP|DATETIME)$/i.test(type)) return Number(size) <= 9 ? `${type}(${size})` : type;
    return /CHAR|BINARY/i.test(type) && Number(size) > 0 ? `${type}(${size})` : type;
  });
}

/** Null for a statement that is passed over. `user` is who ran it, if the log says. */
export function adaptStatement(
  statement: Statement,
  session: SessionInfo,
  user: string | undefined,
): Statement | null {
  switch (statement.kind) {
    case 'set-property':
      return FILE_SETTINGS.has(statement.property) ? null : statement;
    case 'set-password':
      if (statement.user || user === undefined) return statement;
      return { ...statement, user: { start: 0, end: 0, name: user, quoted: true } };
    case 'set-table': {
      // Version 1.8 writes READONLY under the wrong schema.
      const { table } = statement;
      if (findRelation(session, table)) return statement;
      const home = [...session.catalog.schemas.values()].find(({ relations }) =>
        relations.has(table.name),
      );
      return { ...statement, table: { ...table, schema: home?.name } };
    }
    default:
      return statement;
  }
}

/** Version 1 keeps these in NAME.properties, and version 2 in the script. */
export function applyLegacyProperties(
  { settings }: Catalog,
  properties: ReadonlyMap<string, string>,
): void {
  settings.setProperty('sql.enforce_size', properties.get('sql.enforce_strict_size') === 'true');
  const tableType = properties.get('hsqldb.default_table_type');
  if (tableType) attempt(() => settings.setProperty('hsqldb.default_table_type', tableType));
}
