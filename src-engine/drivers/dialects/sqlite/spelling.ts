import { quoteIdentifier, quoteText } from '../../../syntax/identifiers.ts';
import { words } from '../../../syntax/keywords.ts';
import { toHex } from '../../../types/bytes.ts';
import { fail } from '../../../types/errors.ts';
import { isNumber, type SqlType } from '../../../types/sql-type.ts';
import type { Value } from '../../../types/value.ts';
import { spelling } from '../spelling.ts';
import { bytesOf, holdsBytes, plainText } from '../values/plain-text.ts';
import { isKeptAsText } from './types.ts';

const KEYWORDS = words(`
  ABORT ACTION ADD AFTER ALL ALTER ALWAYS ANALYZE AND AS ASC ATTACH AUTOINCREMENT BEFORE BEGIN BETWEEN
  BY CASCADE CASE CAST CHECK COLLATE COLUMN COMMIT CONFLICT CONSTRAINT CREATE CROSS CURRENT
  CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP DATABASE DEFAULT DEFERRABLE DEFERRED DELETE DESC DETACH
  DISTINCT DO DROP EACH ELSE END ESCAPE EXCEPT EXCLUDE EXCLUSIVE EXISTS EXPLAIN FAIL FALSE FILTER FIRST
  FOLLOWING FOR FOREIGN FROM FULL GENERATED GLOB GROUP GROUPS HAVING IF IGNORE IMMEDIATE IN INDEX
  INDEXED INITIALLY INNER INSERT INSTEAD INTERSECT INTO IS ISNULL JOIN KEY LAST LEFT LIKE LIMIT MATCH
  MATERIALIZED NATURAL NO NOT NOTHING NOTNULL NULL NULLS OF OFFSET ON OR ORDER OTHERS OUTER OVER
  PARTITION PLAN PRAGMA PRECEDING PRIMARY QUERY RAISE RANGE RECURSIVE REFERENCES REGEXP REINDEX RELEASE
  RENAME REPLACE RESTRICT RETURNING RIGHT ROLLBACK ROW ROWS SAVEPOINT SELECT SET TABLE TEMP TEMPORARY
  THEN TIES TO TRANSACTION TRIGGER TRUE UNBOUNDED UNION UNIQUE UPDATE USING VACUUM VALUES VIEW VIRTUAL
  WHEN WHERE WINDOW WITH WITHOUT
`);

export const SPELLING = spelling({
  quoteName: quoteIdentifier,
  spellName: (name) =>
    /^[a-z_]\w*$/i.test(name) && !KEYWORDS.has(name.toUpperCase()) ? name : quoteIdentifier(name),
  quoteText,
});

export function refuseNaN(value: number): number {
  return Number.isNaN(value) ? fail('22003', 'SQLite would store NaN as NULL') : value;
}

function doubleLiteral(value: number): string {
  if (!Number.isFinite(refuseNaN(value))) return value > 0 ? '9e999' : '-9e999';
  return /[.e]/.test(String(value)) ? String(value) : `${value}.0`;
}

export function literal(value: Value, type: SqlType): string {
  if (value === null) return 'NULL';
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (typeof value !== 'string') {
    if (type.kind === 'DOUBLE') return doubleLiteral(value as number);
    if (holdsBytes(type)) return `X'${toHex(bytesOf(value))}'`;
    if (isNumber(type) && !isKeptAsText(type)) return plainText(type)(value);
  }
  return quoteText(plainText(type)(value)).replaceAll('\0', "' || char(0) || '");
}
