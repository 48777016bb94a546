import type { Column, Reference, SchemaObject, StoredSql } from '../catalog/objects.ts';
import { fullName } from '../catalog/script/spelling.ts';
import type { TriggerEvent } from '../syntax/tree/procedural.ts';
import type { Span } from '../types/errors.ts';

interface Rewrite extends Span {
  readonly text: () => string;
}

/**
 * Gathers what some SQL refers to while it is resolved, and then gives the text to store: names in
 * full and `*` spelled out, so that it means the same from any schema and after a new column.
 * Names are spelled when `stored` is called, so an object may be renamed in between.
 */
export class Recorder {
  readonly #references: Reference[] = [];
  readonly #rewrites = new Map<number, Rewrite>();

  /** Notes a use of `object`. `name` is where its name was written. */
  refer(object: SchemaObject, name?: Span): void {
    this.#add({ object });
    if (name) this.rewrite(name, () => fullName(object));
  }

  referToColumn(object: SchemaObject, column: Column): void {
    this.#add({ object, column });
  }

  /** Notes changes to the rows of a relation that has been referred to. */
  referToChanges(object: SchemaObject, events: readonly TriggerEvent[]): void {
    const reference = this.#references.find((each) => each.object === object && !each.column);
    if (reference) reference.events = [...(reference.events ?? []), ...events];
  }

  rewrite({ start, end }: Span, text: () => string): void {
    this.#rewrites.set(start, { start, end, text });
  }

  /** `span` is the part of `source` that was resolved. */
  stored(source: string, span: Span): StoredSql {
    let text = '';
    let position = span.start;
    for (const rewrite of [...this.#rewrites.values()].toSorted((a, b) => a.start - b.start)) {
      if (rewrite.start < position || rewrite.end > span.end) continue;
      text += source.slice(position, rewrite.start);
      text = joinWords(text, rewrite.text());
      if (/^[\p{L}\p{N}_"]/u.test(source.charAt(rewrite.end)) && rewrite.end < span.end)
        text += ' ';
      position = rewrite.end;
    }
    return { text: text + source.slice(position, span.end), references: [...this.#references] };
  }

  #add(reference: Reference): void {
    const { object, column } = reference;
    if (this.#references.some((other) => other.object === object && other.column === column))
      return;
    this.#references.push(reference);
  }
}

function joinWords(left: string, right: string): string {
  return /[\p{L}\p{N}_"]/u.test(left.slice(-1)) ? `${left} ${right}` : left + right;
}
