import { bindCondition } from '../planner/binder/predicates.ts';
import { outermostScope } from '../planner/binder/query.ts';
import { bindFrom, bindTable } from '../planner/binder/from.ts';
import { describePlan } from '../planner/describe.ts';
import { Optimiser } from '../planner/optimiser/optimiser.ts';
import { type Plan, filter, join } from '../planner/plan.ts';
import type { Scope } from '../planner/binder/scope.ts';
import { crossJoin } from '../planner/binder/joins.ts';
import type { Statement, StatementOf } from '../syntax/tree/statement.ts';
import { VARCHAR } from '../types/sql-type.ts';
import { type Command, rowsOf } from './command.ts';
import { compileChange } from './dml/compile-change.ts';

/** The plan by which a statement finds its rows, if it has one. */
function searchOf(statement: Statement, scope: Scope): Plan | undefined {
  switch (statement.kind) {
    case 'query':
      return scope.bindQuery(statement).plan;
    case 'insert':
      return statement.source?.body.kind === 'values'
        ? undefined
        : statement.source && scope.bindQuery(statement.source).plan;
    case 'update':
    case 'delete': {
      const from = bindFrom([statement.table], scope);
      return filter(
        from.plan,
        statement.where ? [bindCondition(statement.where, scope.child(from))] : [],
      );
    }
    case 'merge': {
      const [target, source] = [statement.table, statement.source].map((table) =>
        bindTable(table, scope, scope),
      );
      const on = bindCondition(statement.on, scope.child(crossJoin(target, source)));
      return join(source.plan, filter(target.plan, [on]), true);
    }
    default:
      return undefined;
  }
}

/** One row for each operator, indented under the one that it feeds. */
export const EXPLAIN_PLAN: Command<StatementOf<'explain-plan'>> = {
  effect: 'data',
  compile({ statement }, { context, parameters }) {
    const { kind } = statement;
    const isChange =
      kind === 'insert' || kind === 'update' || kind === 'delete' || kind === 'merge';
    if (isChange) compileChange(statement, context, { parameters });
    const plan = searchOf(statement, outermostScope(context, { parameters, trusted: isChange }));
    return () => {
      const optimiser = new Optimiser(context);
      const lines = plan ? describePlan(optimiser.optimise(plan), optimiser) : [];
      const all =
        kind === 'query' ? lines : [kind.toUpperCase(), ...lines.map((line) => `  ${line}`)];
      return {
        rows: rowsOf(
          [{ label: 'PLAN', type: VARCHAR, nullable: false }],
          all.map((line) => [line]),
        ),
      };
    };
  },
};
