// Where the statements and properties in the files of version 1 differ from today's.
import type { Catalog } from '../../catalog/catalog.ts';
import { findRelation } from '../../catalog/lookup.ts';
import type { SessionInfo } from '../../catalog/session-info.ts';
import type { Statement } from '../../syntax/tree/statement.ts';
import { attempt } from '../io/disk.ts';

const QUOTED = String.raw`'[^']*'|"[^"]*"`;
const SIZELESS =
  'TINYINT|SMALLINT|INTEGER|INT|BIGINT|DOUBLE|REAL|FLOAT|DATE|TIME|BOOLEAN|BIT|OBJECT|OTHER';
/** Version 1 let any type have sizes, and 0 stood for none. */
const IDLE_SIZES = new RegExp(
  String.raw`${QUOTED}|\b(${SIZELESS})\s*\(\s*\d+\s*(?:,\s*\d+\s*)?\)|\b(\w*(?:CHAR|BINARY))\s*\(0\)`,
  'gi',
);
/** Settings of the files themselves, which a database that is only read has no use for. */
const FILE_SETTINGS = new Set(['hsqldb.defrag_limit', 'hsqldb.script_format', 'sql.ref_integrity']);
/** Versions 1.6 and 1.7 list their built-in functions in every script. */
const BUILT_IN_METHOD = /^(org\.hsql(db)?\.Library|java\.lang\.Math)\.(\w+)$/;

export function adaptText(text: string): string {
  if (!/^\s*(CREATE\s+(\w+\s+){0,3}|ALTER\s+)TABLE\b/i.test(text)) return text;
  return text.replace(IDLE_SIZES, (all, type?: string, other?: string) => type ?? other ?? all);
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
    case 'create-alias': {
      const method = BUILT_IN_METHOD.exec(statement.method)?.[3];
      return method?.toUpperCase() === statement.name.name ? null : statement;
    }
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

/** Whether the tables and their rows can do without a statement that today's SQL refuses. */
export function isDispensable(text: string): boolean {
  const others = /^\s*((CREATE|DROP)\s+(VIEW|ALIAS|TRIGGER|(UNIQUE\s+)?INDEX)|GRANT|REVOKE)\b/i;
  return others.test(text) || /^\s*ALTER\s+TABLE\b.*\b(FOREIGN\s+KEY|CHECK)\s*\(/is.test(text);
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
