// HSQLDB names the work tables of queries from the series that names constraints and routines. Taking
// as many numbers lets a script that mentions SYS_CT_10097 or F_10102 mean the same object here. The
// indexes that HSQLDB's planner makes on work tables take numbers too, and are not counted.
import type { Expression } from '../syntax/tree/expression.ts';
import type { Select, TableReference } from '../syntax/tree/query.ts';
import type { Statement } from '../syntax/tree/statement.ts';

type Part = Expression | Select | Statement | TableReference;

/** One for each result, and one for each table that holds a subquery's rows or a list. */
function ownNumbers(part: Part): number {
  switch (part.kind) {
    case 'select':

    case 'in-list':
    case 'subquery':
    case 'quantified':
    case 'exists':
    case 'unique':
    case 'match':
    case 'array-query':
    case 'derived':
    case 'table-function':
      return 1;
    default:
      return 'table' in part && (part.kind as string) === 'return' && part.table ? 2 : 0;
  }
}

function numbersIn(tree: object): number {
  let count = 0;
  const parts = new Set([tree]);
  for (const part of parts) {
    count += ownNumbers(part as Part);
    for (const child of Object.values(part) as (Part | null)[]) {
      if (typeof child === 'object' && child !== null && child.kind !== 'literal') parts.add(child);
    }
  }
  return count;
}

/** How many numbers compiling a statement takes, besides those of the names that it makes. */
export function numbersTakenBy(statement: Statement): number {
  if (statement.kind === 'insert' && statement.source?.body.kind === 'values') return 0;
  const count = numbersIn(statement);
  // A view's query is compiled twice, and the view has a table of its own.
  return statement.kind === 'create-view' || statement.kind === 'alter-view'
    ? 2 * count + 1
    : count;
}
