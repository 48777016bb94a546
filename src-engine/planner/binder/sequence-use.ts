// NEXT VALUE FOR may stand only where it is worked out once for each row of the result.
import type { Expression } from '../../syntax/tree/expression.ts';
import type { QueryBody } from '../../syntax/tree/query.ts';
import { fail } from '../../types/errors.ts';

const CONDITIONALS = new Set(['CASEWHEN', 'COALESCE', 'NULLIF']);

function isConditional(node: Expression): boolean {
  if (node.kind === 'call') return CONDITIONALS.has(node.name.name);
  return node.kind === 'case' || node.kind === 'aggregate';
}

function check(tree: unknown, isAllowed: boolean): void {
  if (typeof tree !== 'object' || tree === null) return;
  const node = tree as Expression | QueryBody;
  const checkAll = (parts: object, allowed: boolean): void => {
    for (const part of Object.values(parts)) check(part, allowed);
  };
  switch (node.kind) {
    case 'literal':
      return;
    case 'sequence-value':
      if (isAllowed || node.which !== 'NEXT') return;
      return fail('42598', 'NEXT VALUE FOR belongs in a plain select list or in VALUES', node);
    case 'query':
      check(node.body, isAllowed);
      return checkAll([node.with, node.orderBy], false);
    case 'select':
      check(node.items, isAllowed && !node.distinct && !node.groupBy);
      return checkAll([node.from, node.where, node.groupBy, node.having], false);
    case 'values':
      return check(node.rows, true);
    case 'set-operation':
      return checkAll(node, false);
    default:
      return checkAll(node, isAllowed && !('query' in node) && !isConditional(node));
  }
}

export function checkSequenceUse(query: QueryBody): void {
  check(query, true);
}
