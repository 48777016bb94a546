import type { Dialect } from '../../dialect.ts';
import { hsqldb } from '../../dialects/hsqldb/dialect.ts';
import { type IdentityOf, legacyIntrospector } from './introspector.ts';

export function legacyDialect(identityOf: IdentityOf): Dialect {
  return {
    ...hsqldb,
    title: 'HSQLDB 1.8',
    // It has no DATE'…' or X'…', and converts text to the type of its place.
    literal: (value, type) =>
      hsqldb.literal(value, type).replace(/^(DATE|TIME|TIMESTAMP|X)(?=')/, ''),
    page: (query, limit, offset = 0) =>
      limit === 0 ? hsqldb.page(query, 0) : `${query}\nLIMIT ${limit} OFFSET ${offset}`,
    introspector: (query) => legacyIntrospector(query, identityOf),
  };
}
