import type { Dialect } from '../../../../src-engine/drivers/dialect.ts';
import { type TableChange, columnNamed } from '../../../../src-engine/drivers/dialects/ddl.ts';
import type { ForeignKey, TableStructure } from '../../../../src-engine/drivers/introspection.ts';
import { isInteger } from '../../../../src-engine/types/sql-type.ts';
import { tableChanges } from '../structure/differences.ts';
import type { Difference, SchemaSnapshot } from '../tasks/structure-api.ts';
import { describeChange } from './describe-change.ts';
import { inOrderOfNeed } from './ordering.ts';

type Table = SchemaSnapshot['tables'][number];

interface Kept {
  readonly name: string;
  readonly present: TableStructure;
  readonly wanted: TableStructure;
  readonly changes: readonly TableChange[];
}

export interface TableSteps {
  readonly differences: readonly Difference[];
  readonly statements: readonly string[];
  readonly warnings: readonly string[];
  /** The tables that views, routines and triggers must not hold on to meanwhile. */
  readonly reshaped: readonly string[];
}

function retyped({ present, changes }: Kept): string[] {
  return changes.flatMap((change) =>
    change.kind === 'alter-column' && columnNamed(present, change.name).type !== change.column.type
      ? change.name
      : [],
  );
}

/** The columns that a foreign key cannot stay on, or point to, while the table changes. */
function unsteady(table: Kept | undefined): string[] {
  if (!table) return [];
  const isDropped = ({ name }: { name: string }): boolean =>
    table.changes.some((change) => change.kind === 'drop-constraint' && change.name === name);
  return [
    ...retyped(table),
    ...table.present.keys.filter(isDropped).flatMap(({ columns }) => columns),
  ];
}

/** Foreign keys go first and come last, so that the order of the tables doesn't matter. */
function inPhases(
  { ddl }: Dialect,
  schema: string,
  added: Table[],
  kept: Kept[],
  removed: Table[],
): string[] {
  const byName = new Map(kept.map((table) => [table.name, table]));
  const [before, during, after]: string[][] = [[], [], []];
  const alter = (
    name: string,
    present: TableStructure,
    changes: readonly TableChange[],
  ): string[] => ddl.alterTable({ schema, name }, present, changes);
  const dropping = ({ name }: ForeignKey): TableChange => ({ kind: 'drop-constraint', name });
  const adding = (foreignKey: ForeignKey): TableChange => ({ kind: 'add-foreign-key', foreignKey });
  for (const { name, structure } of removed) {
    const among = structure.foreignKeys.filter(
      ({ target }) => target.schema === schema && target.name !== name && !byName.has(target.name),
    );
    before.push(...alter(name, structure, among.map(dropping)));
    during.push(ddl.drop({ kind: 'table', schema, name }));
  }
  for (const table of kept) {
    const { name, present, changes } = table;
    const isDropOf =
      (key: ForeignKey) =>
      (change: TableChange): boolean =>
        change.kind === 'drop-constraint' && change.name === key.name;
    const gone = present.foreignKeys.filter((key) => changes.some(isDropOf(key)));
    const isShaken = ({ columns, target, targetColumns }: ForeignKey): boolean =>
      unsteady(table).some((column) => columns.includes(column)) ||
      (target.schema === schema &&
        unsteady(byName.get(target.name)).some((column) => targetColumns.includes(column)));
    const renewed = present.foreignKeys.filter((key) => !gone.includes(key) && isShaken(key));
    const isLate = ({ kind }: TableChange): boolean => kind === 'add-foreign-key';
    before.push(...alter(name, present, [...gone, ...renewed].map(dropping)));
    during.push(
      ...alter(
        name,
        present,
        changes.filter((change) => !isLate(change) && !gone.some((key) => isDropOf(key)(change))),
      ),
    );
    after.push(...alter(name, present, [...renewed.map(adding), ...changes.filter(isLate)]));
  }
  for (const { name, structure } of added) {
    during.push(...ddl.createTable({ schema, name }, { ...structure, foreignKeys: [] }));
    after.push(...alter(name, structure, structure.foreignKeys.map(adding)));
  }
  return [...before, ...during, ...after];
}

