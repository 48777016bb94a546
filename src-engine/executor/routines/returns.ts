import type { Column } from '../../catalog/objects.ts';
import type { Query } from '../../syntax/tree/query.ts';
import { fail } from '../../types/errors.ts';
import { compileQuery } from '../compile.ts';
import type { StatementNode } from './control-flow.ts';
import { RETURN, type Step } from './frame.ts';
import type { Scope } from './scope.ts';
import { compileValue, handingBack, requireSameFamily } from './targets.ts';

function compileTable(query: Query, declared: readonly Column[], scope: Scope): Step {
  const { context, surroundings } = scope;
  const compiled = compileQuery(query, context, surroundings);
  if (compiled.columns.length !== declared.length) {
    fail('42564', `The function returns ${declared.length} columns`, query);
  }
  const converters = compiled.columns.map(({ type }, index) => {
    requireSameFamily(type, declared[index].type, '42611', query);
    return handingBack(type, declared[index].type, context, query);
  });
  const { columns } = compiled;
  return (frame) => {
    const rows = compiled.rows(frame.values);
    frame.tables = [{ columns, rows }];
    frame.returned = rows.map((row) => converters.map((convert, index) => convert(row[index])));
    return RETURN;
  };
}

export function compileReturn(node: StatementNode<'return'>, scope: Scope): Step {
  const { owner } = scope.body;
  if (owner.kind !== 'function') {
    fail(
      owner.kind === 'trigger' ? '42581' : '42602',
      'Only a function has RETURN: use LEAVE',
      node,
    );
  }
  const { returns, returnsTable } = owner;
  if (returnsTable && node.table) return compileTable(node.table, returnsTable, scope);
  if (!returns || !node.value) {
    fail('42611', `The function must return ${returns ? 'one value' : 'TABLE(query)'}`, node);
  }
  if (node.value.kind === 'row') fail('42564', 'The function must return one value', node.value);
  const evaluate = compileValue(node.value, returns, scope, 'returned');
  return (frame) => {
    frame.returned = evaluate(frame.values);
    return RETURN;
  };
}
