import type { Relation } from '../../catalog/objects.ts';
import type { Expression } from '../../syntax/tree/expression.ts';
import type { Alias, NamedTable, TableReference } from '../../syntax/tree/query.ts';
import { at, fail } from '../../types/errors.ts';
import { INTEGER, arrayOf } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import { UNIT } from '../plan.ts';
import { INTERNAL, type Scalar, call, list, read } from '../scalar.ts';
import { bindRoutineCall, bindValue, findFunctions } from './calls.ts';
import { isUntyped, needsType, typed } from './conversion.ts';
import { crossJoin, joinTables } from './joins.ts';
import { settleColumns, unnamedColumn, withNames, withNewFields } from './output.ts';
import { bindRelation, isGuarded, resolveRelation } from './relations.ts';
import {
  type BoundColumn,
  type BoundFrom,
  type BoundQuery,
  type Hints,
  type Scope,
  fieldsOf,
} from './scope.ts';
import { bindDual, isDual } from './dual.ts';

export function asRange(
  query: BoundQuery,
  alias: Alias | undefined,
  name: string | null,
  relation?: Relation,
): BoundFrom {
  const columns = withNames(query.columns, alias?.columns);
  const table = relation?.kind === 'table' ? relation : undefined;
  const range = alias
    ? { name: alias.name.name, table, columns }
    : { name, relation, table, columns };
  return { ...query, columns, ranges: [range] };
}

function commonTable(name: string, scope: Scope): BoundQuery | undefined {
  for (const outer of scope.chain()) {
    const source = outer.commonTables?.get(name);
    if (!source) continue;
    const columns = withNewFields(source.columns);
    const fields = fieldsOf({ columns });
    if (source.kind === 'working') {
      source.used = true;
      return { plan: { kind: 'rows', rows: read(source.rows), fields }, columns };
    }
    source.query.uses++;
    return { plan: { kind: 'shared', query: source.query, fields }, columns };
  }
  return undefined;
}

function bindNamed({ name, alias, systemTime }: NamedTable, scope: Scope): BoundFrom {
  const common = name.schema === undefined ? commonTable(name.name, scope) : undefined;
  if (common) return asRange(common, alias, name.name);
  if (isDual(name, scope)) return asRange(bindDual(scope), alias, name.name);
  const relation = resolveRelation(name, scope);
  if (isGuarded(relation, scope)) scope.context.authorize('SELECT', relation, []);
  return asRange(bindRelation(relation, 'SELECT', scope, systemTime), alias, name.name, relation);
}

function rowsOfArrays(arrays: (Value[] | null)[], ordinality: boolean): Row[] {
  const length = Math.max(...arrays.map((array) => array?.length ?? 0));
  const rows: Row[] = [];
  for (let index = 0; index < length; index++) {
    const row = arrays.map((array) => array?.[index] ?? null);
    if (ordinality) row.push(index + 1);
    rows.push(row);
  }
  return rows;
}

function unnest(
  nodes: readonly Expression[],
  ordinality: boolean,
  scope: Scope,
  hints?: Hints,
): BoundQuery {
  const arrays = nodes.map((node, index): Scalar => {
    const hint = hints?.[index];
    const array = hint
      ? typed(bindValue(node, scope), arrayOf(hint, 2 ** 31 - 1), scope)
      : bindValue(node, scope);
    return isUntyped(array) ? needsType(node) : array;
  });
  const types = arrays.map(
    ({ type }, index) =>
      type.element ?? fail('42563', 'Only an array can be unnested', nodes[index]),
  );
  const columns = [...types, ...(ordinality ? [INTEGER] : [])].map((type, index) => ({
    ...unnamedColumn(index, type),
    named: true,
  }));
  const rows = call('unnest', INTERNAL, [list(arrays)], (all: (Value[] | null)[]) =>
    rowsOfArrays(all, ordinality),
  );
  return settleColumns({ plan: { kind: 'rows', rows, fields: fieldsOf({ columns }) }, columns });
}

function tableFunction(node: Expression, scope: Scope, hints?: Hints): BoundQuery {
  const givesTable =
    node.kind === 'call' && findFunctions(node.name, scope).some((found) => found.returnsTable);
  if (!givesTable) return unnest([node], false, scope, hints);
  const rows = bindRoutineCall(node, scope);
  const columns = (rows.routine.returnsTable ?? fail('42563', 'The function gives no table')).map(
    ({ name, type }) => ({ name, named: true, nullable: true, field: { name, type } }),
  );
  return { plan: { kind: 'rows', rows, fields: fieldsOf({ columns }) }, columns };
}

/** A name that two columns of a subquery have refers to neither. */
function withoutTwinNames(columns: readonly BoundColumn[]): BoundColumn[] {
  return columns.map((column) =>
    columns.some((other) => other !== column && other.named && other.name === column.name)
      ? { ...column, named: false }
      : column,
  );
}

/** `lateral` also sees the tables to the left; `outer` sees only enclosing queries. */
export function bindTable(
  node: TableReference,
  outer: Scope,
  lateral: Scope,
  hints?: Hints,
): BoundFrom {
  return at(node, () => {
    switch (node.kind) {
      case 'table':
        return bindNamed(node, outer);
      case 'derived': {
        const query = settleColumns((node.lateral ? lateral : outer).bindQuery(node.query, hints));
        return asRange(
          { plan: query.plan, columns: withoutTwinNames(query.columns) },
          node.alias,
          null,
        );
      }
      case 'unnest':
        return asRange(unnest(node.arrays, node.ordinality, lateral, hints), node.alias, null);
      case 'table-function':
        return asRange(tableFunction(node.expression, lateral, hints), node.alias, null);
      case 'join': {
        const left = bindTable(node.left, outer, lateral);
        return joinTables(node, left, bindTable(node.right, outer, lateral.child(left)), lateral);
      }
    }
  });
}

function keepsRightRows(node: TableReference): boolean {
  if (node.kind !== 'join' || node.natural || node.using) return false;
  return node.type === 'RIGHT' || node.type === 'FULL' || keepsRightRows(node.left);
}

/** HSQLDB joins from left to right, so in `a, b RIGHT JOIN c` both a and b may be missing. */
function bindAfter(earlier: BoundFrom, node: TableReference, outer: Scope): BoundFrom {
  if (node.kind !== 'join' || !keepsRightRows(node)) {
    return crossJoin(earlier, bindTable(node, outer, outer.child(earlier)));
  }
  const left = bindAfter(earlier, node.left, outer);
  return at(node, () =>
    joinTables(node, left, bindTable(node.right, outer, outer.child(left)), outer),
  );
}

export function bindFrom(
  tables: readonly TableReference[],
  outer: Scope,
  hints?: Hints,
): BoundFrom {
  if (tables.length === 0) return { plan: UNIT, columns: [], ranges: [] };
  return tables
    .slice(1)
    .reduce(
      (left, table) => bindAfter(left, table, outer),
      bindTable(tables[0], outer, outer, hints),
    );
}
