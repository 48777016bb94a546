import { isTimeOfDay } from './calendar.ts';
import { elementOf, membersOf } from './describe.ts';
import type { SqlRules } from './environment.ts';
import { fail } from './errors.ts';
import { familyOf } from './family.ts';
import { fieldsOf, INTERVAL_FIELDS } from './interval.ts';
import { failMismatch } from './messages.ts';
import {
  arrayOf,
  DOUBLE,
  isBit,
  isDateTime,
  isInteger,
  isText,
  isZoned,
  rowOf,
  type SqlType,
  sqlType,
  type TypeKind,
} from './sql-type.ts';

/** Of two kinds of string, the later one here holds the values of both. */
const STRING_KINDS: readonly TypeKind[] = [
  'CHARACTER',
  'VARCHAR',
  'CLOB',
  'BIT',
  'BIT VARYING',
  'BINARY',
  'VARBINARY',
  'BLOB',
  'UUID',
];

export function widerStringKind(left: SqlType, right: SqlType): TypeKind {
  return STRING_KINDS[Math.max(STRING_KINDS.indexOf(left.kind), STRING_KINDS.indexOf(right.kind))];
}

export function withCollationOf(type: SqlType, left: SqlType, right: SqlType): SqlType {
  const collation = left.collation ?? right.collation;
  return collation ? { ...type, collation } : type;
}

function commonNumber(left: SqlType, right: SqlType): SqlType {
  if (left.kind === 'DOUBLE' || right.kind === 'DOUBLE') return DOUBLE;
  if (isInteger(left) && isInteger(right)) return left.precision > right.precision ? left : right;
  const scale = Math.max(left.scale, right.scale);
  const whole = Math.max(left.precision - left.scale, right.precision - right.scale);
  return sqlType('DECIMAL', whole + scale, scale);
}

function commonString(left: SqlType, right: SqlType): SqlType {
  if (left.kind === right.kind) return left.precision >= right.precision ? left : right;
  const kind = widerStringKind(left, right);
  if (kind === 'UUID') {
    if (isBit(left) || isBit(right)) failMismatch(left, right, 'combined');
    return left.kind === kind ? left : right;
  }
  const inBytes = isBit(left) !== isBit(right);
  const lengths = [left, right].map((type) =>
    inBytes && isBit(type) ? Math.ceil(type.precision / 8) : type.precision,
  );
  return withCollationOf(sqlType(kind, Math.max(...lengths)), left, right);
}

/** The time or timestamp type that is like `model` but for its zone and its scale. */
export function clockType(model: SqlType, zoned: boolean, scale: number): SqlType {
  const word = isTimeOfDay(model) ? 'TIME' : 'TIMESTAMP';
  return sqlType(zoned ? `${word} WITH TIME ZONE` : word, 0, scale);
}

function commonDateTime(left: SqlType, right: SqlType): SqlType {
  if (left.kind === right.kind) return left.scale >= right.scale ? left : right;
  const model = isTimeOfDay(left) ? right : left;
  const other = model === left ? right : left;
  if (model.kind === 'DATE' && isTimeOfDay(other)) failMismatch(left, right, 'combined');
  return clockType(model, isZoned(left) || isZoned(right), Math.max(left.scale, right.scale));
}

function commonInterval(left: SqlType, right: SqlType): SqlType {
  const positions = [left, right]
    .flatMap((type) => [fieldsOf(type).from, fieldsOf(type).to])
    .map((field) => INTERVAL_FIELDS.indexOf(field));
  return {
    kind: 'INTERVAL',
    precision: Math.max(left.precision, right.precision),
    scale: Math.max(left.scale, right.scale),
    fields: {
      from: INTERVAL_FIELDS[Math.min(...positions)],
      to: INTERVAL_FIELDS[Math.max(...positions)],
    },
  };
}

/** Joins two arrays' or two rows' types part by part. */
export function combineParts(
  left: SqlType,
  right: SqlType,
  combine: (left: SqlType, right: SqlType) => SqlType,
): SqlType {
  if (left.kind === 'ARRAY') {
    const capacity = Math.max(left.precision, right.precision);
    return arrayOf(combine(elementOf(left), elementOf(right)), capacity);
  }
  const others = membersOf(right);
  if (membersOf(left).length !== others.length) {
    fail('42564', `Rows of ${membersOf(left).length} and ${others.length} values do not match`);
  }
  return rowOf(membersOf(left).map((member, index) => combine(member, others[index])));
}

/** The type of a UNION's column, a CASE, a COALESCE or a VALUES list that has both types in it. */
export function commonType(left: SqlType, right: SqlType, _rules?: Readonly<SqlRules>): SqlType {
  if (left === right || right.kind === 'UNKNOWN') return left;
  if (left.kind === 'UNKNOWN') return right;
  if (isDateTime(left) && isDateTime(right)) return commonDateTime(left, right);
  if (left.kind === 'UUID' && isText(right)) return left;
  const family = familyOf(left);
  if (family !== familyOf(right)) failMismatch(left, right, 'combined');
  switch (family) {
    case 'number':
      return commonNumber(left, right);
    case 'text':
    case 'bytes':
      return commonString(left, right);
    case 'months':
    case 'seconds':
      return commonInterval(left, right);
    case 'array':
    case 'row':
      return combineParts(left, right, commonType);
    default:
      return left;
  }
}
