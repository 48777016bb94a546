import { piecesOf } from '../../../syntax/pieces.ts';
import type { Dialect } from '../../dialect.ts';
import { hsqldb } from '../../dialects/hsqldb/dialect.ts';
import { typeList } from '../../dialects/spelling.ts';
import { legacyDdl } from './ddl.ts';
import { type IdentityOf, legacyIntrospector } from './introspector.ts';

/** Straight after a table's name, LIMIT would be taken for its alias. */
function closed(query: string): string {
  const clause = [...piecesOf(query, 'hsqldb')].findLast(
    ({ word, depth }) => depth === 0 && /^(FROM|WHERE|GROUP|HAVING|ORDER)$/.test(word),
  );
  return clause?.word === 'FROM' ? `${query}\nWHERE TRUE` : query;
}

export function legacyDialect(identityOf: IdentityOf): Dialect {
  return {
    ...hsqldb,
    title: 'HSQLDB 1.8',
    isLegacy: true,
    ddl: legacyDdl,
    commonTypes: typeList(`INTEGER; BIGINT; SMALLINT; TINYINT; DECIMAL(10,2); DOUBLE; BOOLEAN;
      VARCHAR(100); CHARACTER(10); LONGVARCHAR; VARBINARY(100); LONGVARBINARY; DATE; TIME; TIMESTAMP`),
    // It has no DATE'…' or X'…', and converts text to the type of its place.
    literal: (value, type) =>
      hsqldb.literal(value, type).replace(/^(DATE|TIME|TIMESTAMP|X)(?=')/, ''),
    page: (query, limit, offset = 0) =>
      limit === 0 ? hsqldb.page(query, 0) : `${closed(query)}\nLIMIT ${limit} OFFSET ${offset}`,
    introspector: (query) => legacyIntrospector(query, identityOf),
  };
}
