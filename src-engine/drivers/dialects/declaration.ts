/** A type's declaration, taken apart: `timestamp(3) with time zone` has the size 3. */
export interface Declaration {
  /** In lower case, without the sizes. */
  readonly name: string;
  readonly first: number | undefined;
  readonly second: number | undefined;
}

export function readDeclaration(text: string): Declaration {
  const sizes = /\(\s*(\d+)\s*(?:,\s*(-?\d+)\s*)?\)/.exec(text);
  const size = (at: number): number | undefined => (sizes?.[at] ? Number(sizes[at]) : undefined);
  const name = text
    .replace(/\(.*\)/s, ' ')
    .replaceAll(/\s+/g, ' ')
    .trim()
    .toLowerCase();
  return { name, first: size(1), second: size(2) };
}

/** Each key lists names that share its value. */
export function bySpelling<Entry>(entries: Record<string, Entry>): ReadonlyMap<string, Entry> {
  return new Map(
    Object.entries(entries).flatMap(([names, entry]) =>
      names.split(', ').map((name) => [name, entry] as const),
    ),
  );
}
