import type { RowId } from '../../storage/store.ts';
import type { TableData } from '../../storage/table-data.ts';
import type { Row } from '../../types/value.ts';
import type { Context, RowChange, TriggerSet } from '../context.ts';
import type { Revision } from './revision.ts';
import type { TableWriter } from './table-writer.ts';

/** The rows that one statement adds to a table. Foreign keys are judged when all are in. */
export class Insertion {
  count = 0;
  readonly #context: Context;
  readonly #writer: TableWriter;
  readonly #data: TableData;
  readonly #triggers: TriggerSet;
  readonly #changes: RowChange[] = [];
  /** Rows whose parent was not there yet. */
  readonly #orphans: Row[] = [];

  constructor(context: Context, writer: TableWriter, triggers: TriggerSet) {
    this.#context = context;
    this.#writer = writer;
    this.#data = writer.open();
    this.#triggers = triggers;
  }

  /** Fills in the row's generated values. */
  prepare(row: Row): void {
    const writer = this.#writer;
    writer.number(row);
    if (this.#triggers.beforeRow) {
      this.#triggers.beforeRow({ before: null, after: row });
      writer.number(row);
    }
    writer.complete(row);
  }

  add(row: Row): RowId {
    const writer = this.#writer;
    const id = writer.add(this.#data, row);
    for (const link of writer.parents) if (!link.hasParent(row)) this.#orphans.push(row);
    if (writer.identity >= 0) this.#context.state.lastIdentity = row[writer.identity];
    if (this.#triggers.afterRows) this.#changes.push({ before: null, after: row });
    if (++this.count % 4096 === 0) this.#context.poll();
    return id;
  }

  finish(): void {
    for (const row of this.#orphans)
      for (const link of this.#writer.parents) link.requireParent(row);
    this.#triggers.afterRows?.(this.#changes);
    this.#triggers.afterStatement?.(this.count);
  }
}

/** Applies a revision together with new rows of the same table, and gives those rows' ids. */
export function applyWithInserts(
  context: Context,
  revision: Revision,
  writer: TableWriter,
  rows: readonly Row[],
): RowId[] {
  const insertion = new Insertion(
    context,
    writer,
    context.routines.triggersOf(writer.table, 'INSERT'),
  );
  const ids: RowId[] = [];
  revision.apply(() => {
    for (const row of rows) {
      insertion.prepare(row);
      ids.push(insertion.add(row));
    }
  });
  insertion.finish();
  return ids;
}
