import { splitStatements } from '../../../syntax/splitter.ts';
import type { Dialect } from '../../dialect.ts';
import { limitAndOffset, setIsolation, typeList } from '../spelling.ts';
import { ddl } from './ddl.ts';
import { postgresIntrospector } from './introspector.ts';
import { SPELLING } from './spelling.ts';
import { declareType, parseType } from './types.ts';
import { literal } from './values.ts';

export const postgres: Dialect = {
  ...SPELLING,
  name: 'postgres',
  title: 'PostgreSQL',
  foldName: (word) => word.replaceAll(/[A-Z]+/g, (letters) => letters.toLowerCase()),
  literal,
  split: (script) => splitStatements(script, 'postgres'),
  page: limitAndOffset,
  setIsolation,
  declareType,
  parseType,
  commonTypes: typeList(`integer; bigint; smallint; numeric(10,2); double precision; boolean;
    text; varchar(100); char(10); bytea; uuid; jsonb; date; time; timestamp;
    timestamp with time zone; interval`),
  ddl,
  introspector: postgresIntrospector,
};
