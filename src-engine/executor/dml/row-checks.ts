import type { Check, Table } from '../../catalog/objects.ts';
import { placeless, storedDomainCondition } from '../../planner/binder/stored.ts';
import { fail } from '../../types/errors.ts';
import { comparator } from '../../types/compare.ts';
import type { Present, Row } from '../../types/value.ts';
import { compileCondition, compileStored } from '../compile.ts';
import type { Context } from '../context.ts';

type RowCheck = (row: Row) => void;

function checking(table: Table, { name }: Check, evaluate: (row: Row) => unknown): RowCheck {
  return (row) => {
    if (evaluate(row) === false) fail('23513', `A row of ${table.name} fails the check ${name}`);
  };
}

function domainChecks(context: Context, table: Table): RowCheck[] {
  return table.columns.flatMap(({ domain, type }, slot) =>
    (domain?.checks ?? []).map((check) => {
      const surroundings = { trusted: true, domainValue: { slot, type } };
      const condition = placeless(() =>
        compileCondition(
          storedDomainCondition(check.condition, context.rules),
          context,
          surroundings,
        ),
      );
      return checking(table, check, condition.evaluate);
    }),
  );
}

function periodCheck(context: Context, table: Table): RowCheck[] {
  const period = table.applicationPeriod;
  if (!period) return [];
  const [from, to] = [period.from, period.to].map((column) => table.columns.indexOf(column));
  const compare = comparator(period.from.type, context.rules);
  const isForward = (row: Row): boolean => compare(row[from] as Present, row[to] as Present) < 0;
  return [
    (row): unknown =>
      isForward(row) || fail('23513', `The period ${period.name} must start before it ends`),
  ];
}

/** Holds a row to the constraints that need no other row: NOT NULL, domains and checks. */
export function compileRowCheck(context: Context, table: Table): RowCheck {
  const required = table.columns.flatMap(({ nullable }, index) => (nullable ? [] : [index]));
  const checks = [
    ...domainChecks(context, table),
    ...table.constraints.flatMap((check) =>
      check.kind === 'check'
        ? [checking(table, check, compileStored(check.condition, context, { row: table }).evaluate)]
        : [],
    ),
    ...periodCheck(context, table),
  ];
  return (row) => {
    for (const index of required) {
      if (row[index] === null)
        fail('23502', `${table.name}.${table.columns[index].name} cannot be NULL`);
    }
    for (const check of checks) check(row);
  };
}
