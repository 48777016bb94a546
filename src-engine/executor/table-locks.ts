// The tables that a statement locks before it starts. As in HSQLDB it asks for all of them at once,
// and for all that it might touch, whatever the rows turn out to be.
import type { Column, Reference, SchemaObject, Table, View } from '../catalog/objects.ts';
import type { Traits } from '../planner/binder/scope.ts';
import type { TriggerEvent } from '../syntax/tree/procedural.ts';
import type { Context } from './context.ts';

export interface Writing {
  readonly relation: Table | View;
  readonly events: readonly TriggerEvent[];
  /** The places of the columns that an update assigns. */
  readonly assigned?: readonly number[];
}

function overlap(some: readonly Column[], others: readonly Column[]): boolean {
  return some.some((column) => others.includes(column));
}

class Footprint {
  readonly reads = new Set<Table>();
  readonly writes = new Set<Table>();
  readonly #followed = new Set<SchemaObject>();
  readonly #spread = new Set<Table>();

  read(object: SchemaObject): void {
    if (object.kind === 'table') this.reads.add(object);
    else if (object.kind === 'view') this.#follow(object, object.query.references);
    else if (object.kind === 'function' || object.kind === 'procedure') {
      this.#follow(object, object.body.references);
    }
  }

  write({ relation, events, assigned = [] }: Writing): void {
    for (const trigger of relation.triggers) {
      if (!events.includes(trigger.event)) continue;
      this.#follow(trigger, [...trigger.body.references, ...(trigger.when?.references ?? [])]);
    }
    if (relation.kind !== 'table') return;
    const columns = assigned.map((place) => relation.columns[place]);
    this.writes.add(relation);
    for (const key of relation.constraints) {
      if (key.kind !== 'foreign-key') continue;
      if (events.includes('INSERT') || overlap(key.columns, columns)) this.reads.add(key.parent);
    }
    this.#spreadFrom(relation, columns);
    if (events.includes('DELETE')) this.#spreadFrom(relation, null);
  }

  /** Follows a change of `columns`, or with null a delete, to the tables that refer to `table`. */
  #spreadFrom(table: Table, columns: readonly Column[] | null): void {
    for (const link of table.referencedBy) {
      if (columns && !overlap(link.key.columns, columns)) continue;
      const action = columns ? link.onUpdate : link.onDelete;
      if (action === 'NO ACTION' || action === 'RESTRICT') {
        if (columns) this.reads.add(link.table);
      } else if (!this.#spread.has(link.table)) {
        this.#spread.add(link.table);
        this.writes.add(link.table);
        this.#spreadFrom(link.table, !columns && action === 'CASCADE' ? null : link.columns);
      }
    }
  }

  #follow(owner: SchemaObject, references: readonly Reference[]): void {
    if (this.#followed.has(owner)) return;
    this.#followed.add(owner);
    for (const { object, column, events } of references) {
      if (column) continue;
      if (events && isWritable(object)) this.write({ relation: object, events });
      this.read(object);
    }
  }
}

function isWritable(object: SchemaObject): object is Table | View {
  return object.kind === 'table' || object.kind === 'view';
}

/** Call it once the whole statement is bound. What it gives throws `Blocked`, or takes the locks. */
export function compileLocks(context: Context, { uses }: Traits, writing?: Writing): () => void {
  const footprint = new Footprint();
  for (const object of uses) footprint.read(object);
  if (writing) footprint.write(writing);
  const isShared = ({ storage }: Table): boolean => storage !== 'TEMPORARY';
  const writes = [...footprint.writes].filter(isShared);
  const reads = [...footprint.reads].filter((table) => isShared(table) && !writes.includes(table));
  const { transaction } = context;
  return () => {
    // A change that is about to be refused waits for nothing, and begins no transaction.
    if (!transaction.readOnly || writes.length === 0) transaction.lockAll(reads, writes);
  };
}
