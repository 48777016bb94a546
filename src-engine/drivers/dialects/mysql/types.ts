import { UUID } from '../../../types/declare.ts';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  DOUBLE,
  INTEGER,
  SMALLINT,
  type SqlType,
  sqlType,
  TINYINT,
} from '../../../types/sql-type.ts';
import { bySpelling, type Declaration, readDeclaration } from '../declaration.ts';
import { textLength } from '../values/plain-text.ts';

export const MAX_BITS = 64;
const MAX_FIXED = 255;
/** Characters of four bytes that fit the 65,535 of a row. */
const MAX_VARCHAR = 16_383;
const MAX_DIGITS = 65;
const MAX_SCALE = 30;
const FRACTION_DIGITS = 6;
const TEXT = sqlType('VARCHAR');

const TYPES = bySpelling<(declaration: Declaration) => SqlType>({
  'boolean, bool': () => BOOLEAN,
  tinyint: ({ first }) => (first === 1 ? BOOLEAN : TINYINT),
  'smallint, tinyint unsigned, year': () => SMALLINT,
  'int, integer, mediumint, smallint unsigned, mediumint unsigned': () => INTEGER,
  'bigint, int unsigned, integer unsigned': () => BIGINT,
  'bigint unsigned': () => sqlType('DECIMAL', 20),
  'decimal, numeric, dec': ({ first = 10, second = 0 }) => sqlType('DECIMAL', first, second),
  'double, double precision, float, real': () => DOUBLE,
  'char, character': ({ first = 1 }) => sqlType('CHARACTER', first),
  'varchar, character varying': ({ first = 0 }) => sqlType('VARCHAR', first),
  binary: ({ first = 1 }) => sqlType('BINARY', first),
  varbinary: ({ first = 0 }) => sqlType('VARBINARY', first),
  'tinyblob, blob, mediumblob, longblob, vector': () => sqlType('VARBINARY'),
  'geometry, point, linestring, polygon, geometrycollection, geomcollection': () =>
    sqlType('VARBINARY'),
  'multipoint, multilinestring, multipolygon': () => sqlType('VARBINARY'),
  bit: ({ first = 1 }) => sqlType('BIT', first),
  uuid: () => UUID,
  date: () => DATE,
  time: ({ first = 0 }) => sqlType('TIME', 0, first),
  'datetime, timestamp': ({ first = 0 }) => sqlType('TIMESTAMP', 0, first),
});

export function parseType(text: string): SqlType {
  const declaration = readDeclaration(text);
  const name = declaration.name.replace(/ (zerofill|character set|collate|\/\*).*/, '');
  const read = TYPES.get(name) ?? TYPES.get(name.replace(' unsigned', ''));
  return read?.(declaration) ?? TEXT;
}

function textOf(length: number): string {
  return length > 0 && length <= MAX_VARCHAR ? `VARCHAR(${length})` : 'LONGTEXT';
}

function decimalOf({ precision, scale }: SqlType): string {
  if (precision === 0) return `DECIMAL(${MAX_DIGITS},${MAX_SCALE})`;
  const kept = Math.max(0, Math.min(scale, MAX_SCALE));
  return `DECIMAL(${Math.min(Math.max(precision - scale, 0) + kept, MAX_DIGITS)},${kept})`;
}

export function declareType(type: SqlType): string {
  const { kind, precision, scale } = type;
  const digits = scale > 0 ? `(${Math.min(scale, FRACTION_DIGITS)})` : '';
  switch (kind) {
    case 'BOOLEAN':
    case 'TINYINT':
    case 'SMALLINT':
    case 'INTEGER':
    case 'BIGINT':
    case 'DOUBLE':
    case 'DATE':
      return kind;
    case 'DECIMAL':
    case 'NUMERIC':
      return decimalOf(type);
    case 'CHARACTER':
      return precision > 0 && precision <= MAX_FIXED ? `CHAR(${precision})` : textOf(precision);
    case 'VARCHAR':
      return textOf(precision);
    case 'BINARY':
    case 'VARBINARY':
      if (precision === 0 || precision > MAX_VARCHAR) return 'LONGBLOB';
      return `${precision > MAX_FIXED ? 'VARBINARY' : kind}(${precision})`;
    case 'BLOB':
    case 'OTHER':
      return 'LONGBLOB';
    case 'BIT':
      return precision <= MAX_BITS ? `BIT(${precision})` : textOf(precision);
    case 'UUID':
      return 'CHAR(36)';
    case 'TIME':
      return `TIME${digits}`;
    case 'TIMESTAMP':
      return `DATETIME${digits}`;
    default:
      return textOf(textLength(type));
  }
}
