import { type Scope, fieldsOf } from '../../planner/binder/scope.ts';
import { list } from '../../planner/scalar.ts';
import type { Insert } from '../../syntax/tree/change.ts';
import type { Query, Values } from '../../syntax/tree/query.ts';
import { SqlError, fail } from '../../types/errors.ts';
import type { Row, Value } from '../../types/value.ts';
import { type KeyRequest, type Rows, type StatementResult, rowsOf } from '../command.ts';
import { bindQueryAs } from '../compile.ts';
import type { Context, TriggerSet } from '../context.ts';
import { evaluator, opener } from '../runnable.ts';
import { compileLocks } from '../table-locks.ts';
import { compileDuplicateRule } from './duplicates.ts';
import { compileKeys } from './generated-keys.ts';
import { Insertion } from './insertion.ts';
import { NewRows } from './new-rows.ts';
import { writerFor } from './table-writer.ts';
import { Target } from './target.ts';
import { checkSequenceUse } from '../../planner/binder/sequence-use.ts';

type Source = (values: Value[]) => Rows;

function plainValues({ body, orderBy, slice, with: common }: Query): Values | undefined {
  if (orderBy || slice || common) return undefined;
  return body.kind === 'query' ? plainValues(body) : body.kind === 'values' ? body : undefined;
}

function compileSource(node: Insert, rows: NewRows, context: Context, scope: Scope): Source {
  const { source } = node;
  if (!source) return () => rowsOf([], [[]]);
  const literal = plainValues(source);
  if (!literal) {
    const query = bindQueryAs(
      source,
      rows.columns.map(({ type }) => type),
      scope,
    );
    // What a query gives for a generated column is passed over.
    for (const column of rows.columns) {
      if (column.generation?.kind === 'identity') rows.requireAssignable(column, false, source);
    }
    return opener(query.plan, fieldsOf(query), [], scope.binder.traits.callsRoutine, context);
  }
  const [first] = literal.rows;
  if (first[0].kind === 'subquery' && first[0].end === literal.end && rows.columns.length > 1) {
    fail('42564', 'VALUES (SELECT ...) is one value: leave VALUES out to insert its rows', literal);
  }
  const isBare =
    literal.rows.length === 1 &&
    rows.columns.length === 1 &&
    first.length > 1 &&
    first[first.length - 1].end === literal.end;
  const written = isBare ? first.map((value) => [value]) : literal.rows;
  const evaluate = evaluator(
    list(written.map((row) => rows.bindRow(row, scope, literal))),
    context,
  );
  return (values) => {
    try {
      return rowsOf([], evaluate(values) as Row[]);
    } catch (error) {
      if (error instanceof SqlError && error.sqlState === '22001') rows.skipNumbers(written);
      throw error;
    }
  };
}

function eachRow(source: Rows, use: (row: Row) => void): void {
  try {
    for (let block = source.read(); block; block = source.read()) for (const row of block) use(row);
  } finally {
    source.close();
  }
}

export function compileInsert(
  node: Insert,
  context: Context,
  scope: Scope,
  wantsKeys: KeyRequest,
): (values: Value[]) => StatementResult {
  const target = new Target(context, node.table, undefined, ['INSERT'], scope);
  const rows = new NewRows(context, target, node.source ? node : { columns: [] }, node);
  const source = compileSource(node, rows, context, scope);
  const { traits, surroundings } = scope.binder;
  if (node.source && traits.usesSequence && !surroundings.trusted) checkSequenceUse(node.source);
  const lock = compileLocks(context, traits, { relation: target.written, events: ['INSERT'] });
  if (!target.scan) {
    return (values) => {
      lock();
      const changes: { before: null; after: Row }[] = [];
      eachRow(source(values), (given) => changes.push({ before: null, after: rows.whole(given) }));
      return { updateCount: target.runInstead('INSERT', changes) };
    };
  }
  const { table } = target.scan;
  const writer = writerFor(context, table);
  const guard = target.compileGuard('INSERT');
  const onDuplicate = compileDuplicateRule(node, target, writer, context, scope);
  const keysOf = compileKeys(target, wantsKeys, true);
  let triggers: TriggerSet | undefined;

  return (values) => {
    lock();
    const insertion = new Insertion(
      context,
      writer,
      (triggers ??= context.routines.triggersOf(table, 'INSERT')),
    );
    const keys: Row[] = [];
    let others = 0;
    const store = (row: Row): void => {
      const outcome = onDuplicate?.(row, values);
      others += outcome?.count ?? 0;
      if (outcome?.done) return;
      const id = insertion.add(row);
      guard?.(id);
      if (keysOf) keys.push(row.slice());
    };
    // BEFORE triggers all see the table as it was before the statement.
    const waiting: Row[] | undefined = triggers.beforeRow && [];
    eachRow(source(values), (given) => {
      const row = rows.whole(given);
      insertion.prepare(row);
      if (waiting) waiting.push(row);
      else store(row);
    });
    waiting?.forEach(store);
    insertion.finish();
    const updateCount = insertion.count + others;
    return keysOf ? { updateCount, generatedKeys: keysOf(keys) } : { updateCount };
  };
}
