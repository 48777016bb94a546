import type { RowId } from '../../storage/store.ts';
import type { TableData } from '../../storage/table-data.ts';
import { converter } from '../../types/cast.ts';
import { fail } from '../../types/errors.ts';
import type { Row } from '../../types/value.ts';
import type { Context, TriggerSet } from '../context.ts';
import { compileDeclaredDefault } from './defaults.ts';
import type { Link } from './keys.ts';
import { type TableWriter, writerFor } from './table-writer.ts';

/** A row's fate. `after` is null if it is deleted; `id` is its new one once it is stored. */
export interface Edit {
  id: RowId;
  readonly before: Row;
  after: Row | null;
}

/** The edits to one table. */
interface Part {
  readonly writer: TableWriter;
  readonly data: TableData;
  readonly edits: Edit[];
  /** Made when a referential action first looks for a row. */
  byId: Map<RowId, Edit> | null;
  assigned: readonly number[];
  onUpdate: TriggerSet | null;
  onDelete: TriggerSet | null;
}

export interface Intent {
  readonly writer: TableWriter;
  /** The places of the columns that the statement assigns. */
  readonly assigned: readonly number[];
  /** The triggers of what the statement does, which run even if it finds no row. */
  readonly onUpdate: TriggerSet | null;
  readonly onDelete: TriggerSet | null;
}

/**
 * The updates and deletes of one statement, with all that foreign keys make of them. They are
 * gathered first and applied together, so constraints judge only the final state.
 */
export class Revision {
  readonly data: TableData;
  readonly #context: Context;
  readonly #parts: Part[];
  /** Keys that went away, to be checked for rows left behind. */
  readonly #vacated: { link: Link; row: Row; action: Link['key']['onUpdate'] }[] = [];

