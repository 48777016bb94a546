import { BIGINT, BOOLEAN, INTEGER, SMALLINT, type SqlType, sqlType } from '../../types/sql-type.ts';
import type { Column, Schema, UserType } from '../objects.ts';

const DOMAINS: Readonly<Record<string, SqlType>> = {
  CARDINAL_NUMBER: BIGINT,
  YES_OR_NO: sqlType('VARCHAR', 3),
  CHARACTER_DATA: sqlType('VARCHAR', 65_536),
  SQL_IDENTIFIER: sqlType('VARCHAR', 128),
  TIME_STAMP: sqlType('TIMESTAMP WITH TIME ZONE', 0, 6),
  NCNAME: sqlType('VARCHAR', 4096),
  URI: sqlType('VARCHAR', 4096),
};

/** What the types in a view's list of columns stand for: a domain, or a built-in type. */
const SHORT_TYPES: Readonly<Record<string, string | SqlType>> = {
  name: 'SQL_IDENTIFIER',
  text: 'CHARACTER_DATA',
  count: 'CARDINAL_NUMBER',
  yes: 'YES_OR_NO',
  time: 'TIME_STAMP',
  int: INTEGER,
  short: SMALLINT,
  boolean: BOOLEAN,
};

export function systemDomains(schema: Schema): [string, UserType][] {
  return Object.entries(DOMAINS).map(([name, base]) => {
    const type = { ...base, userType: { schema: schema.name, name } };
    return [name, { kind: 'domain', schema, name, type, checks: [] }];
  });
}

export function wordsOf(list: string): string[] {
  return list
    .replace(/(\w+)_\*/g, '$1_CATALOG $1_SCHEMA $1_NAME')
    .replace(/(\w+)_#/g, '$1_CAT $1_SCHEM $1_NAME')
    .split(/\s+/)
    .filter(Boolean);
}

export function columnsIn(list: string, key: string | undefined, schema: Schema): Column[] {
  const keyColumns = key === undefined ? undefined : wordsOf(key);
  return wordsOf(list).map((word) => {
    const [name, short = 'name'] = word.split(':');
    const type = SHORT_TYPES[short];
    const nullable = keyColumns?.includes(name) === false;
    if (typeof type !== 'string') return { name, type, nullable };
    const domain = schema.types.get(type);
    return { name, type: domain?.type ?? DOMAINS[type], nullable, domain };
  });
}
