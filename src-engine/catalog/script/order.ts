import type { Catalog } from '../catalog.ts';
import { usesBy } from '../dependencies.ts';
import { routinesOf, userSchemas } from '../lookup.ts';
import type { Schema, SchemaObject } from '../objects.ts';
import type { Routine } from '../routines.ts';
import { isSystemSchema } from '../system-names.ts';

/** A routine that calls itself, or is in a ring of calls, is declared before it is completed. */
export type Step =
  | { readonly action: 'create'; readonly object: Schema | SchemaObject }
  | { readonly action: 'declare' | 'complete'; readonly object: Routine };

type Item = Schema | SchemaObject;

function isRoutine(item: Item): item is Routine {
  return item.kind === 'function' || item.kind === 'procedure';
}

/** Lets items out as soon as all that they need is out, and otherwise in the order offered. */
class Ordering {
  readonly steps: Step[] = [];
  readonly #catalog: Catalog;
  readonly #usable = new Set<Item>();
  readonly #missing = new Map<Item, Set<Item>>();
  readonly #waiting = new Map<Item, Item[]>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  /** `after` is a further need. */
  offer(item: Item, after?: Item): void {
    const needs = [...this.#needsOf(item), ...(after ? [after] : [])];
    const missing = new Set(needs.filter((need) => !this.#usable.has(need)));
    this.#missing.set(item, missing);
    for (const need of missing) {
      const waiting = this.#waiting.get(need);
      if (waiting) waiting.push(item);
      else this.#waiting.set(need, [item]);
    }
    if (missing.size === 0) this.#release([item]);
  }

  /** Breaks the rings that are left, each of which passes through a routine. */
  finish(): void {
    for (const item of this.#missing.keys()) {
      if (!isRoutine(item) || !this.#isInRing(item)) continue;
      this.steps.push({ action: 'declare', object: item });
      this.#release(this.#supply(item));
    }
    for (const item of this.#missing.keys()) this.#release([item]);
  }

  #needsOf(item: Item): Item[] {
    if (item.kind === 'schema') return [];
    const used = usesBy(this.#catalog, item)
      .map(({ object }) => object)
      .filter(({ schema }) => !isSystemSchema(schema));
    return [item.schema, ...used.filter((object) => object !== item || isRoutine(item))];
  }

  #isInRing(routine: Routine): boolean {
    const reached = new Set(this.#missing.get(routine));
    for (const item of reached) for (const need of this.#missing.get(item) ?? []) reached.add(need);
    return reached.has(routine);
  }

  #release(ready: Item[]): void {
    for (const object of ready) {
      this.#missing.delete(object);
      const declared = isRoutine(object) && this.#usable.has(object);
      this.steps.push(declared ? { action: 'complete', object } : { action: 'create', object });
      for (const next of this.#supply(object)) ready.push(next);
    }
  }

  /** Gives the items that were waiting for this one alone. */
  #supply(item: Item): Item[] {
    this.#usable.add(item);
    return (this.#waiting.get(item) ?? []).filter((waiter) => {
      const missing = this.#missing.get(waiter);
      return missing?.delete(item) === true && missing.size === 0;
    });
  }
}

/**
 * Schemas and their objects, but for triggers, in an order in which they can be made. A schema's
 * tables keep their order, since the order of a table's indexes depends on it.
 */
export function creationOrder(catalog: Catalog): Step[] {
  const ordering = new Ordering(catalog);
  const schemas = userSchemas(catalog);
  const offerRoutines = (schema: Schema, kind: Routine['kind']): void => {
    for (const routine of routinesOf(schema)) if (routine.kind === kind) ordering.offer(routine);
  };
  for (const schema of schemas) {
    ordering.offer(schema);
    for (const list of [schema.characterSets, schema.collations, schema.types, schema.sequences]) {
      for (const object of list.values()) ordering.offer(object);
    }
    offerRoutines(schema, 'function');
  }
  for (const schema of schemas) {
    let previous: Item | undefined;
    for (const relation of schema.relations.values()) {
      ordering.offer(relation, relation.kind === 'table' ? previous : undefined);
      if (relation.kind === 'table') previous = relation;
    }
  }
  for (const schema of schemas) offerRoutines(schema, 'procedure');
  for (const schema of schemas) for (const each of schema.synonyms.values()) ordering.offer(each);
  ordering.finish();
  return ordering.steps;
}
