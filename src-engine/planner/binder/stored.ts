import type { StoredSql } from '../../catalog/objects.ts';
import { parseDomainCondition, parseExpression, parseQuery } from '../../syntax/parse.ts';
import type { Expression } from '../../syntax/tree/expression.ts';
import type { Query } from '../../syntax/tree/query.ts';
import type { SqlRules } from '../../types/environment.ts';
import { SqlError } from '../../types/errors.ts';
import type { Surroundings } from '../context.ts';
import { Scope } from './scope.ts';

function parsedOnce<Tree>(
  parse: (text: string, rules: SqlRules) => Tree,
): (sql: StoredSql, rules: SqlRules) => Tree {
  const trees = new WeakMap<StoredSql, Tree>();
  return (sql, rules) => {
    const tree = trees.get(sql) ?? parse(sql.text, rules);
    trees.set(sql, tree);
    return tree;
  };
}

export const storedQuery = parsedOnce<Query>(parseQuery);
export const storedExpression = parsedOnce<Expression>(parseExpression);
export const storedDomainCondition = parsedOnce<Expression>(parseDomainCondition);

/** Runs `work` on stored text, whose places mean nothing in the text that the user typed. */
export function placeless<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof SqlError) error.position = undefined;
    throw error;
  }
}

/** A scope for stored SQL within a statement: it sees none of the statement's names. */
export function storedScope({ binder }: Scope, surroundings: Surroundings = {}): Scope {
  const inner = {
    ...binder,
    surroundings: { ...surroundings, trusted: true },
    depth: binder.depth + 1,
  };
  return new Scope(inner, null);
}