  constructor(context: Context, { writer, assigned, onUpdate, onDelete }: Intent) {
    this.data = writer.open();
    this.#context = context;
    this.#parts = [
      { writer, data: this.data, edits: [], byId: null, assigned, onUpdate, onDelete },
    ];
  }

  get edits(): readonly Edit[] {
    return this.#parts[0].edits;
  }

  /** Each row is named once. */
  edit(id: RowId, before: Row, after: Row | null): void {
    const [part] = this.#parts;
    const edit = { id, before, after };
    this.#announce(part, edit);
    if (part.edits.push(edit) % 4096 === 0) this.#context.poll();
  }

  /** `between` runs when the rows are stored and not yet checked: a MERGE inserts there. */
  apply(between?: () => void): void {
    const [main] = this.#parts;
    if (main.writer.children.length > 0) this.#followKeys(main.edits.map((edit) => [main, edit]));
    try {
      for (const part of this.#parts) this.#store(part);
    } catch (error) {
      this.#requireNoneReferred();
      throw error;
    }
    between?.();
    for (const { writer, edits } of this.#parts) {
      for (const link of writer.parents) {
        for (const { before, after } of edits) {
          if (after && writer.differs(before, after, link.childPositions))
            link.requireParent(after);
        }
      }
    }
    for (const { link, row, action } of this.#vacated) link.requireNoOrphans(row, action);
    this.#runAfterTriggers();
  }

  /** HSQLDB looks for children first, so they are reported in place of a wait or another fault. */
  #requireNoneReferred(): void {
    for (const { link, row } of this.#vacated) {
      const isChanging = this.#parts.some(({ writer }) => writer.table === link.key.table);
      if (!isChanging) link.requireNoneSeen(row);
    }
  }

  #runAfterTriggers(): void {
    for (const { edits, onUpdate, onDelete } of this.#parts) {
      onDelete?.afterRows?.(edits.filter(({ after }) => !after));
      onUpdate?.afterRows?.(edits.filter(({ after }) => after));
    }
    for (const { edits, onUpdate, onDelete } of this.#parts) {
      onDelete?.afterStatement?.(edits.filter(({ after }) => !after).length);
      onUpdate?.afterStatement?.(edits.filter(({ after }) => after).length);
    }
  }

  /** Runs the BEFORE triggers of an edit, and completes its new row. */
  #announce(part: Part, edit: Edit): void {
    const { writer, assigned } = part;
    const { routines } = this.#context;
    if (!edit.after) {
      (part.onDelete ??= routines.triggersOf(writer.table, 'DELETE')).beforeRow?.(edit);
      return;
    }
    part.onUpdate ??= routines.triggersOf(
      writer.table,
      'UPDATE',
      assigned.map((place) => writer.table.columns[place]),
    );
    writer.refresh(edit.after, assigned);
    part.onUpdate.beforeRow?.(edit);
    writer.number(edit.after);
    writer.complete(edit.after);
  }

  #store({ writer, data, edits }: Part): void {
    const replaced: Edit[] = [];
    for (const edit of edits) {
      const { id, before, after } = edit;
      if (after && writer.tryOverwrite(data, id, before, after)) continue;
      writer.remove(data, id, before);
      if (after) replaced.push(edit);
    }
    for (const edit of replaced) if (edit.after) edit.id = writer.add(data, edit.after);
  }

  /** Works through the queue, which grows as actions reach further rows. */
  #followKeys(queue: [Part, Edit][]): void {
    for (const [{ writer }, { before, after }] of queue) {
      for (const link of writer.children) {
        if (after && !writer.differs(before, after, link.parentPositions)) continue;
        const action = after ? link.key.onUpdate : link.key.onDelete;
        const isPassive = action === 'NO ACTION' || action === 'RESTRICT';
        if (isPassive || action === 'SET DEFAULT')
          this.#vacated.push({ link, row: before, action });
        if (isPassive) continue;
        for (const id of link.childrenOf(before)) {
          const part = this.#partFor(link);
          const edit = this.#act(
            part,
            id,
            link,
            action === 'CASCADE' && !after ? null : this.#newKey(link, action, after),
          );
          if (edit && queue.push([part, edit]) % 4096 === 0) this.#context.poll();
        }
      }
    }
  }

  #partFor({ key, childPositions }: Link): Part {
    let part = this.#parts.find(({ writer }) => writer.table === key.table);
    if (!part) {
      const writer = writerFor(this.#context, key.table);
      part = {
        writer,
        data: writer.open(),
        edits: [],
        byId: null,
        assigned: childPositions,
        onUpdate: null,
        onDelete: null,
      };
      this.#parts.push(part);
    }
    return part;
  }

  #newKey({ key, parentPositions }: Link, action: string, parent: Row | null): Row {
    return key.columns.map((column, index) => {
      if (action === 'SET DEFAULT') return compileDeclaredDefault(this.#context, column)();
      const value = action === 'CASCADE' && parent ? parent[parentPositions[index]] : null;
      if (value === null) return null;
      return (
        converter(key.key.columns[index].type, column.type, 'assign', this.#context)?.(value) ??
        value
      );
    });
  }

  /** Gives a child row a new key, or with null deletes it. Gives its edit, if that has changed. */
  #act(part: Part, id: RowId, link: Link, key: Row | null): Edit | undefined {
    const { writer, data, edits } = part;
    part.byId ??= new Map(edits.map((edit) => [edit.id, edit]));
    let edit = part.byId.get(id);
    const isFresh = !edit;
    if (!edit) {
      const before = data.store.read(id);
      edits.push((edit = { id, before, after: [...before] }));
      part.byId.set(id, edit);
    }
    const { before, after } = edit;
    const isUpdatedAndDeleted = after
      ? !key && !isFresh
      : key !== null && writer.table !== link.key.parent;
    if (isUpdatedAndDeleted && this.#context.rules.enforceTdcDelete) {
      fail('27000', `The statement would both change and delete a row of ${writer.table.name}`);
    }
    if (!after) return undefined;
    let changed = !key;
    for (const [index, position] of key ? link.childPositions.entries() : []) {
      const value = key?.[index] ?? null;
      if (writer.isSame(position, after[position], value)) continue;
      if (!writer.isSame(position, after[position], before[position])) {
        if (!this.#context.rules.enforceTdcUpdate) continue;
        fail(
          '27000',
          `The statement would give a row of ${writer.table.name} two different values`,
        );
      }
      after[position] = value;
      changed = true;
    }
    if (!changed) return undefined;
    if (!key) edit.after = null;
    this.#announce(part, edit);
    return edit;
  }
}
