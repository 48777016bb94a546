import type { CommonTable, Query, SetOperation } from '../../syntax/tree/query.ts';
import { fail } from '../../types/errors.ts';
import { type SqlType } from '../../types/sql-type.ts';
import type { Plan, SharedQuery } from '../plan.ts';
import { type Field, INTERNAL, type Scalar, rowsOfPlan } from '../scalar.ts';
import { commonTypeOf } from './conversion.ts';
import { deliver, settleColumns, withNames } from './output.ts';
import {
  type BoundColumn,
  type BoundQuery,
  type CommonTableSource,
  type Scope,
  fieldsOf,
} from './scope.ts';
import { combineSides } from './set-operations.ts';

/** Within the step of a recursive query, the rows of all rounds so far. */
const GATHERED_ROWS = 'RECURSIVE_TABLE';

/** Resolves the step of a recursive query, with the table's own name meaning the last round. */
function bindStep(
  table: CommonTable,
  union: SetOperation,
  columns: readonly BoundColumn[],
  outer: Scope,
): { step: BoundQuery; source: CommonTableSource & { kind: 'working' }; gathered: Field } {
  const source = {
    kind: 'working' as const,
    rows: { name: table.name.name, type: INTERNAL },
    columns,
    used: false,
  };
  const scope = outer.child();
  const gathered = { ...source, rows: { name: GATHERED_ROWS, type: INTERNAL } };
  scope.commonTables = new Map([
    [GATHERED_ROWS, gathered],
    [table.name.name, source],
  ]);
  const step = scope.binder.query(
    union.right,
    scope,
    columns.map(({ field }) => field.type),
  );
  if (step.columns.length !== columns.length) {
    fail('42594', 'The sides of UNION have different numbers of columns', union);
  }
  return { step, source, gathered: gathered.rows };
}

function bindRecursive(table: CommonTable, union: SetOperation, scope: Scope): BoundQuery {
  const first = scope.binder.query(union.left, scope);
  const seed = settleColumns(first);
  const named = withNames(seed.columns, table.columns);
  // The types follow from one trial of the step, which is then resolved again with them.
  const trial = bindStep(table, union, named, scope);
  if (!trial.source.used) return combineSides(union, [first, trial.step], scope);
  const columns = named.map(({ name }, index): BoundColumn => {
    const type: SqlType = commonTypeOf(
      [first.columns[index].field, trial.step.columns[index].field],
      scope,
    );
    const settled = type.kind === 'UNKNOWN' ? named[index].field.type : type;

    // Padding would make a text that grows in each round too long.
    const isPadded =
      settled.kind === 'CHARACTER' && settled.precision > named[index].field.type.precision;
    return {
      name,
      named: true,
      nullable: true,
      field: { name, type: isPadded ? { ...settled, kind: 'VARCHAR' } : settled },
    };
  });
  const { step, source, gathered } = bindStep(table, union, columns, scope);
  const fields = fieldsOf({ columns });
  const rows: Scalar = {
    kind: 'recursion',
    type: INTERNAL,
    args: [first, step].map((part) => rowsOfPlan(deliver(part, fields, 'assign', scope), fields)),
    working: source.rows,
    gathered,
    distinct: !union.all,
    types: fields.map(({ type }) => type),
  };
  return { plan: { kind: 'rows', rows, fields }, columns };
}

function bindCommonTable(table: CommonTable, recursive: boolean, scope: Scope): BoundQuery {
  let { body } = table.query;
  while (body.kind === 'query' && !body.with && !body.orderBy && !body.slice) ({ body } = body);
  // HSQLDB needs the list of columns for recursion, but not the word RECURSIVE.
  const mayRecur =
    (recursive || table.columns !== undefined) && !table.query.with && !table.query.slice;
  const query =
    mayRecur && body.kind === 'set-operation' && body.operator === 'UNION'
      ? bindRecursive(table, body, scope)
      : scope.bindQuery(table.query);
  const { plan, columns } = settleColumns(query);
  const names = new Set(columns.flatMap(({ name, named }) => (named ? name : [])));
  if (!table.columns && names.size < columns.length) {
    fail('42578', `Each column of ${table.name.name} needs a name of its own`, table.name);
  }
  return { plan, columns: withNames(columns, table.columns) };
}

/** Resolves a WITH clause, and then, with `bindBody`, the query that it belongs to. */
export function bindWith(
  clause: NonNullable<Query['with']>,
  outer: Scope,
  bindBody: (scope: Scope) => BoundQuery,
): BoundQuery {
  const scope = outer.child();
  const known = (scope.commonTables = new Map<string, CommonTableSource>());
  const queries = clause.tables.map((table): SharedQuery => {
    const { name } = table.name;
    if (known.has(name)) fail('42504', `The name ${name} is given twice`, table.name);
    const { plan, columns } = bindCommonTable(table, clause.recursive, scope);
    const query = { plan, fields: fieldsOf({ columns }), rows: { name, type: INTERNAL }, uses: 0 };
    known.set(name, { kind: 'shared', query, columns });
    return query;
  });
  const { plan, columns } = bindBody(scope);
  return {
    plan: queries.reduceRight((input, query): Plan => ({ kind: 'with', query, input }), plan),
    columns,
  };
}
