/** Things that the other side of a channel names by id, and may name after they are gone. */
export class Registry<Item> extends Map<string, Item> {
  readonly #goneMessage: string;

  constructor(goneMessage: string) {
    super();
    this.#goneMessage = goneMessage;
  }

  require(id: string): Item {
    const item = this.get(id);
    if (item === undefined) throw new Error(this.#goneMessage);
    return item;
  }

  /** Removes the item and gives it. */
  take(id: string): Item | undefined {
    const item = this.get(id);
    this.delete(id);
    return item;
  }
}
