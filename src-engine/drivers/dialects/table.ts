import type { Dialect, DialectName } from '../dialect.ts';
import { hsqldb } from './hsqldb/dialect.ts';
import { mysql } from './mysql/dialect.ts';
import { postgres } from './postgres/dialect.ts';
import { sqlite } from './sqlite/dialect.ts';

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = { hsqldb, postgres, mysql, sqlite };
