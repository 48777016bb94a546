import { joinBytes } from './bytes.ts';
import { commonType, widerStringKind, withCollationOf } from './combine.ts';
import { DEFAULT_LOB_LENGTH, MAX_LENGTH } from './declare.ts';
import { displaySize, elementOf } from './describe.ts';
import type { SqlRules } from './environment.ts';
import { fail } from './errors.ts';
import { familyOf } from './family.ts';
import { blobOf, clobOf } from './lob.ts';
import { failMismatch } from './messages.ts';
import { type Operation, operation } from './operation.ts';
import { arrayOf, isBit, isLob, isText, type SqlType, sqlType, VARCHAR } from './sql-type.ts';
import type { Value } from './value.ts';

const MAX_BITS = 1024;
const VARBINARY = sqlType('VARBINARY', VARCHAR.precision);

const joinStrings = (a: string, b: string): string => a + b;

/** The type that a parameter takes beside an operand. */
function parameterType(other: SqlType): SqlType {
  if (isLob(other)) return sqlType(other.kind, DEFAULT_LOB_LENGTH);
  if (isBit(other)) return sqlType('BIT VARYING', MAX_BITS);
  if (other.kind === 'BINARY' || other.kind === 'VARBINARY') return VARBINARY;
  return other.kind === 'ARRAY' ? other : VARCHAR;
}

function joinedType(left: SqlType, right: SqlType): SqlType {
  const kind = widerStringKind(left, right);
  const length = left.precision + right.precision;
  return sqlType(kind, isLob(left) || isLob(right) ? length : Math.min(length, MAX_LENGTH));
}

function textConcatenation(left: SqlType, right: SqlType): Operation {
  const [first, second] = [left, right].map((type) =>
    isText(type) ? type : sqlType('VARCHAR', displaySize(type)),
  );
  const type = withCollationOf(joinedType(first, second), first, second);
  if (type.kind !== 'CLOB') return operation(type, first, second, joinStrings);
  return operation(type, VARCHAR, VARCHAR, (a: string, b: string) => clobOf(a + b));
}

function bitConcatenation(left: SqlType, right: SqlType): Operation {
  const { kind, precision } = joinedType(left, right);
  if (precision > MAX_BITS && left.kind === 'BIT') {
    fail('42570', `A concatenation of BIT values has at most ${MAX_BITS} bits`);
  }
  return operation(sqlType(kind, Math.min(precision, MAX_BITS)), left, right, joinStrings);
}

function binaryConcatenation(left: SqlType, right: SqlType): Operation {
  const [first, second] = [left, right].map((type) => {
    if (type.kind === 'UUID') return type === left ? VARBINARY : sqlType('BINARY', type.precision);
    return isBit(type) ? sqlType('BINARY', Math.ceil(type.precision / 8)) : type;
  });
  const type = joinedType(first, second);
  const joinBlobs = (a: Uint8Array, b: Uint8Array): Value => blobOf(joinBytes(a, b));
  return operation(type, VARBINARY, VARBINARY, type.kind === 'BLOB' ? joinBlobs : joinBytes);
}

export function concatenation(
  first: SqlType,
  second: SqlType,
  rules: Readonly<SqlRules>,
): Operation {
  const left = first.kind === 'UNKNOWN' ? parameterType(second) : first;
  const right = second.kind === 'UNKNOWN' ? parameterType(first) : second;
  const families = [familyOf(left), familyOf(right)];
  if (families.includes('bytes') || families.includes('array')) {
    if (families[0] !== families[1]) failMismatch(left, right, 'concatenated', '42563');
    if (isBit(left) && right.kind === 'UUID') failMismatch(left, right, 'concatenated');
    if (isBit(left) && isBit(right)) return bitConcatenation(left, right);
    if (left.kind !== 'ARRAY') return binaryConcatenation(left, right);
    const element = commonType(elementOf(left), elementOf(right), rules);
    const type = arrayOf(element, Math.min(left.precision + right.precision, MAX_LENGTH));
    return operation(type, type, type, (a: Value[], b: Value[]) => a.concat(b));
  }
  const textCount = families.filter((family) => family === 'text').length;
  if (textCount < (rules.enforceTypes ? 2 : 1)) failMismatch(left, right, 'concatenated');
  return textConcatenation(left, right);
}
