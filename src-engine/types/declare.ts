import { ignoringCase } from './collation.ts';
import type { SqlRules } from './environment.ts';
import { fail } from './errors.ts';
import {
  DEFAULT_FRACTION_DIGITS,
  DEFAULT_INTERVAL_PRECISION,
  INTERVAL_FIELDS,
  type IntervalFields,
  MAX_FRACTION_DIGITS,
  MAX_INTERVAL_PRECISION,
} from './interval.ts';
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
  type TypeKind,
  VARCHAR,
} from './sql-type.ts';

export interface Sizes {
  precision?: number;
  scale?: number;
}

/** In a database's own `.script`, lengths may be left out and session defaults do not apply. */
export type Place = 'column' | 'cast' | 'script';

type Declarer = (sizes: Sizes, rules: Readonly<SqlRules>, place: Place) => SqlType;

export const MAX_LENGTH = 2 ** 31 - 1;
export const DEFAULT_LOB_LENGTH = 2 ** 30;
export const DEFAULT_DECIMAL_PRECISION = 128;
export const UUID = sqlType('UUID', 16);
const DEFAULT_DECIMAL_SCALE = 32;
const LONG_LENGTH = 2 ** 24;
const MAX_SECOND_PRECISION = 12;

function failSize(problem: string): never {
  return fail('42592', problem);
}

function lengthOf({ precision, scale }: Sizes, fallback: number, most = MAX_LENGTH): number {
  if (scale !== undefined) fail('42581', 'This type takes no scale');
  if (precision === undefined) return fallback;
  return precision >= 1 && precision <= most
    ? precision
    : failSize(`The size of this type must be from 1 to ${most}`);
}

function plain(type: SqlType): Declarer {
  return ({ precision }) =>
    precision === undefined ? type : fail('42581', `${type.kind} takes no size`);
}

/** MySQL's display width is accepted and means nothing. */
function integer(type: SqlType): Declarer {
  return (sizes, rules, place) => (rules.syntaxMys ? type : plain(type)(sizes, rules, place));
}

function decimal(kind: TypeKind): Declarer {
  return ({ precision, scale = 0 }, rules) => {
    if (precision === undefined) {
      return sqlType(
        kind,
        DEFAULT_DECIMAL_PRECISION,
        rules.enforceSize ? 0 : DEFAULT_DECIMAL_SCALE,
      );
    }
    if (scale < 0 && !(kind === 'DECIMAL' && rules.syntaxOra))
      failSize('A scale cannot be negative');
    if (kind === 'DECIMAL' && scale > precision) failSize('The scale exceeds the precision');
    return sqlType(kind, lengthOf({ precision }, 0), scale);
  };
}

/** A length of 0 stands for no limit and no padding. */
function fixed(kind: TypeKind): Declarer {
  return (sizes, rules) => sqlType(kind, lengthOf(sizes, rules.enforceSize ? 1 : 0));
}

function varying(kind: TypeKind, fallback = VARCHAR.precision): Declarer {
  return (sizes, rules, place) => {
    if (sizes.precision === undefined && rules.enforceSize && place !== 'script') {
      fail('42599', `${kind} needs a length, as in ${kind}(100)`);
    }
    return sqlType(kind, lengthOf(sizes, fallback));
  };
}

function lob(kind: TypeKind): Declarer {
  return (sizes) => sqlType(kind, lengthOf(sizes, DEFAULT_LOB_LENGTH, Number.MAX_SAFE_INTEGER));
}

function long(kind: TypeKind, lobKind: TypeKind): Declarer {
  return (sizes, rules) =>
    rules.longvarIsLob
      ? sqlType(lobKind, DEFAULT_LOB_LENGTH)
      : sqlType(kind, lengthOf(sizes, LONG_LENGTH));
}

function clock(kind: TypeKind, defaultDigits: number): Declarer {
  return ({ precision = defaultDigits, scale }) =>
    sqlType(kind, 0, fractionDigits(precision + lengthOf({ scale }, 0)));
}

function fractionDigits(digits: number): number {
  return digits >= 0 && digits <= MAX_FRACTION_DIGITS
    ? digits
    : failSize(`Seconds have at most ${MAX_FRACTION_DIGITS} digits after the point`);
}

const varchar: Declarer = (sizes, rules, place) => {
  const type = varying('VARCHAR')(sizes, rules, place);
  const ignoresCase = rules.ignoreCase && place === 'column';
  return ignoresCase ? { ...type, collation: ignoringCase(rules.collation) } : type;
};

const unsizedVarchar: Declarer = (sizes, rules, place) =>
  varchar(sizes, { ...rules, enforceSize: false }, place);

const caselessVarchar: Declarer = (sizes, rules, place) =>
  unsizedVarchar(sizes, { ...rules, ignoreCase: true }, place === 'cast' ? place : 'column');

const longText = long('VARCHAR', 'CLOB');
const longBinary = long('VARBINARY', 'BLOB');
const timestamp = clock('TIMESTAMP', DEFAULT_FRACTION_DIGITS);
const zonedTimestamp = clock('TIMESTAMP WITH TIME ZONE', DEFAULT_FRACTION_DIGITS);

/** Each entry lists a type's spellings. */
function byName(entries: Record<string, Declarer>): Map<string, Declarer> {
  return new Map(
    Object.entries(entries).flatMap(([names, declarer]) =>
      names.split(', ').map((name) => [name, declarer] as const),
    ),
  );
}

