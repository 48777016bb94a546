import { canCast } from './cast.ts';
import { clockType, combineParts, commonType, withCollationOf } from './combine.ts';
import type { SqlRules } from './environment.ts';
import { familyOf } from './family.ts';
import { failMismatch } from './messages.ts';
import {
  isBit,
  isDateTime,
  isLob,
  isNumber,
  isText,
  isZoned,
  type SqlType,
  sqlType,
  TIMESTAMP,
} from './sql-type.ts';

const DATE_LENGTH = 'YYYY-MM-DD'.length;

function withinFamily(left: SqlType, right: SqlType, rules: Readonly<SqlRules>): SqlType {
  const length = Math.max(left.precision, right.precision);
  switch (familyOf(left)) {
    case 'text':
      return withCollationOf(
        sqlType(isLob(left) || isLob(right) ? 'CLOB' : 'VARCHAR', length),
        left,
        right,
      );
    case 'bytes':
      if (isBit(left) && isBit(right)) return sqlType('BIT VARYING', length);
      if (left.kind === 'UUID' && right.kind === 'UUID') return left;
      return sqlType(left.kind === 'BINARY' ? 'BINARY' : 'VARBINARY', length);
    case 'date':
    case 'time':
      if (isZoned(left) === isZoned(right)) return commonType(left, right, rules);
      // HSQLDB gives the left side the zone, or the lack of one, that the right side has.
      return clockType(left, isZoned(right), Math.max(left.scale, right.scale));
    case 'array':
    case 'row':
      return combineParts(left, right, (a, b) => comparisonType(a, b, rules));
    default:
      return commonType(left, right, rules);
  }
}

/** A literal that is too long for a date is read as a timestamp. */
function dateTimeAgainstText(dateTime: SqlType, text: SqlType): SqlType {
  const hasClock = text.kind === 'CHARACTER' && text.precision > DATE_LENGTH;
  return dateTime.kind === 'DATE' && hasClock ? TIMESTAMP : dateTime;
}

const isFlag = (type: SqlType): boolean => type.kind === 'BOOLEAN' || isBit(type);

/** The type to which both sides are widened, to be compared. */
export function comparisonType(left: SqlType, right: SqlType, rules: Readonly<SqlRules>): SqlType {
  if (left === right || right.kind === 'UNKNOWN') return left;
  if (left.kind === 'UNKNOWN') return right;
  if (familyOf(left) === familyOf(right)) return withinFamily(left, right, rules);
  if (isDateTime(left) && !isZoned(left) && isText(right)) return dateTimeAgainstText(left, right);
  if (isDateTime(right) && !isZoned(right) && isText(left)) return dateTimeAgainstText(right, left);
  // Across families, one side is cast to the other's type: to a flag, else a number, else the left.
  const lenient = [left, right].find(isFlag) ?? [left, right].find(isNumber);
  const target = lenient ?? left;
  const allowed = lenient ? !rules.enforceTypes : !isDateTime(left);
  if (!allowed || !canCast(target === left ? right : left, target)) {
    failMismatch(left, right, 'compared');
  }
  return target;
}
