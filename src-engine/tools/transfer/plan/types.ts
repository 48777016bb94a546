import type { Dialect } from '../../../drivers/dialect.ts';
import { hsqldb } from '../../../drivers/dialects/hsqldb/dialect.ts';
import { isKeptAsText } from '../../../drivers/dialects/sqlite/types.ts';
import { holdsBytes } from '../../../drivers/dialects/values/plain-text.ts';
import type { TableColumn } from '../../../drivers/introspection.ts';
import {
  isDateTime,
  isDecimal,
  isNumber,
  isText,
  isZoned,
  type SqlType,
  sqlType,
} from '../../../types/sql-type.ts';
import type { SourceColumn } from './model.ts';

/** Ends the comment of a column whose type the database lacks, so that the type can come back. */
const TYPE_TAG = / ?\[hyperdesk: ([A-Z\d(), [\]]+)\]$/;
/** What PostgreSQL and SQLite hold in a column without a length. */
const UNLIMITED = 2 ** 30;

export function sourceColumn(column: TableColumn): SourceColumn {
  const tag = TYPE_TAG.exec(column.comment ?? '');
  const plain = { ...column, meaning: column.sqlType };
  if (!tag) return plain;
  try {
    const meaning = hsqldb.parseType(tag[1]);
    const fits = meaning.kind === 'OTHER' ? holdsBytes(column.sqlType) : isText(column.sqlType);
    return fits
      ? { ...column, meaning, loose: true, comment: column.comment?.slice(0, tag.index) }
      : plain;
  } catch {
    return plain;
  }
}

export interface TargetType {
  readonly type: string;
  readonly sqlType: SqlType;
  readonly comment: string | undefined;
  /** How its values differ from the source's, if they do. */
  readonly note?: string;
}

function declarationOf(meaning: SqlType, to: Dialect): string {
  const isUnlimited = /^(VARCHAR|VARBINARY)$/.test(meaning.kind) && meaning.precision === 0;
  return to.declareType(
    isUnlimited && to.name === 'hsqldb' ? { ...meaning, precision: UNLIMITED } : meaning,
  );
}

/** True when the target keeps the values as a text that does not sort as they do. */
export function becomesText(meaning: SqlType, to: Dialect): boolean {
  if (to.name === 'sqlite' && (isKeptAsText(meaning) || isZoned(meaning))) return true;
  return (
    !isText(meaning) && meaning.kind !== 'UUID' && isText(to.parseType(to.declareType(meaning)))
  );
}

function differenceOf(meaning: SqlType, held: SqlType, to: Dialect): string | undefined {
  if (becomesText(meaning, to) || (isText(held) && !isText(meaning))) return 'is kept as text';
  if (meaning.kind === 'OTHER' && held.kind !== 'OTHER')
    return 'is kept as the bytes of its Java objects';
  if (meaning.kind === 'TIMESTAMP WITH TIME ZONE' && to.name === 'postgres')
    return 'keeps each moment, but not its offset from UTC';
  const losesFraction =
    held.scale < meaning.scale && (isDateTime(held) || held.kind === 'INTERVAL');
  const losesDigits =
    isDecimal(held) &&
    held.precision > 0 &&
    (held.precision < meaning.precision || held.scale < meaning.scale);
  return losesFraction || losesDigits
    ? 'has fewer digits, and a value that needs more stops the table'
    : undefined;
}

/** `given` is a declaration that the user chose, or that the target's limits ask for. */
export function targetType(
  column: SourceColumn,
  { from, to, isFile }: { from: Dialect; to: Dialect; isFile: boolean },
  given?: string,
): TargetType {
  const { meaning } = column;
  // HSQLDB has no literal for a Java object.
  const isUnspellable = isFile && to.name === 'hsqldb' && meaning.kind === 'OTHER';
  const isKept = from === to && to.name !== 'hsqldb' && !column.userType;
  const type =
    given ??
    (isKept ? column.type : declarationOf(isUnspellable ? sqlType('VARBINARY') : meaning, to));
  let held = isKept && !given ? column.sqlType : to.parseType(type);
  if (held.kind === 'UNKNOWN') held = sqlType('VARCHAR');
  const isLost =
    (isText(held) && !isText(meaning) && !isNumber(meaning)) ||
    (meaning.kind === 'OTHER' && held.kind !== 'OTHER');
  const tag = isLost && !given ? `[hyperdesk: ${hsqldb.declareType(meaning)}]` : '';
  return {
    type,
    sqlType: held,
    comment: [column.comment, tag].filter(Boolean).join(' ') || undefined,
    note: given || (from === to && !isUnspellable) ? undefined : differenceOf(meaning, held, to),
  };
}