const STANDARD = byName({
  BOOLEAN: plain(BOOLEAN),
  TINYINT: integer(TINYINT),
  SMALLINT: integer(SMALLINT),
  'INTEGER, INT': integer(INTEGER),
  BIGINT: integer(BIGINT),
  'DECIMAL, DEC': decimal('DECIMAL'),
  NUMERIC: decimal('NUMERIC'),
  'DOUBLE, DOUBLE PRECISION, REAL': plain(DOUBLE),
  FLOAT: (sizes) => {
    lengthOf(sizes, 0, 53);
    return DOUBLE;
  },
  'CHARACTER, CHAR': fixed('CHARACTER'),
  'VARCHAR, NVARCHAR, CHARACTER VARYING, CHAR VARYING': varchar,
  VARCHAR_IGNORECASE: caselessVarchar,
  LONGVARCHAR: longText,
  'CLOB, CHARACTER LARGE OBJECT, CHAR LARGE OBJECT': lob('CLOB'),
  BINARY: fixed('BINARY'),
  'VARBINARY, BINARY VARYING': varying('VARBINARY'),
  LONGVARBINARY: longBinary,
  'BLOB, BINARY LARGE OBJECT': lob('BLOB'),
  BIT: (sizes) => sqlType('BIT', lengthOf(sizes, 1)),
  'BIT VARYING': varying('BIT VARYING', 0),
  UUID: plain(UUID),
  'OTHER, OBJECT': plain(sqlType('OTHER')),
  DATE: (sizes, rules, place) =>
    plain(rules.syntaxOra && place !== 'script' ? sqlType('TIMESTAMP') : DATE)(sizes, rules, place),
  'TIME, TIME WITHOUT TIME ZONE': clock('TIME', 0),
  'TIME WITH TIME ZONE': clock('TIME WITH TIME ZONE', 0),
  'TIMESTAMP, TIMESTAMP WITHOUT TIME ZONE, DATETIME, DATETIME WITHOUT TIME ZONE': timestamp,
  'TIMESTAMP WITH TIME ZONE, DATETIME WITH TIME ZONE': zonedTimestamp,
});

const DIALECTS = [
  [
    'syntaxOra',
    byName({
      'BINARY_DOUBLE, BINARY_FLOAT': plain(DOUBLE),
      'LONG, LONG VARCHAR': plain(sqlType('VARCHAR', DEFAULT_LOB_LENGTH)),
      'LONG RAW': plain(sqlType('VARBINARY', DEFAULT_LOB_LENGTH)),
      NUMBER: ({ precision, scale = precision === undefined ? DEFAULT_DECIMAL_SCALE : 0 }) =>
        sqlType('DECIMAL', precision || DEFAULT_DECIMAL_PRECISION, scale),
      RAW: varying('VARBINARY'),
      VARCHAR2: unsizedVarchar,
      NVARCHAR2: varchar,
      NCHAR: fixed('CHARACTER'),
    }),
  ],
  [
    'syntaxMss',
    byName({
      MONEY: plain(sqlType('DECIMAL', 18, 4)),
      UNIQUEIDENTIFIER: plain(UUID),
      DATETIME2: timestamp,
      DATETIMEOFFSET: clock('TIMESTAMP WITH TIME ZONE', 0),
      IMAGE: longBinary,
      'TEXT, NTEXT': longText,
    }),
  ],
  [
    'syntaxPgs',
    byName({
      TEXT: longText,
      CITEXT: caselessVarchar,
      BYTEA: longBinary,
      INT2: integer(SMALLINT),
      INT4: integer(INTEGER),
      INT8: integer(BIGINT),
      TIMESTAMPTZ: zonedTimestamp,
    }),
  ],
  [
    'syntaxMys',
    byName({
      TINYTEXT: unsizedVarchar,
      'TEXT, MEDIUMTEXT, LONGTEXT': longText,
      TINYBLOB: plain(sqlType('VARBINARY', VARCHAR.precision)),
      'MEDIUMBLOB, LONGBLOB': longBinary,
    }),
  ],
] as const;

/** The built-in type of an upper-case name, or undefined if there is none under these rules. */
export function declareType(
  name: string,
  sizes: Sizes,
  rules: Readonly<SqlRules>,
  place: Place,
): SqlType | undefined {
  const declarer =
    STANDARD.get(name) ??
    DIALECTS.find(([rule, names]) => rules[rule] && names.has(name))?.[1].get(name);
  return declarer?.(sizes, rules, place);
}

export function intervalType(
  { from, to }: IntervalFields,
  precision = DEFAULT_INTERVAL_PRECISION,
  scale = DEFAULT_FRACTION_DIGITS,
): SqlType {
  const first = INTERVAL_FIELDS.indexOf(from);
  const last = INTERVAL_FIELDS.indexOf(to);
  if (first < 0 || first > last || (first <= 1 && last > 1)) {
    fail('22006', `An interval cannot run from ${from} to ${to}`);
  }
  const most = from === 'SECOND' ? MAX_SECOND_PRECISION : MAX_INTERVAL_PRECISION;
  return {
    kind: 'INTERVAL',
    precision: lengthOf({ precision }, 0, most),
    scale: to === 'SECOND' ? fractionDigits(scale) : 0,
    fields: { from, to },
  };
}
