/** Numbers the repeats among names, in any letter case: ID, ID_2. */
export class UniqueNames {
  readonly #taken = new Set<string>();

  take(wanted: string, longest = Infinity): string {
    let name = wanted.slice(0, longest);
    for (let count = 2; this.#taken.has(name.toLowerCase()); count++) {
      name = `${wanted.slice(0, longest - `_${count}`.length)}_${count}`;
    }
    this.#taken.add(name.toLowerCase());
    return name;
  }
}
