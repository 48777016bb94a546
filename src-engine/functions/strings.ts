// Functions that measure, cut and search strings of characters, bytes or bits alike.
import { fail } from '../types/errors.ts';
import { BIGINT, isBit, isLob, isText, type SqlType, sqlType } from '../types/sql-type.ts';
import type { LobValue } from '../types/value.ts';
import type { FunctionDefinition } from './definition.ts';
import { checkLength } from './limits.ts';
import {
  amount,
  ANY_LENGTH_TEXT,
  bits,
  bytes,
  either,
  exactAmount,
  isBytes,
  text,
} from './parameters.ts';
import {
  builtIn,
  type Call,
  type FunctionTable,
  type Implementation,
  jdbcBuiltIn,
  optional,
  type Parameter,
} from './signature.ts';

type Units = string | Uint8Array;
type Sides = 'LEADING' | 'TRAILING' | 'BOTH';

const textOrBytes = either(text, bytes);
/** A large object is passed as it is, so that only the part that matters is read. */
const anyString: Parameter = { ...either(textOrBytes, bits), passedAs: undefined };
const anyText: Parameter = { ...text, passedAs: undefined };
const likeOtherString = (otherwise?: SqlType): Parameter => ({
  ...textOrBytes,
  untyped: (known) => known.find(isBytes) ?? (known.length > 0 ? ANY_LENGTH_TEXT : otherwise),
});

function measure(takes: Parameter, sizeOfUnit: (type: SqlType) => number): FunctionDefinition {
  return builtIn([takes], ({ types: [type] }) => {
    const size = sizeOfUnit(type);
    return { type: BIGINT, apply: ({ length }: Units) => Math.ceil(length * size) };
  });
}

function bitsInUnit(type: SqlType): number {
  if (isBit(type)) return 1;
  return isText(type) ? 16 : 8;
}

function varying(type: SqlType): SqlType {
  return type.kind === 'CHARACTER' ? { ...type, kind: 'VARCHAR', userType: undefined } : type;
}

function requireSameFamily(first: SqlType, second: SqlType): void {
  if (isText(first) !== isText(second)) {
    fail('42563', `This function cannot mix ${first.kind} with ${second.kind}`);
  }
}

function failNegativeLength(): never {
  return fail('22011', 'The length of a substring cannot be negative');
}

/** Makes a function that takes `count` units from a 0-based start, which may lie outside. */
function cutter(type: SqlType): (value: Units, start: number, count: number) => Units {
  if (isLob(type)) {
    return (value, start, count) => {
      if (count < 0) failNegativeLength();
      const from = Math.min(Math.max(start, 0), value.length);
      const to = Math.min(Math.max(start + count, from), value.length);
      return (value as unknown as LobValue<Units>).read(from, to - from);
    };
  }
  return (value, start, count) =>
    count < 0 ? failNegativeLength() : value.slice(Math.max(start, 0), Math.max(start + count, 0));
}

/** Oracle's SUBSTR counts a negative start from the end, and takes 0 for 1. */
function substring(followsDialect: boolean): FunctionDefinition {
  return builtIn([anyString, amount, optional(amount)], ({ types: [type], environment }) => {
    const cut = cutter(type);
    const fromEnd = followsDialect && environment.rules.syntaxOra && isText(type);
    return {
      type: type.kind === 'UUID' ? sqlType('VARBINARY', type.precision) : varying(type),
      apply(value: Units, position: number, count = Infinity) {
        const whole = Math.trunc(position);
        const start = fromEnd && whole <= 0 ? whole && value.length + whole : whole - 1;
        return cut(value, start, Math.trunc(count));
      },
    };
  });
}

function edge(side: 'left' | 'right'): FunctionDefinition {
  return jdbcBuiltIn([anyText, exactAmount], ({ types: [type] }) => {
    const cut = cutter(type);
    return {
      type: type.precision === 0 ? varying(type) : type,
      apply:
        side === 'left'
          ? (value: Units, count: number) => cut(value, 0, Math.trunc(count))
          : (value: Units, count: number) => cut(value, value.length - Math.trunc(count), Infinity),
    };
  });
}

/** From 1, and 0 if it is not found. The collation plays no part. */
function find(sought: Units, within: Units, position = 1): number {
  const start = Math.max(Math.trunc(position) - 1, 0);
  if (start + sought.length > within.length) return 0;
  if (typeof within === 'string') return within.indexOf(sought as string, start) + 1;
  return Buffer.from(within.buffer, within.byteOffset, within.length).indexOf(sought, start) + 1;
}

