import { findRelation, notFound, spellName, tablesOf } from '../../catalog/lookup.ts';
import type { Table } from '../../catalog/objects.ts';
import type { Sequence } from '../../catalog/sequence.ts';
import type { Expression } from '../../syntax/tree/expression.ts';
import type { Truncate } from '../../syntax/tree/table-definition.ts';
import { comparator } from '../../types/compare.ts';
import { fail } from '../../types/errors.ts';
import type { StatementResult } from '../command.ts';
import { compileExpression } from '../compile.ts';
import type { Context } from '../context.ts';
import { writerFor } from '../dml/table-writer.ts';
import type { Edit } from './edit.ts';
import { requireChangeable, unknownSchema } from './names.ts';
import { emptyData } from './reshaping.ts';

/** `trusted` is for a stored routine, whose rights were checked when it was made. */
export function tableOf(context: Context, { name }: Truncate, trusted = false): Table {
  const table = findRelation(context, name) ?? notFound(spellName(name), name);
  if (table.kind !== 'table') return fail('42545', `${name.name} is no table to truncate`, name);
  if (trusted) return table;
  context.authorize('DELETE', table);
  if (context.rowFilters('DELETE', table)) notFound(spellName(name), name);
  return table;
}

function requireEmptiable(context: Context, tables: readonly Table[], noCheck: boolean): void {
  const emptied = new Set(tables);
  for (const table of tables) {
    if (table.readOnly) fail('S1000', `The table ${table.name} is read-only`);
    for (const { table: child } of noCheck ? [] : table.referencedBy) {
      if (emptied.has(child)) continue;
      const data = context.dataOf(child);
      context.transaction.lockForRead(data);
      if (data.count(context.transaction.view) === 0) continue;
      fail('23504', `${child.name} refers to ${table.name}, and is not empty`);
    }
  }
}

function identitiesOf({ columns }: Table): Sequence[] {
  return columns.flatMap(({ generation }) =>
    generation && 'sequence' in generation ? [generation.sequence] : [],
  );
}

function deleteAll(context: Context, table: Table): void {
  const writer = writerFor(context, table);
  const data = writer.open();
  for (const id of Array.from(data.ids(context.transaction.view))) {
    if (table.history) writer.remove(data, id, data.store.read(id));
    else context.transaction.delete(data, id);
  }
}

/** A truncation that is part of the transaction. No trigger runs, and the count is always 1. */
export function truncateRows(
  statement: Truncate,
  context: Context,
  table = tableOf(context, statement),
): StatementResult {
  requireEmptiable(context, [table], false);
  deleteAll(context, table);
  for (const sequence of statement.restartIdentity ? identitiesOf(table) : []) {
    sequence.next = sequence.start;
    context.database.sequenceMoved(sequence);
  }
  return { updateCount: 1 };
}

function truncateHistory(edit: Edit, table: Table, limit: Expression): void {
  const { context } = edit;
  const { history, systemPeriod } = table;
  if (!history || !systemPeriod)
    return fail('42581', `${table.name} is not system-versioned`, limit);
  const { type } = systemPeriod.to;
  const moment = compileExpression(limit, context, {}, type).evaluate([]);
  const compare = comparator(type, context.rules);
  const position = table.columns.indexOf(systemPeriod.to);
  const kept = emptyData(context, table, 'history');
  for (const row of history.rows(context.transaction.view)) {
    const end = row[position];
    if (moment === null || end === null || compare(end, moment) >= 0) kept.store.insert(row);
  }
  edit.set(table, 'history', kept);
  edit.log = 'checkpoint';
}

function empty(edit: Edit, table: Table): void {
  const { context } = edit;
  if (table.storage === 'TEMPORARY') return edit.onSuccess(() => context.forgetRows(table));
  // A TEXT table's store is its link to the source file, so it stays.
  if (table.storage === 'TEXT') {
    edit.log = 'checkpoint';
    return deleteAll(context, table);
  }
  for (const slot of ['data', 'history'] as const) {
    const old = table[slot];
    if (!old?.store.size) continue;
    edit.set(table, slot, emptyData(context, table, slot));
    edit.onSuccess(() => old.store.release?.());
  }
}

/** TRUNCATE ... AND COMMIT, which cannot be rolled back, and TRUNCATE ... VERSIONING TO. */
export function truncate(edit: Edit, statement: Truncate): void {
  const { context, catalog } = edit;
  const { target, name, versioningTo } = statement;
  if (versioningTo) return truncateHistory(edit, tableOf(context, statement), versioningTo);
  const schema =
    target === 'SCHEMA'
      ? (catalog.schemas.get(name.name) ?? unknownSchema(name.name, name))
      : undefined;
  if (schema) requireChangeable(context, schema, name);
  const tables = schema ? tablesOf(schema) : [tableOf(context, statement)];
  requireEmptiable(context, tables, statement.noCheck);
  if (!schema && tables[0].storage === 'TEMPORARY') edit.log = [];
  for (const table of tables) empty(edit, table);
  if (!statement.restartIdentity) return;
  for (const sequence of [...tables.flatMap(identitiesOf), ...(schema?.sequences.values() ?? [])]) {
    edit.set(sequence, 'next', sequence.start);
  }
}
