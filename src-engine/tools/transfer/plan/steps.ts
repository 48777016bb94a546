// The order of a plan's statements around the rows.
import type { Dialect } from '../../../drivers/dialect.ts';
import type { TableChange } from '../../../drivers/dialects/ddl.ts';
import { foreignKeyProof } from '../../../drivers/dialects/sqlite/ddl.ts';
import type { ForeignKey } from '../../../drivers/introspection.ts';
import { isSameName, type Plan, type Step, type TablePlan } from './model.ts';

export function isMade({ action }: TablePlan): boolean {
  return action === 'create' || action === 'replace';
}

function altering(table: TablePlan, to: Dialect, change: TableChange): string[] {
  return to.ddl.alterTable(table.to, table.definition, [change]);
}

/** As little as the target lets wait until the rows are in, which is quicker. SQLite lets only indexes. */
export function creation(table: TablePlan, to: Dialect): string[] {
  const { definition } = table;
  const early =
    to.name === 'sqlite'
      ? definition
      : {
          ...definition,
          checks: [],
          foreignKeys: [],
          keys: to.name === 'postgres' ? [] : definition.keys,
        };
  return to.ddl.createTable(table.to, { ...early, indexes: [] });
}

/** The keys that a table is not whole without. */
export function lateKeys(table: TablePlan, to: Dialect): string[] {
  return to.name === 'postgres'
    ? table.definition.keys.flatMap((key) => altering(table, to, { kind: 'add-key', key }))
    : [];
}

export function completion(table: TablePlan, to: Dialect): Step[] {
  const { indexes, checks } = table.definition;
  const object = `table ${table.label}`;
  return [
    ...indexes.map((index) => ({ object, statements: [to.ddl.createIndex(table.to, index)] })),
    ...(to.name === 'sqlite' ? [] : checks).map((check) => ({
      object,
      statements: altering(table, to, { kind: 'add-check', check }),
      attempts: `The check ${check.condition}`,
    })),
  ];
}

/** `greatest` is the greatest value that the identity column was given. */
export function positioning(table: TablePlan, to: Dialect, greatest?: bigint): string[] {
  const column = table.definition.columns.find(({ generated }) => generated === 'identity');
  if (!column || (to.name === 'sqlite' && !column.identity)) return [];
  const step = BigInt(column.identity?.increment ?? 1);
  let next = table.nextIdentity === undefined ? undefined : BigInt(table.nextIdentity);
  if (greatest !== undefined && step > 0 && (next === undefined || next <= greatest))
    next = greatest + step;
  const start = BigInt(column.identity?.start ?? 1);
  // PostgreSQL refuses a position outside the sequence's bounds.
  if (next === undefined || (to.name === 'postgres' && step > 0 && next < start && next < 1))
    return [];
  return to.ddl.restartIdentity(table.to, column.name, String(next));
}

function linking(table: TablePlan, to: Dialect, foreignKey: ForeignKey): Step {
  return {
    object: `table ${table.label}`,
    statements: altering(table, to, { kind: 'add-foreign-key', foreignKey }),
    undo: altering(table, to, { kind: 'drop-constraint', name: foreignKey.name }),
  };
}

/** The foreign keys, made once all rows are in. In SQLite they stand already, and are checked. */
export function links({ tables, to }: Plan, proves = true): Step[] {
  return tables.flatMap((table): Step[] => {
    const { foreignKeys } = table.definition;
    if (to.name === 'sqlite') {
      const isDue = proves && foreignKeys.length > 0 && table.action !== 'skip';
      return isDue
        ? [
            {
              object: `table ${table.label}`,
              statements: foreignKeyProof(table.to),
              needs: [table.to],
            },
          ]
        : [];
    }
    const missing = foreignKeys.filter((key) => !table.standingKeys.includes(key));
    return missing.map((key) => ({ ...linking(table, to, key), needs: [table.to, key.target] }));
  });
}

/** Standing foreign keys that no order of the tables satisfies are dropped, and then made again. */
export function suspensions({ tables, to }: Plan): { drop: readonly string[]; restore: Step }[] {
  if (to.name === 'sqlite') return [];
  return tables.flatMap((table, at) => {
    const later = tables.slice(at).filter(({ action }) => action === 'append');
    const keys =
      table.action === 'append'
        ? table.standingKeys.filter((key) => later.some((each) => isSameName(each.to, key.target)))
        : [];
    return keys.map((key) => ({
      drop: altering(table, to, { kind: 'drop-constraint', name: key.name }),
      restore: linking(table, to, key),
    }));
  });
}

/** All statements in order. A table stands for its rows, and for `positioning` after them. */
export function outline(plan: Plan, withRows: boolean): (string | TablePlan)[] {
  const { to } = plan;
  const aside = withRows ? suspensions(plan) : [];
  const statementsOf = (steps: readonly Step[]): string[] =>
    steps.flatMap(({ statements }) => statements);
  return [
    ...plan.removals,
    ...statementsOf(plan.preparations),
    ...aside.flatMap(({ drop }) => drop),
    ...plan.tables.flatMap((table) => {
      const rows = table.action === 'skip' ? [] : withRows ? [table] : positioning(table, to);
      return isMade(table)
        ? [
            ...creation(table, to),
            ...rows,
            ...lateKeys(table, to),
            ...statementsOf(completion(table, to)),
          ]
        : rows;
    }),
    ...statementsOf([
      ...aside.map(({ restore }) => restore),
      ...links(plan, withRows),
      ...plan.views,
    ]),
  ];
}