function search(apply: typeof find, ...more: Parameter[]): FunctionDefinition {
  return builtIn([likeOtherString(), likeOtherString(), ...more], ({ types, words }) => {
    requireSameFamily(types[0], types[1]);
    const inOctets = words.includes('OCTETS') && isText(types[0]);
    return { type: BIGINT, apply: inOctets ? (a: Units, b: Units) => 2 * apply(a, b) : apply };
  });
}

function overlay(value: Units, insert: Units, position: number, count = insert.length): Units {
  const start = Math.trunc(position) - 1;
  if (start < 0) fail('22011', 'The position to overlay must be at least 1');
  const head = value.slice(0, start);
  const tail = value.slice(Math.max(start + Math.trunc(count), 0));
  checkLength(head.length + insert.length + tail.length);
  if (typeof head === 'string') return head + (insert as string) + (tail as string);
  return new Uint8Array(Buffer.concat([head, insert, tail] as Uint8Array[]));
}

function overlayType(value: SqlType, insert: SqlType): SqlType {
  requireSameFamily(value, insert);
  const kind = [value, insert].find(isLob)?.kind ?? (isText(value) ? 'VARCHAR' : 'VARBINARY');
  const precision = value.precision && insert.precision && value.precision + insert.precision;
  return { kind, precision, scale: 0, collation: value.collation };
}

export function trimmer(sides: Sides): <Value extends Units>(value: Value, unit: Value) => Value {
  const leading = sides !== 'TRAILING';
  const trailing = sides !== 'LEADING';
  return (value, unit) => {
    if (unit.length !== 1) fail('22027', 'Exactly one character or byte can be trimmed');
    const unwanted = unit[0];
    let start = 0;
    let end = value.length;
    if (trailing) while (end > 0 && value[end - 1] === unwanted) end--;
    if (leading) while (start < end && value[start] === unwanted) start++;
    return value.slice(start, end) as typeof value;
  };
}

function trimming(sides: Sides, source: SqlType, unit?: SqlType): Implementation {
  const trim = trimmer(sides);
  const type = source.kind === 'UUID' ? sqlType('VARBINARY', source.precision) : varying(source);
  if (unit) requireSameFamily(source, unit);
  const blank = isText(source) ? ' ' : new Uint8Array(1);
  return { type, apply: unit ? trim : (value: Units) => trim(value, blank) };
}

/** TRIM names the character first, and the string last. */
function standardTrim({ types, words }: Call): Implementation {
  const sides = (words.find((word) => word !== 'FROM') ?? 'BOTH') as Sides;
  if (types.length === 1) return trimming(sides, types[0]);
  const { type, apply } = trimming(sides, types[1], types[0]);
  return { type, apply: (unit: never, value: never) => apply(value, unit) };
}

const trimmed = [likeOtherString(ANY_LENGTH_TEXT), optional(likeOtherString(ANY_LENGTH_TEXT))];
const overlaid = likeOtherString(ANY_LENGTH_TEXT);

export const STRING_FUNCTIONS: FunctionTable = {
  'CHARACTER_LENGTH CHAR_LENGTH LENGTH': measure(anyText, () => 1),
  'OCTET_LENGTH OCTETLENGTH': measure(anyString, (type) => bitsInUnit(type) / 8),
  'BIT_LENGTH BITLENGTH': measure(anyString, bitsInUnit),
  SUBSTRING: substring(false),
  SUBSTR: substring(true),
  LEFT: edge('left'),
  RIGHT: edge('right'),
  POSITION: search(find),
  LOCATE: search(find, optional(amount)),
  INSTR: search((within, sought, position) => find(sought, within, position), optional(amount)),
  OVERLAY: builtIn([overlaid, overlaid, amount, optional(amount)], ({ types }) => ({
    type: overlayType(types[0], types[1]),
    apply: overlay,
  })),
  INSERT: builtIn([overlaid, amount, amount, overlaid], ({ types }) => ({
    type: overlayType(types[0], types[3]),
    apply: (value: Units, position: number, count: number, insert: Units) =>
      overlay(value, insert, position, count),
  })),
  TRIM: builtIn(trimmed, standardTrim),
  LTRIM: builtIn(trimmed, ({ types }) => trimming('LEADING', types[0], types[1])),
  RTRIM: builtIn(trimmed, ({ types }) => trimming('TRAILING', types[0], types[1])),
};
