import type { SchemaObject } from '../../catalog/objects.ts';
import type { Query, QueryBody, SortKey } from '../../syntax/tree/query.ts';
import { at } from '../../types/errors.ts';
import type { PlanningContext, Surroundings } from '../context.ts';
import { type Binding, type Ordering, compute } from '../plan.ts';
import { read } from '../scalar.ts';
import { directionOf, requireOrderable } from './aggregates.ts';
import { bindWith } from './common-tables.ts';
import { relabel } from './conversion.ts';
import { bindExpression } from './expression.ts';
import { badSortKey, byPosition, sliced } from './ordering.ts';
import { type BoundQuery, type Hints, Scope } from './scope.ts';
import { bindSelect } from './select.ts';
import { bindSetOperation, bindValues } from './set-operations.ts';
import { resolveCollation } from './type-names.ts';

/** ORDER BY on a union or on VALUES, where a key can only name or number a column. */
function sortedByColumns(query: BoundQuery, keys: readonly SortKey[], scope: Scope): BoundQuery {
  if (keys.length === 0) return query;
  const bindings: Binding[] = [];
  const order = keys.map((key): Ordering => {
    const { expression } = key;
    const target = expression.kind === 'collate' ? expression.operand : expression;
    const name = target.kind === 'column' ? target.parts.at(-1)?.name : undefined;
    let { field } =
      byPosition(target, query.columns) ??
      query.columns.find((column) => column.name === name) ??
      badSortKey(target);
    requireOrderable(field, scope);
    if (expression.kind === 'collate') {
      const type = {
        ...field.type,
        collation: resolveCollation(expression.collation, scope.context),
      };
      const value = relabel(read(field), type);
      field = { name: field.name, type };
      bindings.push({ field, value });
    }
    return { field, ...directionOf(key, scope.context.rules) };
  });
  return {
    plan: { kind: 'sort', input: compute(query.plan, bindings), order },
    columns: query.columns,
  };
}

function bindOrdered(
  { body, orderBy = [], slice }: Query,
  scope: Scope,
  hints?: Hints,
): BoundQuery {
  let inner = body;
  while (inner.kind === 'query' && !inner.with && !inner.orderBy && !inner.slice)
    inner = inner.body;
  const query =
    inner.kind === 'select'
      ? bindSelect(inner, orderBy, scope, hints)
      : sortedByColumns(bindQuery(inner, scope, hints), orderBy, scope);
  return slice ? { plan: sliced(query.plan, slice, scope), columns: query.columns } : query;
}

function bindQuery(node: QueryBody, scope: Scope, hints?: Hints): BoundQuery {
  return at(node, () => {
    switch (node.kind) {
      case 'select':
        return bindSelect(node, [], scope, hints);
      case 'values':
        return bindValues(node, scope, hints);
      case 'set-operation':
        return bindSetOperation(node, scope, hints);
      case 'query':
        if (!node.with) return bindOrdered(node, scope, hints);
        return bindWith(node.with, scope, (inner) => bindOrdered(node, inner, hints));
    }
  });
}

/** The scope in which a statement or an expression begins to be resolved. */
export function outermostScope(context: PlanningContext, surroundings: Surroundings): Scope {
  const traits = {
    readsData: false,
    uses: new Set<SchemaObject>(),
    varies: false as const,
    usesSequence: false,
    callsRoutine: false,
  };
  return new Scope(
    { context, surroundings, traits, depth: 0, expression: bindExpression, query: bindQuery },
    null,
  );
}
