// Values as users of the library see and give them.
import { converter } from './cast.ts';
import type { Converter } from './conversion.ts';
import { elementOf, membersOf, typeName } from './describe.ts';
import type { TypeEnvironment } from './environment.ts';
import { fail } from './errors.ts';
import { toExact } from './exact.ts';
import { formatValue } from './format.ts';
import { isLobValue, kindOfLob, readWhole } from './lob.ts';
import {
  BOOLEAN,
  DOUBLE,
  INTEGER,
  isNumber,
  isText,
  type SqlType,
  sqlType,
  VARCHAR,
} from './sql-type.ts';
import type { BlobValue, Exact, Present, Value } from './value.ts';

export type JavaScriptValue =
  null | boolean | number | bigint | string | Uint8Array | JavaScriptValue[];

const WHOLE_NUMBER = sqlType('DECIMAL', 128);
const BYTES = sqlType('VARBINARY');
const OTHER = sqlType('OTHER');
const INSTANT = sqlType('TIMESTAMP WITH TIME ZONE', 0, 3);
const LOCAL_INSTANT = sqlType('TIMESTAMP', 0, 3);
/** What JDBC takes as a BOOLEAN besides TRUE and FALSE. */
const FLAGS = new Map(Object.entries({ 0: false, 1: true, N: false, Y: true }));

/** As ResultSet.getObject gives it. Nothing is rounded, and bytes are a copy. */
export function toJavaScript(value: Value, type: SqlType): JavaScriptValue {
  if (value === null || typeof value === 'string') return value;
  switch (type.kind) {
    case 'INTEGER':
    case 'VARCHAR':
    case 'BIGINT':
    case 'DOUBLE':
    case 'CHARACTER':
    case 'BOOLEAN':
    case 'SMALLINT':
    case 'TINYINT':
      return value as Exact | string | boolean;
    case 'BINARY':
    case 'VARBINARY':
    case 'OTHER':
      return new Uint8Array(value as Uint8Array);
    case 'BLOB':
      return new Uint8Array(readWhole(value as BlobValue));
    case 'ARRAY':
      return (value as Value[]).map((item) => toJavaScript(item, elementOf(type)));
    case 'ROW':
      return (value as Value[]).map((member, index) =>
        toJavaScript(member, membersOf(type)[index]),
      );
    default:
      return formatValue(value, type);
  }
}

function failInput(input: unknown, type: SqlType): never {
  const kind = Object.prototype.toString.call(input).slice('[object '.length, -1);
  return fail('42561', `A JavaScript ${kind} cannot be given for ${typeName(type)}`);
}

function arrayBinder(type: SqlType, environment: TypeEnvironment): (input: unknown) => Value {
  const bindElement = fromJavaScript(elementOf(type), environment);
  return (input) => {
    if (input === null || input === undefined) return null;
    return Array.isArray(input) ? Array.from(input, bindElement) : failInput(input, type);
  };
}

/**
 * Makes the conversion of a parameter to a type's kind and scale, as JDBC's setObject does. Lengths
 * are left for assignment to check. A Date is read in the session's zone.
 */
export function fromJavaScript(
  type: SqlType,
  environment: TypeEnvironment,
): (input: unknown) => Value {
  if (type.kind === 'ARRAY') return arrayBinder(type, environment);
  const converters = new Map<SqlType, Converter | null>();
  const convert = (value: Present, from: SqlType, to = type): Value => {
    let step = converters.get(from);
    if (step === undefined)
      converters.set(from, (step = converter(from, to, 'widen', environment)));
    return step ? step(value) : value;
  };

  function fromNumber(input: number): Value {
    if (type.kind === 'DOUBLE') return input;
    if (isText(type)) return convert(String(input), VARCHAR);
    if (type.kind === 'BOOLEAN') return input !== 0 && !Number.isNaN(input);
    if ((input | 0) === input)
      return type.kind === 'INTEGER' ? input | 0 : convert(input | 0, INTEGER);
    return Number.isSafeInteger(input) ? convert(input, WHOLE_NUMBER) : convert(input, DOUBLE);
  }

  function fromString(input: string): Value {
    if (type.kind === 'VARCHAR') return input;
    const flag = type.kind === 'BOOLEAN' ? FLAGS.get(input.toUpperCase()) : undefined;
    return flag ?? convert(input, VARCHAR);
  }

  function fromDate(input: Date): Value {
    const utc = input.getTime();
    if (Number.isNaN(utc)) fail('22007', 'The Date is invalid');
    const offset = environment.zoneOffset(Math.floor(utc / 1000));
    if (isText(type)) return convert(utc + offset * 1000, LOCAL_INSTANT);
    return convert({ utc, offset }, INSTANT);
  }

  return function bind(input): Value {
    if (typeof input === 'number') return fromNumber(input);
    if (typeof input === 'string') return fromString(input);
    if (input === null || input === undefined) return null;
    if (typeof input === 'bigint') return convert(toExact(input), WHOLE_NUMBER);
    if (typeof input === 'boolean')
      return isNumber(type) ? fromNumber(Number(input)) : convert(input, BOOLEAN);
    if (input instanceof Date) return fromDate(input);
    if (isLobValue(input)) {
      return type.kind === kindOfLob(input) ? (input as Present) : bind(readWhole(input));
    }
    if (!(input instanceof Uint8Array)) return failInput(input, type);
    return convert(new Uint8Array(input), type.kind === 'OTHER' ? OTHER : BYTES);
  };
}