/** SQLite takes a foreign key to a table that is yet to come, but changes one only by making its table anew. */
function tableByTable(
  { ddl }: Dialect,
  schema: string,
  added: Table[],
  kept: Kept[],
  removed: Table[],
): string[] {
  const childrenOf = ({ name }: Table): Table[] =>
    removed.filter(({ structure }) =>
      structure.foreignKeys.some(({ target }) => target.name === name),
    );
  return [
    ...added.flatMap(({ name, structure }) => ddl.createTable({ schema, name }, structure)),
    ...kept.flatMap(({ name, present, changes }) =>
      ddl.alterTable({ schema, name }, { ...present, triggers: [] }, changes),
    ),
    ...inOrderOfNeed(removed, childrenOf).map(({ name }) =>
      ddl.drop({ kind: 'table', schema, name }),
    ),
  ];
}

function widens({ present, wanted }: Kept, name: string): boolean {
  const [from, to] = [present, wanted].map(
    ({ columns }) => columns.find((column) => column.name === name)?.sqlType,
  );
  if (!from || !to || (from.kind !== to.kind && !(isInteger(from) && isInteger(to)))) return false;
  return (
    from.precision > 0 &&
    to.scale >= from.scale &&
    to.precision - to.scale > from.precision - from.scale
  );
}

function warningsOf(table: Kept): string[] {
  return [
    ...retyped(table)
      .filter((column) => !widens(table, column))
      .map((column) => `${table.name}.${column} changes its type, which its values may not fit.`),
    ...table.changes.flatMap((change) => {
      if (change.kind === 'drop-column')
        return `${table.name}.${change.name} is dropped, with its values.`;
      const needsValue =
        change.kind === 'add-column' &&
        !change.column.nullable &&
        change.column.defaultValue === null &&
        !change.column.generated;
      return needsValue
        ? `${table.name}.${change.column.name} is NOT NULL without a default, which fails if the table has rows.`
        : [];
    }),
  ];
}

export function tableSteps(
  dialect: Dialect,
  present: SchemaSnapshot,
  wanted: SchemaSnapshot,
): TableSteps {
  const [old, next] = [present, wanted].map(
    ({ tables }) => new Map(tables.map(({ name, structure }) => [name, structure])),
  );
  const added = wanted.tables.filter(({ name }) => !old.has(name));
  const removed = present.tables.filter(({ name }) => !next.has(name));
  const kept = present.tables.flatMap(({ name, structure }): Kept[] => {
    const other = next.get(name);
    return other
      ? [
          {
            name,
            present: structure,
            wanted: other,
            changes: tableChanges(dialect, structure, other),
          },
        ]
      : [];
  });
  const changed = kept.filter(({ changes }) => changes.length > 0);
  const isSqlite = dialect.name === 'sqlite';
  const isReshaped = ({ changes }: Kept): boolean =>
    changes.some(({ kind }) => (isSqlite ? !kind.endsWith('index') : kind.endsWith('column')));
  return {
    differences: [
      ...added.map(({ name, structure }): Difference => ({
        kind: 'table',
        name,
        change: 'added',
        details: structure.columns.map((column) =>
          describeChange(dialect, structure, { kind: 'add-column', column }),
        ),
      })),
      ...changed.map(({ name, present: structure, changes }): Difference => ({
        kind: 'table',
        name,
        change: 'changed',
        details: changes.map((change) => describeChange(dialect, structure, change)),
      })),
      ...removed.map(({ name }): Difference => ({
        kind: 'table',
        name,
        change: 'removed',
        details: [],
      })),
    ],
    statements: (isSqlite ? tableByTable : inPhases)(dialect, present.schema, added, kept, removed),
    warnings: [
      ...removed.map(({ name }) => `${name} is dropped, with its rows.`),
      ...changed.flatMap(warningsOf),
    ],
    reshaped: [...removed, ...changed.filter(isReshaped)].map(({ name }) => name),
  };
}
