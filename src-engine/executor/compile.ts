import type { StoredSql } from '../catalog/objects.ts';
import { bindValue } from '../planner/binder/calls.ts';
import { convertTo, convertToStore, settled } from '../planner/binder/conversion.ts';
import { settleColumns } from '../planner/binder/output.ts';
import { bindCondition } from '../planner/binder/predicates.ts';
import { outermostScope } from '../planner/binder/query.ts';
import {
  type BoundColumn,
  type BoundQuery,
  type Scope,
  type Traits,
  fieldsOf,
} from '../planner/binder/scope.ts';
import { placeless, storedExpression } from '../planner/binder/stored.ts';
import type { Surroundings } from '../planner/context.ts';
import { compute } from '../planner/plan.ts';
import { read } from '../planner/scalar.ts';
import type { Expression } from '../syntax/tree/expression.ts';
import type { Query } from '../syntax/tree/query.ts';
import { at, fail } from '../types/errors.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Row, Value } from '../types/value.ts';
import type { ResultColumn, Rows } from './command.ts';
import type { Context } from './context.ts';
import { collector, evaluator, opener } from './runnable.ts';
import { checkSequenceUse } from '../planner/binder/sequence-use.ts';

export type { Traits };

export interface CompiledQuery {
  readonly columns: readonly (ResultColumn & { readonly named: boolean })[];
  readonly traits: Traits;
  /** Whether rows can be changed through the query. */
  readonly updatable: boolean;
  readonly rows: (values: Value[]) => Row[];
  /** Like `rows`, but a long result is worked out as it is read. */
  readonly open: (values: Value[]) => Rows;
}

export interface CompiledExpression<Result = Value> {
  readonly type: SqlType;
  readonly traits: Traits;
  readonly evaluate: (values: Value[]) => Result;
}

function describe({
  name,
  named,
  quoted,
  field,
  nullable,
  origin,
}: BoundColumn): CompiledQuery['columns'][number] {
  const place = origin && {
    schema: origin.relation.schema.name,
    table: origin.relation.name,
    column: origin.column.name,
  };
  return { label: name, named, quoted, type: field.type, nullable, origin: place };
}

/** The query, with each column assigned to its type in `targets`. */
export function bindQueryAs(query: Query, targets: readonly SqlType[], scope: Scope): BoundQuery {
  const bound = scope.bindQuery(query, targets);
  if (bound.columns.length !== targets.length) {
    fail(
      '42546',
      `The query gives ${bound.columns.length} columns for ${targets.length} targets`,
      query,
    );
  }
  const columns = bound.columns.map((column, index) => ({
    ...column,
    field: { name: column.name, type: targets[index] },
  }));
  const bindings = columns.map(({ field }, index) => ({
    field,
    value: convertToStore(read(bound.columns[index].field), field.type, scope, query),
  }));
  return { plan: compute(bound.plan, bindings), columns };
}

/** An INTO clause is the caller's to assign. */
export function compileQuery(
  query: Query,
  context: Context,
  surroundings: Surroundings,
  targets?: readonly SqlType[],
): CompiledQuery {
  const scope = outermostScope(context, surroundings);
  const bound = targets
    ? bindQueryAs(query, targets, scope)
    : settleColumns(scope.bindQuery(query));
  const { traits } = scope.binder;
  if (traits.usesSequence && !surroundings.trusted) checkSequenceUse(query);
  const columns = bound.columns.map(describe);
  const fields = fieldsOf(bound);
  // Routines and sequences must run within the statement's transaction.
  const open = opener(
    bound.plan,
    fields,
    columns,
    traits.callsRoutine || traits.usesSequence,
    context,
  );
  const rows = collector(bound.plan, fields, context);
  return { columns, traits, updatable: bound.updatable !== undefined, rows, open };
}

export function compileExpression(
  expression: Expression,
  context: Context,
  surroundings: Surroundings,
  target?: SqlType,
): CompiledExpression {
  const scope = outermostScope(context, surroundings);
  const value = bindValue(expression, scope);
  const scalar = target
    ? at(expression, () => convertTo(value, target, 'assign', scope))
    : settled(value, scope);
  return { type: scalar.type, traits: scope.binder.traits, evaluate: evaluator(scalar, context) };
}

export function compileCondition(
  expression: Expression,
  context: Context,
  surroundings: Surroundings,
): CompiledExpression<boolean | null> {
  const scope = outermostScope(context, surroundings);
  const scalar = bindCondition(expression, scope);
  const evaluate = evaluator(scalar, context) as (values: Value[]) => boolean | null;
  return { type: scalar.type, traits: scope.binder.traits, evaluate };
}

export function compileStored(
  sql: StoredSql,
  context: Context,
  surroundings: Surroundings,
  target?: SqlType,
): CompiledExpression {
  return placeless(() =>
    compileExpression(
      storedExpression(sql, context.rules),
      context,
      { ...surroundings, trusted: true },
      target,
    ),
  );
}
