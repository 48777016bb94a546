import { fail } from '../types/errors.ts';
import { hsqldbIntrospector } from './dialects/hsqldb/introspector.ts';
import type { CatalogQuery, Introspector } from './introspection.ts';

/** The first entry whose pattern matches a URL describes its database. */
const INTROSPECTORS: readonly (readonly [RegExp, (query: CatalogQuery) => Introspector])[] = [
  [/^jdbc:hsqldb:/i, hsqldbIntrospector],
];

export function introspectorFor(url: string, query: CatalogQuery): Introspector {
  const entry = INTROSPECTORS.find(([pattern]) => pattern.test(url));
  return entry ? entry[1](query) : fail('0A000', 'The structure of this database cannot be read');
}
