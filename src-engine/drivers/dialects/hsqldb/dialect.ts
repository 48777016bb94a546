import { splitStatements } from '../../../syntax/splitter.ts';
import { formatLiteral } from '../../../types/format.ts';
import type { Dialect } from '../../dialect.ts';
import { setIsolation, typeList } from '../spelling.ts';
import { ddl, SPELLING } from './ddl.ts';
import { hsqldbIntrospector } from './introspector.ts';
import { declareType, parseType } from './types.ts';

export const hsqldb: Dialect = {
  ...SPELLING,
  name: 'hsqldb',
  title: 'HSQLDB',
  foldName: (word) => word.toUpperCase(),
  literal: formatLiteral,
  split: (script) => splitStatements(script, 'hsqldb'),
  // To HSQLDB, LIMIT 0 means all rows.
  page: (query, limit, offset = 0) =>
    limit === 0
      ? `SELECT * FROM (${query}\n) WHERE FALSE`
      : `${query}\n${offset > 0 ? `OFFSET ${offset} ROWS ` : ''}FETCH FIRST ${limit} ROWS ONLY`,
  setIsolation,
  declareType,
  parseType,
  commonTypes: typeList(`INTEGER; BIGINT; SMALLINT; TINYINT; DECIMAL(10,2); DOUBLE; BOOLEAN;
    VARCHAR(100); CHARACTER(10); LONGVARCHAR; CLOB; VARBINARY(100); BLOB; UUID;
    DATE; TIME; TIMESTAMP; TIMESTAMP WITH TIME ZONE; INTERVAL DAY TO SECOND`),
  ddl,
  introspector: hsqldbIntrospector,
};
