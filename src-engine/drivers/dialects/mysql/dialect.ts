import { splitStatements } from '../../../syntax/splitter.ts';
import type { Dialect } from '../../dialect.ts';
import { limitAndOffset, typeList } from '../spelling.ts';
import { ddl } from './ddl.ts';
import { mysqlIntrospector } from './introspector.ts';
import { literal, SPELLING } from './spelling.ts';
import { declareType, parseType } from './types.ts';

/** MariaDB too. */
export const mysql: Dialect = {
  ...SPELLING,
  name: 'mysql',
  title: 'MySQL',
  foldName: (word) => word,
  literal,
  split: (script) => splitStatements(script, 'mysql'),
  page: limitAndOffset,
  setIsolation: (level) => `SET SESSION TRANSACTION ISOLATION LEVEL ${level}`,
  declareType,
  parseType,
  commonTypes: typeList(`INTEGER; BIGINT; SMALLINT; TINYINT; DECIMAL(10,2); DOUBLE; BOOLEAN;
    VARCHAR(100); CHAR(10); TEXT; LONGTEXT; VARBINARY(100); LONGBLOB; JSON; DATE; TIME; DATETIME`),
  ddl,
  introspector: mysqlIntrospector,
};
