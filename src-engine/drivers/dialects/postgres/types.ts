import { UUID } from '../../../types/declare.ts';
import { elementOf, intervalQualifier } from '../../../types/describe.ts';
import { fieldsOf, MAX_INTERVAL_PRECISION } from '../../../types/interval.ts';
import {
  arrayOf,
  BIGINT,
  BOOLEAN,
  DATE,
  DOUBLE,
  INTEGER,
  type IntervalField,
  isZoned,
  SMALLINT,
  type SqlType,
  sqlType,
  type TypeKind,
} from '../../../types/sql-type.ts';
import { bySpelling, type Declaration, readDeclaration } from '../declaration.ts';

const FRACTION_DIGITS = 6;
const MAX_VARCHAR = 10_485_760;
const MAX_NUMERIC = 1000;
const TEXT = sqlType('VARCHAR');
const FIELD = '(year|month|day|hour|minute|second)';
const INTERVAL = new RegExp(`^interval ${FIELD}(?: to ${FIELD})?$`);

type Reader = (declaration: Declaration) => SqlType;

function clock(kind: TypeKind): Reader {
  return ({ first = FRACTION_DIGITS }) => sqlType(kind, 0, first);
}

const TYPES = bySpelling<Reader>({
  'boolean, bool': () => BOOLEAN,
  'smallint, int2, smallserial': () => SMALLINT,
  'integer, int, int4, serial': () => INTEGER,
  'bigint, int8, bigserial, oid': () => BIGINT,
  'numeric, decimal': ({ first = 0, second = 0 }) =>
    sqlType('DECIMAL', first - Math.min(second, 0), Math.max(second, 0)),
  'double precision, float8, float, real, float4': () => DOUBLE,
  'character, char': ({ first = 1 }) => sqlType('CHARACTER', first),
  bpchar: ({ first }) => (first ? sqlType('CHARACTER', first) : TEXT),
  'character varying, varchar, text': ({ first = 0 }) => sqlType('VARCHAR', first),
  bytea: () => sqlType('VARBINARY'),
  bit: ({ first = 1 }) => sqlType('BIT', first),
  'bit varying, varbit': ({ first = 0 }) => sqlType('BIT VARYING', first),
  uuid: () => UUID,
  date: () => DATE,
  'time, time without time zone': clock('TIME'),
  'timetz, time with time zone': clock('TIME WITH TIME ZONE'),
  'timestamp, timestamp without time zone': clock('TIMESTAMP'),
  'timestamptz, timestamp with time zone': clock('TIMESTAMP WITH TIME ZONE'),
});

/** An interval without fields mixes months and seconds, which none of ours can. */
function intervalOf({ name, first = FRACTION_DIGITS }: Declaration): SqlType | undefined {
  const parts = INTERVAL.exec(name);
  if (!parts) return undefined;
  const from = parts[1].toUpperCase() as IntervalField;
  const to = (parts[2] ?? from).toUpperCase() as IntervalField;
  const scale = to === 'SECOND' ? first : 0;
  return { kind: 'INTERVAL', precision: MAX_INTERVAL_PRECISION, scale, fields: { from, to } };
}

export function parseType(text: string): SqlType {
  const element = text.replace(/(\s*\[\d*\])+$|\s+array$/i, '');
  // A box holds commas, so its arrays are written in a way of their own.
  if (element !== text) return element === 'box' ? TEXT : arrayOf(parseType(element));
  const declaration = readDeclaration(text);
  return TYPES.get(declaration.name)?.(declaration) ?? intervalOf(declaration) ?? TEXT;
}

export function declareType(type: SqlType): string {
  const { kind, precision, scale } = type;
  const digits = `(${Math.min(scale, FRACTION_DIGITS)})`;
  switch (kind) {
    case 'TINYINT':
      return 'smallint';
    case 'BOOLEAN':
    case 'SMALLINT':
    case 'INTEGER':
    case 'BIGINT':
    case 'UUID':
    case 'DATE':
      return kind.toLowerCase();
    case 'DECIMAL':
    case 'NUMERIC':
      return precision === 0 || precision > MAX_NUMERIC || scale < 0
        ? 'numeric'
        : `numeric(${Math.max(precision, scale)},${scale})`;
    case 'DOUBLE':
      return 'double precision';
    case 'CHARACTER':
    case 'VARCHAR':
      if (precision === 0 || precision > MAX_VARCHAR) return 'text';
      return `${kind === 'VARCHAR' ? 'varchar' : 'char'}(${precision})`;
    case 'BINARY':
    case 'VARBINARY':
    case 'BLOB':
    case 'OTHER':
      return 'bytea';
    case 'BIT':
    case 'BIT VARYING':
      return kind.toLowerCase() + (precision > 0 ? `(${precision})` : '');
    case 'TIME':
    case 'TIME WITH TIME ZONE':
      return `time${digits}${isZoned(type) ? ' with time zone' : ''}`;
    case 'TIMESTAMP':
    case 'TIMESTAMP WITH TIME ZONE':
      return `timestamp${digits}${isZoned(type) ? ' with time zone' : ''}`;
    case 'INTERVAL':
      return `interval ${intervalQualifier(type).toLowerCase()}${fieldsOf(type).to === 'SECOND' ? digits : ''}`;
    case 'ARRAY':
      return `${declareType(elementOf(type))}[]`;
    case 'CLOB':
    case 'ROW':
    case 'UNKNOWN':
      return 'text';
  }
}
