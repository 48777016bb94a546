/** A table whose keys are runs of words, such as 'READ COMMITTED', arranged word by word. */
export interface Phrases<Meaning> {
  meaning?: Meaning;
  readonly next: Map<string, Phrases<Meaning>>;
}

export function phrases<Meaning>(table: Readonly<Record<string, Meaning>>): Phrases<Meaning> {
  const root: Phrases<Meaning> = { next: new Map() };
  for (const [phrase, meaning] of Object.entries(table)) {
    let branch = root;
    for (const word of phrase.split(' ')) {
      const child = branch.next.get(word) ?? { next: new Map() };
      branch.next.set(word, child);
      branch = child;
    }
    branch.meaning = meaning;
  }
  return root;
}

/** Phrases that mean themselves. */
export function choices<const Phrase extends string>(...list: Phrase[]): Phrases<Phrase> {
  return phrases(Object.fromEntries(list.map((phrase) => [phrase, phrase])));
}
