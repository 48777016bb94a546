// SQLite takes any words as a type. They are chosen so that it converts no value, and so that they
// tell our type again.
import { UUID } from '../../../types/declare.ts';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  DOUBLE,
  INTEGER,
  isDecimal,
  isZoned,
  SMALLINT,
  type SqlType,
  sqlType,
  TINYINT,
  type TypeKind,
  UNKNOWN,
} from '../../../types/sql-type.ts';
import { bySpelling, type Declaration, readDeclaration } from '../declaration.ts';

/** The digits that survive in a double. */
const DOUBLE_DIGITS = 15;

type Reader = (declaration: Declaration) => SqlType;

function clock(kind: TypeKind): Reader {
  return ({ first = 0 }) => sqlType(kind, 0, Math.min(first, 9));
}

function sized(kind: TypeKind): Reader {
  return ({ first = 0, second = 0 }) => sqlType(kind, first, Math.max(second, 0));
}

const TYPES = bySpelling<Reader>({
  'boolean, bool': () => BOOLEAN,
  tinyint: () => TINYINT,
  'smallint, int2': () => SMALLINT,
  'bigint, int8, unsigned big int': () => BIGINT,
  'decimal, numeric, number, decimal_text': sized('DECIMAL'),
  char_padded: sized('CHARACTER'),
  binary_blob: sized('BINARY'),
  'varbinary, binary': sized('VARBINARY'),
  bit_text: sized('BIT'),
  varbit_text: sized('BIT VARYING'),
  uuid: () => UUID,
  date: () => DATE,
  time: clock('TIME'),
  timetz: clock('TIME WITH TIME ZONE'),
  'timestamp, datetime': clock('TIMESTAMP'),
  timestamptz: clock('TIMESTAMP WITH TIME ZONE'),
});

/** A column with no type gives UNKNOWN. Other names are read by SQLite's rules of affinity. */
export function parseType(text: string): SqlType {
  const declaration = readDeclaration(text);
  const { name, first = 0 } = declaration;
  const known = TYPES.get(name)?.(declaration);
  if (known) return known;
  if (name === '' || name === 'any') return UNKNOWN;
  if (name.includes('int')) return INTEGER;
  if (/char|clob|text/.test(name)) return sqlType('VARCHAR', first);
  if (name.includes('blob')) return sqlType('VARBINARY', first);
  return /real|floa|doub/.test(name) ? DOUBLE : sqlType('VARCHAR');
}

/** True for a decimal with more digits than SQLite's numbers have. */
export function isKeptAsText(type: SqlType): boolean {
  return isDecimal(type) && (type.precision === 0 || type.precision > DOUBLE_DIGITS);
}

export function declareType(type: SqlType): string {
  const { kind, precision, scale } = type;
  const length = precision > 0 ? `(${precision})` : '';
  switch (kind) {
    case 'BOOLEAN':
    case 'TINYINT':
    case 'SMALLINT':
    case 'INTEGER':
    case 'BIGINT':
    case 'DOUBLE':
    case 'UUID':
    case 'DATE':
      return kind;
    case 'DECIMAL':
    case 'NUMERIC': {
      const sizes = precision > 0 ? `(${precision},${scale})` : '';
      return `DECIMAL${isKeptAsText(type) ? '_TEXT' : ''}${sizes}`;
    }
    case 'CHARACTER':
      return length ? `CHAR_PADDED${length}` : 'TEXT';
    case 'VARCHAR':
      return length ? `VARCHAR${length}` : 'TEXT';
    case 'BINARY':
      return `BINARY_BLOB${length}`;
    case 'VARBINARY':
      return `BLOB${length}`;
    case 'BLOB':
    case 'OTHER':
      return 'BLOB';
    case 'BIT':
      return `BIT_TEXT${length}`;
    case 'BIT VARYING':
      return `VARBIT_TEXT${length}`;
    case 'TIME':
    case 'TIMESTAMP':
    case 'TIME WITH TIME ZONE':
    case 'TIMESTAMP WITH TIME ZONE':
      return `${kind.split(' ')[0]}${isZoned(type) ? 'TZ' : ''}${scale > 0 ? `(${scale})` : ''}`;
    default:
      return 'TEXT';
  }
}
