import {
  DEFAULT_FRACTION_DIGITS,
  DEFAULT_INTERVAL_PRECISION,
  fieldsOf,
  listFields,
} from './interval.ts';
import {
  DEFAULT_ARRAY_CAPACITY,
  isDateTime,
  isZoned,
  type SqlType,
  type TypeKind,
  UNKNOWN,
} from './sql-type.ts';

const JDBC_CODES: Readonly<Record<TypeKind, number>> = {
  BOOLEAN: 16,
  TINYINT: -6,
  SMALLINT: 5,
  INTEGER: 4,
  BIGINT: -5,
  DECIMAL: 3,
  NUMERIC: 2,
  DOUBLE: 8,
  CHARACTER: 1,
  VARCHAR: 12,
  CLOB: 2005,
  BINARY: -2,
  VARBINARY: -3,
  BLOB: 2004,
  BIT: -7,
  'BIT VARYING': -7,
  UUID: -2,
  OTHER: 1111,
  DATE: 91,
  TIME: 92,
  TIMESTAMP: 93,
  'TIME WITH TIME ZONE': 2013,
  'TIMESTAMP WITH TIME ZONE': 2014,
  INTERVAL: 12,
  ARRAY: 2003,
  ROW: 0,
  UNKNOWN: 0,
};

const FIXED_WIDTHS: Partial<Record<TypeKind, number>> = {
  BOOLEAN: 5,
  TINYINT: 4,
  SMALLINT: 6,
  INTEGER: 11,
  BIGINT: 20,
  DOUBLE: 23,
  UUID: 36,
  DATE: 10,
  TIME: 8,
  TIMESTAMP: 19,
  'TIME WITH TIME ZONE': 14,
  'TIMESTAMP WITH TIME ZONE': 25,
  UNKNOWN: 4,
};

const MAX_WIDTH = 2 ** 31 - 1;

export function elementOf(type: SqlType): SqlType {
  return type.element ?? UNKNOWN;
}

export function membersOf(type: SqlType): readonly SqlType[] {
  return type.members ?? [];
}

function describeComposite(type: SqlType, describe: (type: SqlType) => string): string {
  if (type.kind === 'ROW') return `ROW(${membersOf(type).map(describe).join(',')})`;
  const capacity = type.precision === DEFAULT_ARRAY_CAPACITY ? '' : `[${type.precision}]`;
  return `${describe(elementOf(type))} ARRAY${capacity}`;
}

/** As in `DAY TO SECOND`. */
export function intervalQualifier(type: SqlType): string {
  const { from, to } = fieldsOf(type);
  return from === to ? from : `${from} TO ${to}`;
}

/** As ResultSetMetaData.getColumnTypeName gives it. */
export function typeName(type: SqlType): string {
  if (type.kind === 'INTERVAL') return `INTERVAL ${intervalQualifier(type)}`;
  if (type.kind === 'ARRAY' || type.kind === 'ROW') return describeComposite(type, typeName);
  return type.kind === 'UNKNOWN' ? 'NULL' : type.kind;
}

function intervalDefinition(type: SqlType): string {
  const { from, to } = fieldsOf(type);
  const hasScale = to === 'SECOND' && type.scale !== DEFAULT_FRACTION_DIGITS;
  if (from === 'SECOND' && hasScale) return `INTERVAL SECOND(${type.precision},${type.scale})`;
  const precision = type.precision === DEFAULT_INTERVAL_PRECISION ? '' : `(${type.precision})`;
  const end = from === to ? '' : ` TO ${to}${hasScale ? `(${type.scale})` : ''}`;
  return `INTERVAL ${from}${precision}${end}`;
}

function lobSize(length: number): string {
  const power = [3, 2, 1].find((exponent) => length % 1024 ** exponent === 0);
  return power ? `${length / 1024 ** power}${'KMG'[power - 1]}` : String(length);
}

/** The built-in type as a `.script` spells it. The caller adds a collation or a domain's name. */
export function typeDefinition(type: SqlType): string {
  const { kind, precision, scale } = type;
  switch (kind) {
    case 'DECIMAL':
    case 'NUMERIC':
      return scale === 0 ? `${kind}(${precision})` : `${kind}(${precision},${scale})`;
    case 'CHARACTER':
    case 'VARCHAR':
    case 'BINARY':
    case 'VARBINARY':
    case 'BIT':
    case 'BIT VARYING':
      return precision === 0 ? kind : `${kind}(${precision})`;
    case 'CLOB':
    case 'BLOB':
      return `${kind}(${lobSize(precision)})`;
    case 'TIME':
    case 'TIME WITH TIME ZONE':
    case 'TIMESTAMP':
    case 'TIMESTAMP WITH TIME ZONE': {
      const [word] = kind.split(' ');
      if (scale === (word === 'TIME' ? 0 : DEFAULT_FRACTION_DIGITS)) return kind;
      return `${word}(${scale})${isZoned(type) ? ' WITH TIME ZONE' : ''}`;
    }
    case 'INTERVAL':
      return intervalDefinition(type);
    case 'ARRAY':
    case 'ROW':
      return describeComposite(type, typeDefinition);
    default:
      return typeName(type);
  }
}

/** The constant of java.sql.Types. The driver presents an interval as a VARCHAR. */
export function jdbcTypeCode(type: SqlType): number {
  return JDBC_CODES[type.kind];
}

/** The most characters that a value takes, as ResultSetMetaData.getColumnDisplaySize gives it. */
export function displaySize(type: SqlType): number {
  const { kind, precision, scale } = type;
  const fraction = scale > 0 ? scale + 1 : 0;
  const fixed = FIXED_WIDTHS[kind];
  if (fixed !== undefined) return fixed + (isDateTime(type) ? fraction : 0);
  if (kind === 'DECIMAL' || kind === 'NUMERIC') {
    return precision + (scale === 0 ? 1 : scale === precision ? 3 : 2);
  }
  if (kind === 'INTERVAL') return precision + 3 * listFields(fieldsOf(type)).length - 2 + fraction;
  const width = kind === 'ARRAY' ? 7 + (displaySize(elementOf(type)) + 1) * precision : precision;
  return Math.min(width, MAX_WIDTH);
}

export function sameType(a: SqlType, b: SqlType): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || a.precision !== b.precision || a.scale !== b.scale) return false;
  const parts = (type: SqlType): readonly SqlType[] =>
    type.element ? [type.element] : membersOf(type);
  return (
    a.fields?.from === b.fields?.from &&
    a.fields?.to === b.fields?.to &&
    a.collation?.name === b.collation?.name &&
    a.collation?.schema === b.collation?.schema &&
    a.userType?.name === b.userType?.name &&
    a.userType?.schema === b.userType?.schema &&
    parts(a).length === parts(b).length &&
    parts(a).every((part, index) => sameType(part, parts(b)[index]))
  );
}
