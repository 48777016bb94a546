// The kinds of argument that functions take.
import { isTimeOfDay } from '../types/calendar.ts';
import {
  DOUBLE,
  INTEGER,
  isBinary,
  isBit,
  isDateTime,
  isExactNumber,
  isInteger,
  isNumber,
  isText,
  type SqlType,
  sqlType,
  TIMESTAMP,
  VARCHAR,
} from '../types/sql-type.ts';
import type { Parameter } from './signature.ts';

export const ANY_LENGTH_TEXT = sqlType('VARCHAR');
const ANY_LENGTH_BINARY = sqlType('VARBINARY');
export const TIMESTAMP_IN_SECONDS = sqlType('TIMESTAMP');
export const ZONED_TIMESTAMP = sqlType('TIMESTAMP WITH TIME ZONE', 0, TIMESTAMP.scale);

/** The type that holds a large object's whole content; any other type is itself. */
export function withoutLob(type: SqlType): SqlType {
  if (type.kind === 'CLOB') return ANY_LENGTH_TEXT;
  return type.kind === 'BLOB' ? ANY_LENGTH_BINARY : type;
}

/** A VARCHAR of a length that was worked out from another, where 0 is no limit. */
export function varcharOf(length: number): SqlType {
  return length === 0 ? VARCHAR : sqlType('VARCHAR', length);
}

export function isBytes(type: SqlType): boolean {
  return isBinary(type) || type.kind === 'UUID';
}

export function hasDate(type: SqlType): boolean {
  return isDateTime(type) && !isTimeOfDay(type);
}

/** Gives a bare NULL or `?` the type of the first argument that has one. */
export function likeOthers(parameter: Parameter, otherwise?: SqlType): Parameter {
  return { ...parameter, untyped: (known) => known[0] ?? otherwise };
}

export function untypedAs(untyped: SqlType | undefined, parameter: Parameter): Parameter {
  return { ...parameter, untyped };
}

export function either(first: Parameter, second: Parameter): Parameter {
  return {
    description: `${first.description} or ${second.description}`,
    untyped: first.untyped,
    accepts: (type) => first.accepts(type) || second.accepts(type),
    passedAs: (type) => (first.accepts(type) ? first : second).passedAs?.(type) ?? type,
  };
}

export const anything: Parameter = {
  description: 'a value',
  untyped: ANY_LENGTH_TEXT,
  accepts: () => true,
};

/** Passed as a string. */
export const text: Parameter = {
  description: 'text',
  untyped: ANY_LENGTH_TEXT,
  accepts: isText,
  passedAs: withoutLob,
};

export const shortText: Parameter = {
  ...text,
  description: 'CHARACTER or VARCHAR text',
  accepts: (type) => isText(type) && type.kind !== 'CLOB',
};

/** Passed as a Uint8Array. */
export const bytes: Parameter = {
  description: 'binary',
  untyped: ANY_LENGTH_BINARY,
  accepts: isBytes,
  passedAs: withoutLob,
};

export const bits: Parameter = { description: 'a bit string', accepts: isBit };

export const number: Parameter = { description: 'a number', untyped: DOUBLE, accepts: isNumber };

export const double: Parameter = { ...number, passedAs: () => DOUBLE };

/** A position or a size. It is passed as a JavaScript number, which may have a fraction. */
export const amount: Parameter = {
  ...number,
  untyped: INTEGER,
  passedAs: (type) => (type.kind === 'INTEGER' ? type : DOUBLE),
};

export const exactAmount: Parameter = {
  ...amount,
  description: 'an exact number',
  accepts: isExactNumber,
};

/** Passed as a JavaScript number. */
export const integer: Parameter = { ...amount, description: 'an integer', accepts: isInteger };

export const dateTime: Parameter = {
  description: 'a date or a time',
  untyped: TIMESTAMP,
  accepts: isDateTime,
};

export const dated: Parameter = {
  ...dateTime,
  description: 'a date or a timestamp',
  accepts: hasDate,
};

export const interval: Parameter = {
  description: 'an interval',
  accepts: ({ kind }) => kind === 'INTERVAL',
};

export const array: Parameter = {
  description: 'an array',
  accepts: ({ kind }) => kind === 'ARRAY',
};
