import { userTypeOf } from '../dependencies.ts';
import {
  displaySize,
  intervalQualifier,
  jdbcTypeCode,
  typeDefinition,
  typeName,
} from '../../types/describe.ts';
import {
  type SqlType,
  type TypeKind,
  isBinary,
  isBit,
  isDateTime,
  isDecimal,
  isExactNumber,
  isNumber,
  isText,
} from '../../types/sql-type.ts';
import { INFORMATION_SCHEMA } from '../system-names.ts';
import type { Fields } from './system-view.ts';
import type { Viewer } from './viewer.ts';

// Runs of columns that describe a type in several views.
export const LENGTHS = 'CHARACTER_MAXIMUM_LENGTH:count CHARACTER_OCTET_LENGTH:count';
export const NUMERIC = `NUMERIC_PRECISION:count NUMERIC_PRECISION_RADIX:count NUMERIC_SCALE:count`;
export const PRECISIONS = `${NUMERIC} DATETIME_PRECISION:count INTERVAL_TYPE:text
  INTERVAL_PRECISION:count`;
export const TYPE_DETAILS = `${LENGTHS} CHARACTER_SET_* COLLATION_* ${PRECISIONS}`;
export const DECLARED = `DECLARED_DATA_TYPE:text DECLARED_NUMERIC_PRECISION:count
  DECLARED_NUMERIC_SCALE:count`;

const FULL_NAMES: Partial<Record<TypeKind, string>> = {
  DOUBLE: 'DOUBLE PRECISION',
  VARCHAR: 'CHARACTER VARYING',
  CLOB: 'CHARACTER LARGE OBJECT',
  BLOB: 'BINARY LARGE OBJECT',
};

const BITS: Partial<Record<TypeKind, number>> = {
  TINYINT: 8,
  SMALLINT: 16,
  INTEGER: 32,
  BIGINT: 64,
  DOUBLE: 64,
};

/** The standard's type codes, where they are not JDBC's. */
const STANDARD_CODES: Partial<Record<TypeKind, number>> = {
  BIGINT: 25,
  CLOB: 40,
  BINARY: 60,
  VARBINARY: 61,
  BLOB: 30,
  BIT: 14,
  'BIT VARYING': 15,
  UUID: -11,
  'TIME WITH TIME ZONE': 94,
  'TIMESTAMP WITH TIME ZONE': 95,
  ARRAY: 50,
};

const DATETIME_CODES: Partial<Record<TypeKind, number>> = { DATE: 1, TIME: 2, TIMESTAMP: 3 };

export function fullTypeName(type: SqlType): string {
  return type.kind === 'ROW' ? typeDefinition(type) : (FULL_NAMES[type.kind] ?? type.kind);
}

export function precisionOf(type: SqlType): number | null {
  return isNumber(type) ? (BITS[type.kind] ?? type.precision) : null;
}

export function radixOf(type: SqlType): number | null {
  return isNumber(type) ? (isDecimal(type) ? 10 : 2) : null;
}

function lengthOf(type: SqlType): number | null {
  if (type.kind === 'UUID') return 16;
  return isText(type) || isBinary(type) || isBit(type) ? type.precision : null;
}

/** A type in the standard's terms. */
export function typeFields(type: SqlType, viewer: Viewer): Fields {
  const length = lengthOf(type);
  const scale = isExactNumber(type) ? type.scale : null;
  const isInterval = type.kind === 'INTERVAL';
  const declaredAs = userTypeOf(viewer.catalog, type);
  const { schema = INFORMATION_SCHEMA, name } = type.collation ?? viewer.catalog.rules.collation;
  return {
    DATA_TYPE: fullTypeName(type),
    DTD_IDENTIFIER: typeDefinition(type),
    CHARACTER_MAXIMUM_LENGTH: length,
    CHARACTER_OCTET_LENGTH: isText(type) ? 2 * type.precision : length,
    NUMERIC_PRECISION: precisionOf(type),
    NUMERIC_PRECISION_RADIX: radixOf(type),
    NUMERIC_SCALE: scale,
    DATETIME_PRECISION: isDateTime(type) || isInterval ? type.scale : null,
    INTERVAL_TYPE: isInterval ? intervalQualifier(type) : null,
    INTERVAL_PRECISION: isInterval ? type.precision : null,
    MAXIMUM_CARDINALITY: type.kind === 'ARRAY' ? type.precision : null,
    DECLARED_DATA_TYPE: fullTypeName(type),
    DECLARED_NUMERIC_PRECISION: precisionOf(type),
    DECLARED_NUMERIC_SCALE: scale,
    ...(isText(type) && viewer.named('CHARACTER_SET', INFORMATION_SCHEMA, 'SQL_TEXT')),
    ...(isText(type) && viewer.named('COLLATION', schema, name)),
    ...(declaredAs && viewer.as(declaredAs.kind === 'domain' ? 'DOMAIN' : 'UDT', declaredAs)),
  };
}

/** A type in JDBC's terms, where an interval passes for text. */
export function jdbcTypeFields(type: SqlType): Fields {
  const code = jdbcTypeCode(type);
  const length = type.kind === 'INTERVAL' ? displaySize(type) : lengthOf(type);
  const size = isDateTime(type) ? displaySize(type) : (precisionOf(type) ?? length ?? 0);
  return {
    DATA_TYPE: code,
    TYPE_NAME: typeName(type),
    COLUMN_SIZE: Math.min(size, 2 ** 31 - 1),
    DECIMAL_DIGITS: isExactNumber(type) ? type.scale : null,
    NUM_PREC_RADIX: radixOf(type),
    SQL_DATA_TYPE: STANDARD_CODES[type.kind] ?? code,
    SQL_DATETIME_SUB: isDateTime(type) ? (DATETIME_CODES[type.kind] ?? 0) : null,
    CHAR_OCTET_LENGTH: Math.min(length ?? 0, 2 ** 31 - 1),
  };
}
