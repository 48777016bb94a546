import { BARE_FUNCTIONS, CORE_RESERVED, OPTIONALLY_BARE_FUNCTIONS, RESERVED } from './keywords.ts';

const REGULAR = /^[A-Z][A-Z0-9_]*$/;
/** Not reserved, yet taken for something else where a name may stand. */
const MISREAD = new Set(['LIMIT', 'MINUS', 'ROWNUM', 'TOP', ...OPTIONALLY_BARE_FUNCTIONS]);

export function quoteIdentifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** The name bare where that means the same in every statement, and otherwise quoted. */
export function spellIdentifier(name: string): string {
  const bare = REGULAR.test(name) && !RESERVED.has(name) && !MISREAD.has(name);
  return bare ? name : quoteIdentifier(name);
}

export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** A name as it was declared: HSQLDB keeps quotes that were not needed. */
export function spellDeclared({ name, quoted }: { name: string; quoted?: boolean }): string {
  if (quoted) return quoteIdentifier(name);
  const staysBare =
    quoted === false &&
    REGULAR.test(name) &&
    !CORE_RESERVED.has(name) &&
    !MISREAD.has(name) &&
    !BARE_FUNCTIONS.has(name);
  return staysBare ? name : spellIdentifier(name);
}

/** The name that a person means: as written, else in any letter case. */
export function findNamed<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string | undefined,
  name: string,
): Item | undefined {
  return (
    items.find((item) => nameOf(item) === name) ??
    items.find((item) => nameOf(item)?.toLowerCase() === name.toLowerCase())
  );
}
