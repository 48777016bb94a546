/** Each item after those that it needs. Items that need each other keep their order. */
export function inOrderOfNeed<Item>(
  items: readonly Item[],
  needs: (item: Item) => Iterable<Item>,
): Item[] {
  const waiting = new Set(items);
  const ordered: Item[] = [];
  function place(item: Item): void {
    if (!waiting.delete(item)) return;
    for (const needed of needs(item)) place(needed);
    ordered.push(item);
  }
  items.forEach(place);
  return ordered;
}
