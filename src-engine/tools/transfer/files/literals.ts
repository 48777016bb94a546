// A dump keeps each row on one line, so that no editor's line ends can change a value.
import type { Dialect, DialectName } from '../../../drivers/dialect.ts';
import { plainText } from '../../../drivers/dialects/values/plain-text.ts';
import { postgresWriter } from '../../../drivers/dialects/postgres/values.ts';
import { quoteText } from '../../../syntax/identifiers.ts';
import { elementOf } from '../../../types/describe.ts';
import { isText, type SqlType, sqlType } from '../../../types/sql-type.ts';
import type { Value } from '../../../types/value.ts';

const UNSAFE = /[\0-\x1f\u2028\u2029\ufeff]|\p{Surrogate}/u;
const ESCAPED = new RegExp(`\\\\|${UNSAFE.source}`, 'gu');
const MYSQL_ESCAPES: Readonly<Record<string, string>> = {
  '\0': '\\0',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\x1a': '\\Z',
  '\\': '\\\\',
};

function codeOf(sign: string): string {
  return sign.charCodeAt(0).toString(16).padStart(4, '0');
}

const WITH_ESCAPES: Readonly<Record<DialectName, (text: string) => string>> = {
  hsqldb: (text) => `U&${quoteText(text.replaceAll(ESCAPED, (sign) => `\\${codeOf(sign)}`))}`,
  postgres: (text) => `E${quoteText(text.replaceAll(ESCAPED, (sign) => `\\u${codeOf(sign)}`))}`,
  mysql: (text) => quoteText(text.replaceAll(ESCAPED, (sign) => MYSQL_ESCAPES[sign] ?? sign)),
  sqlite: (text) => `(${quoteText(JSON.stringify(text))} ->> '$')`,
};

export function literalWriter(type: SqlType, dialect: Dialect): (value: Value) => string {
  if (type.kind === 'ARRAY' && dialect.name === 'hsqldb') {
    const write = literalWriter(elementOf(type), dialect);
    return (value) =>
      value === null ? 'NULL' : `ARRAY[${(value as Value[]).map(write).join(', ')}]`;
  }
  if (type.kind === 'DOUBLE' && dialect.name === 'hsqldb') {
    // Its own spelling of these is a division by zero, which most databases refuse.
    return (value) =>
      value === null || Number.isFinite(value)
        ? dialect.literal(value, type)
        : `CAST('${value as number}' AS DOUBLE)`;
  }
  if (!isText(type) && type.kind !== 'ARRAY') return (value) => dialect.literal(value, type);
  const textOf = dialect.name === 'postgres' ? postgresWriter(type) : plainText(type);
  return (value) => {
    if (value instanceof Uint8Array) return dialect.literal(value, sqlType('VARBINARY'));
    const text = value === null ? '' : textOf(value);
    return UNSAFE.test(text) ? WITH_ESCAPES[dialect.name](text) : dialect.literal(value, type);
  };
}
