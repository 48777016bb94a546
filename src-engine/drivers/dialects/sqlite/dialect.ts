import { splitStatements } from '../../../syntax/splitter.ts';
import type { Dialect } from '../../dialect.ts';
import { limitAndOffset, typeList } from '../spelling.ts';
import { ddl } from './ddl.ts';
import { sqliteIntrospector } from './introspector.ts';
import { literal, SPELLING } from './spelling.ts';
import { declareType, parseType } from './types.ts';

export const sqlite: Dialect = {
  ...SPELLING,
  name: 'sqlite',
  title: 'SQLite',
  foldName: (word) => word,
  literal,
  split: (script) => splitStatements(script, 'sqlite'),
  page: limitAndOffset,
  setIsolation: () => null,
  declareType,
  parseType,
  commonTypes: typeList('INTEGER; REAL; TEXT; BLOB; DECIMAL(10,2); BOOLEAN; DATE; TIME; TIMESTAMP'),
  ddl,
  introspector: sqliteIntrospector,
};
