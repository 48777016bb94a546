import type { FieldPacket } from 'mysql2';
import { unpackBits } from '../../types/bytes.ts';
import { type SqlType } from '../../types/sql-type.ts';
import type { Present } from '../../types/value.ts';
import { parseType } from '../dialects/mysql/types.ts';
import { holdsBytes } from '../dialects/values/plain-text.ts';
import { textReader } from '../dialects/values/read-text.ts';
import type { ColumnDescription } from '../driver.ts';

const BINARY_CHARACTER_SET = 63;
const BYTES_PER_CHARACTER = 4;
const [NOT_NULL, UNSIGNED, ENUM, SET] = [1, 32, 256, 2048];

/** By the protocol's number: a name, and for strings the name of their binary twin. */
const NAMES: Readonly<Record<number, readonly string[]>> = {
  0: ['DECIMAL'],
  1: ['TINYINT'],
  2: ['SMALLINT'],
  3: ['INT'],
  4: ['FLOAT'],
  5: ['DOUBLE'],
  6: ['NULL'],
  7: ['TIMESTAMP'],
  8: ['BIGINT'],
  9: ['MEDIUMINT'],
  10: ['DATE'],
  11: ['TIME'],
  12: ['DATETIME'],
  13: ['YEAR'],
  15: ['VARCHAR', 'VARBINARY'],
  16: ['BIT'],
  242: ['VECTOR'],
  245: ['JSON'],
  246: ['DECIMAL'],
  253: ['VARCHAR', 'VARBINARY'],
  254: ['CHAR', 'BINARY'],
  255: ['GEOMETRY'],
};

function nameOf({ columnType = 0, characterSet, flags }: FieldPacket): string {
  const [name, binary = name] = NAMES[columnType] ?? ['TEXT', 'BLOB'];
  if (Number(flags) & (ENUM | SET)) return Number(flags) & ENUM ? 'ENUM' : 'SET';
  if (name.endsWith('INT') && Number(flags) & UNSIGNED) return `${name} UNSIGNED`;
  return characterSet === BINARY_CHARACTER_SET ? binary : name;
}

function sizesOf(name: string, { columnLength = 0, decimals, flags }: FieldPacket): string {
  if (name === 'DECIMAL') {
    const signs = (decimals > 0 ? 1 : 0) + (Number(flags) & UNSIGNED ? 0 : 1);
    return `(${columnLength - signs},${decimals})`;
  }
  if (name.includes('TIME')) return `(${Math.min(decimals, 6)})`;
  return `(${Math.floor(columnLength / (name.endsWith('CHAR') ? BYTES_PER_CHARACTER : 1))})`;
}

export function describeField(field: FieldPacket, flagsAreBoolean: boolean): ColumnDescription {
  const typeName = nameOf(field);
  const sizes = typeName === 'TINYINT' && !flagsAreBoolean ? '' : sizesOf(typeName, field);
  const { name, schema = '', orgTable, orgName, flags } = field;
  return {
    label: name,
    typeName,
    type: parseType(typeName + sizes),
    nullable: !(Number(flags) & NOT_NULL),
    ...(schema && orgTable && orgName && { origin: { schema, table: orgTable, column: orgName } }),
  };
}

/** From the bytes of the text protocol. */
export function fieldReader(type: SqlType): (bytes: Buffer) => Present {
  if (holdsBytes(type)) return (bytes) => new Uint8Array(bytes);
  if (type.kind === 'BIT') return (bytes) => unpackBits(bytes).slice(-type.precision);
  const read = textReader(type);
  return (bytes) => read(bytes.toString());
}
