import type { SessionVariable } from '../../catalog/session-info.ts';
import type { Scope } from '../../planner/binder/scope.ts';
import { filter } from '../../planner/plan.ts';
import { INTERNAL, type Scalar, call, comparison, read } from '../../planner/scalar.ts';
import type { Insert } from '../../syntax/tree/change.ts';
import { fail } from '../../types/errors.ts';
import { BIGINT, type SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Context } from '../context.ts';
import { bindAssignments } from './assignments.ts';
import { compileFinder, intentOf, updated } from './editing.ts';
import { Revision } from './revision.ts';
import type { TableWriter } from './table-writer.ts';
import type { Target } from './target.ts';

/** `done` means that the row is not to be inserted; `count` is of the other rows changed. */
type Rule = (row: Row, values: Value[]) => { done: boolean; count: number } | undefined;

function cell(type: SqlType): { variable: SessionVariable; scalar: Scalar } {
  const variable = { type, value: null };
  return { variable, scalar: { kind: 'session-variable', type, variable, args: [] } };
}

/** MySQL's ways with a row whose key is taken: INSERT IGNORE, REPLACE, ON DUPLICATE KEY UPDATE. */
export function compileDuplicateRule(
  { onDuplicate }: Insert,
  target: Target,
  writer: TableWriter,
  context: Context,
  outer: Scope,
): Rule | undefined {
  const { scan } = target;
  if (!onDuplicate || !scan) return undefined;
  const twinsOf = (row: Row): number[] => [
    ...new Set(
      writer.keys
        .filter((key) => key.constraint)
        .flatMap((key) => key.twins(writer.open(), row, 1)),
    ),
  ];
  if (onDuplicate === 'ignore') return (row) => ({ done: twinsOf(row).length > 0, count: 0 });

  const [twin, proposal] = [cell(BIGINT), cell(INTERNAL)];
  const scope = outer.child(target.from);
  scope.proposed = (node) => {
    if (node.kind !== 'column') fail('42581', 'VALUES takes the name of a column', node);
    const position = target.positionOf(target.indexOf(node));
    return call(
      `proposed ${position}`,
      scan.fields[position].type,
      [proposal.scalar],
      (row: Row) => row[position],
    );
  };
  const assigned =
    onDuplicate === 'replace' ? undefined : bindAssignments(onDuplicate, target, context, scope);
  if (!assigned)
    target.authorize(
      'UPDATE',
      target.named.columns.map((_, index) => index),
    );
  const thatRow = filter(scan, [comparison('=', read(scan.rowId), twin.scalar, BIGINT)]);
  const find = assigned && compileFinder(thatRow, assigned.values, context);
  const intent = intentOf(
    context,
    scan,
    assigned?.positions ?? scan.fields.map((_, place) => place),
    false,
  );

  return (row, values) => {
    const id = twinsOf(row).at(0);
    if (id === undefined) return undefined;
    const revision = new Revision(context, intent());
    const before = revision.data.store.read(id);
    [twin.variable.value, proposal.variable.value] = [id, row];
    revision.edit(
      id,
      before,
      assigned && find ? updated(before, assigned.positions, find(values)[0]) : row,
    );

    revision.apply();
    return { done: true, count: 1 };
  };
}
