import type { Row, Value } from '../../types/value.ts';
import type { Column, ComputedTable, Relation, Schema } from '../objects.ts';
import { columnsIn, systemDomains, wordsOf } from './columns.ts';
import { CONFORMANCE_VIEWS } from './conformance.ts';
import { CONSTRAINT_VIEWS } from './constraints.ts';
import { DATABASE_VIEWS } from './database.ts';
import { GRANTEE_VIEWS } from './grantees.ts';
import { JDBC_TABLE_VIEWS } from './jdbc-tables.ts';
import { JDBC_TYPE_VIEWS } from './jdbc-types.ts';
import { VIEW_KEYS } from './keys.ts';
import { PRIVILEGE_VIEWS } from './privileges.ts';
import { ROUTINE_VIEWS } from './routines.ts';
import type { Fields, SystemView, SystemViews } from './system-view.ts';
import { TABLE_VIEWS } from './tables.ts';
import { TYPE_VIEWS } from './types.ts';
import { USAGE_VIEWS } from './usage.ts';
import { Viewer } from './viewer.ts';

const VIEWS: SystemViews = {
  ...TABLE_VIEWS,
  ...CONSTRAINT_VIEWS,
  ...TYPE_VIEWS,
  ...ROUTINE_VIEWS,
  ...USAGE_VIEWS,
  ...GRANTEE_VIEWS,
  ...PRIVILEGE_VIEWS,
  ...JDBC_TABLE_VIEWS,
  ...JDBC_TYPE_VIEWS,
  ...DATABASE_VIEWS,
  ...CONFORMANCE_VIEWS,
};

/** Makes an empty schema INFORMATION_SCHEMA. Its views are made when they are first asked for. */
export function asInformationSchema(schema: Schema): Schema {
  let relations: Map<string, Relation> | undefined;
  for (const [name, domain] of systemDomains(schema)) schema.types.set(name, domain);
  return Object.defineProperty(schema, 'relations', {
    get: () =>
      (relations ??= new Map(
        Object.entries(VIEWS).map(([name, view]) => [name, tableOf(schema, name, view)]),
      )),
  });
}

function tableOf(schema: Schema, name: string, view: SystemView): ComputedTable {
  let columns: Column[] | undefined;
  let kept: { version: number; user: unknown; rows: Row[] } | undefined;
  return {
    kind: 'computed',
    schema,
    name,
    get columns(): Column[] {
      return (columns ??= columnsIn(view.columns, VIEW_KEYS[name], schema));
    },
    rows(session, hints): Row[] {
      const [{ version }, { user }] = [session.catalog, session.state];
      if (kept?.version === version && kept.user === user) return kept.rows;
      const fields = view.rows?.(new Viewer(session, hints)) ?? [];
      const rows = inOrder(fields.map(rowMaker(this.columns)), this.columns, view.order ?? '');
      if (view.isKept) kept = { version, user, rows };
      return rows;
    },
  };
}

function rowMaker(columns: readonly Column[]): (fields: Fields) => Row {
  const keys = columns.map(({ name }) =>
    name.replace(/_CAT$/, '_CATALOG').replace(/_SCHEM$/, '_SCHEMA'),
  );
  return (fields) =>
    columns.map(({ type }, index) => {
      const value = fields[keys[index]] ?? null;
      if (type.kind !== 'VARCHAR') return value;
      if (typeof value === 'boolean') return value ? 'YES' : 'NO';
      return typeof value === 'number' || typeof value === 'bigint' ? String(value) : value;
    });
}

function compare(a: Value, b: Value): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? -1 : 1;
  return a < b ? -1 : 1;
}

function inOrder(rows: Row[], columns: readonly Column[], order: string): Row[] {
  const first = wordsOf(order).map((word) => columns.findIndex(({ name }) => name === word));
  const positions = [...first, ...columns.keys()];
  const compareRows = (a: Row, b: Row): number => {
    const position = positions.find((each) => a[each] !== b[each]);
    return position === undefined ? 0 : compare(a[position], b[position]);
  };
  rows.sort(compareRows);
  return rows.filter((row, index) => index === 0 || compareRows(rows[index - 1], row) !== 0);
}
