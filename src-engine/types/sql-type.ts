export type TypeKind =
  | 'BOOLEAN'
  | 'TINYINT'
  | 'SMALLINT'
  | 'INTEGER'
  | 'BIGINT'
  | 'DECIMAL'
  | 'NUMERIC'
  | 'DOUBLE'
  | 'CHARACTER'
  | 'VARCHAR'
  | 'CLOB'
  | 'BINARY'
  | 'VARBINARY'
  | 'BLOB'
  | 'BIT'
  | 'BIT VARYING'
  | 'UUID'
  | 'OTHER'
  | 'DATE'
  | 'TIME'
  | 'TIMESTAMP'
  | 'TIME WITH TIME ZONE'
  | 'TIMESTAMP WITH TIME ZONE'
  | 'INTERVAL'
  | 'ARRAY'
  | 'ROW'
  /** A bare NULL or a parameter, until its place gives it a type. */
  | 'UNKNOWN';

export type IntervalField = 'YEAR' | 'MONTH' | 'DAY' | 'HOUR' | 'MINUTE' | 'SECOND';

export interface Collation {
  readonly name: string;
  /** The schema of a collation made by CREATE COLLATION. */
  readonly schema?: string;
  /** A BCP 47 tag. Without one, text is ordered by UTF-16 code unit. */
  readonly locale?: string;
  readonly ignoreCase: boolean;
  readonly padSpace: boolean;
}

/** Plain, immutable data: it survives structured cloning. */
export interface SqlType {
  readonly kind: TypeKind;
  /** Digits, characters, bytes or bits; an interval's leading digits; an array's capacity. */
  readonly precision: number;
  /** Digits after the point, of a number or of seconds. */
  readonly scale: number;
  /** Of text. Absent means the database's collation. */
  readonly collation?: Collation;
  /** Of an INTERVAL. */
  readonly fields?: { readonly from: IntervalField; readonly to: IntervalField };
  /** Of an ARRAY. */
  readonly element?: SqlType;
  /** Of a ROW. */
  readonly members?: readonly SqlType[];
  /** The domain or distinct type that this type was declared as. */
  readonly userType?: { readonly schema: string; readonly name: string };
}

export function sqlType(kind: TypeKind, precision = 0, scale = 0): SqlType {
  return { kind, precision, scale };
}

export const UNKNOWN = sqlType('UNKNOWN');
export const BOOLEAN = sqlType('BOOLEAN');
export const TINYINT = sqlType('TINYINT', 3);
export const SMALLINT = sqlType('SMALLINT', 5);
export const INTEGER = sqlType('INTEGER', 10);
export const BIGINT = sqlType('BIGINT', 19);
export const DOUBLE = sqlType('DOUBLE');
export const DATE = sqlType('DATE');
export const TIME = sqlType('TIME');
export const TIMESTAMP = sqlType('TIMESTAMP', 0, 6);
export const VARCHAR = sqlType('VARCHAR', 32_768);

export const DEFAULT_ARRAY_CAPACITY = 1_048_576;

export function arrayOf(element: SqlType, capacity = DEFAULT_ARRAY_CAPACITY): SqlType {
  return { kind: 'ARRAY', precision: capacity, scale: 0, element };
}

export function rowOf(members: readonly SqlType[]): SqlType {
  return { kind: 'ROW', precision: 0, scale: 0, members };
}

function family(...kinds: TypeKind[]): (type: SqlType) => boolean {
  const members = new Set(kinds);
  return (type) => members.has(type.kind);
}

export const isInteger = family('TINYINT', 'SMALLINT', 'INTEGER', 'BIGINT');
export const isDecimal = family('DECIMAL', 'NUMERIC');
export const isText = family('CHARACTER', 'VARCHAR', 'CLOB');
export const isBinary = family('BINARY', 'VARBINARY', 'BLOB');
export const isBit = family('BIT', 'BIT VARYING');
export const isLob = family('CLOB', 'BLOB');
export const isZoned = family('TIME WITH TIME ZONE', 'TIMESTAMP WITH TIME ZONE');
export const isDateTime = family(
  'DATE',
  'TIME',
  'TIMESTAMP',
  'TIME WITH TIME ZONE',
  'TIMESTAMP WITH TIME ZONE',
);

export function isExactNumber(type: SqlType): boolean {
  return isInteger(type) || isDecimal(type);
}

export function isNumber(type: SqlType): boolean {
  return isExactNumber(type) || type.kind === 'DOUBLE';
}
