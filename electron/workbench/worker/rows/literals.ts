// From a value as the grid spells it, or as a person types it, to SQL.
import type { Dialect } from '../../../../src-engine/drivers/dialect.ts';
import { holdsBytes } from '../../../../src-engine/drivers/dialects/values/plain-text.ts';
import { digitsOf, textReader } from '../../../../src-engine/drivers/dialects/values/read-text.ts';
import type { TableColumn } from '../../../../src-engine/drivers/introspection.ts';
import { fromHex } from '../../../../src-engine/types/bytes.ts';
import { elementOf } from '../../../../src-engine/types/describe.ts';
import { fail } from '../../../../src-engine/types/errors.ts';
import {
  type SqlType,
  VARCHAR,
  isBit,
  isDateTime,
  isInteger,
  isNumber,
  isText,
  sqlType,
} from '../../../../src-engine/types/sql-type.ts';
import type { Present, Value } from '../../../../src-engine/types/value.ts';

export type TypedColumn = Pick<TableColumn, 'name' | 'type' | 'sqlType' | 'loose'>;

const ARRAY_ITEM = /(?:[A-Z]+ ?)?'((?:[^']|'')*)'[A-Z ()\d]*|[^,\s][^,]*/g;
const HEX = /^(?:0x|\\x)?([\da-f]*)$/i;
const NOT_FINITE = /^(NaN|-?Infinity)$/;

/** A string comes back for text, and for what the type cannot hold exactly. */
function valueOf(text: string, type: SqlType): Present {
  if (isText(type)) return text;
  const trimmed = text.trim();
  if (holdsBytes(type)) {
    const hex = HEX.exec(trimmed.replaceAll(/\s+/g, ''))?.[1];
    return hex === undefined || hex.length % 2 === 1 ? text : fromHex(hex);
  }
  const items = type.kind === 'ARRAY' ? /^ARRAY\[(.*)\]$/is.exec(trimmed)?.[1] : undefined;
  const value = items === undefined ? textReader(type)(trimmed) : arrayOf(items, elementOf(type));
  return typeof value === 'string' || value === undefined ? text : value;
}

function arrayOf(items: string, element: SqlType): Value[] | undefined {
  const values = Array.from(items.matchAll(ARRAY_ITEM), ([item, quoted]): Value => {
    if (quoted !== undefined) return valueOf(quoted.replaceAll("''", "'"), element);
    return /^(NULL|UNKNOWN)\s*$/i.test(item) ? null : valueOf(item, element);
  });
  return isText(element) || values.every((value) => typeof value !== 'string') ? values : undefined;
}

function literalOf(dialect: Dialect, text: string, type: SqlType): string {
  const value = valueOf(text, type);
  if (typeof value !== 'string') {
    // A bare number is exact in PostgreSQL, and so never equals a `real`.
    const isReal = dialect.name === 'postgres' && type.kind === 'DOUBLE';
    if (isReal) return dialect.quoteText(`${value as number}`);
    return dialect.literal(value, type.kind === 'BLOB' ? sqlType('VARBINARY') : type);
  }
  const isNumeral = digitsOf(text.trim()) !== undefined;
  if (isNumeral && isNumber(type) && dialect.name !== 'sqlite') return text.trim();
  return dialect.literal(text, isBit(type) && /^[01]*$/.test(text) ? type : VARCHAR);
}

/** For a value that is in the database, or that is only looked for. */
export function literal(dialect: Dialect, text: string | null, type: SqlType): string {
  return text === null ? 'NULL' : literalOf(dialect, text, type);
}

function objection(text: string, { sqlType: type, loose }: TypedColumn): string | null {
  if (typeof valueOf(text, type) !== 'string') return null;
  if (holdsBytes(type)) return 'takes bytes in hexadecimal';
  if (type.kind === 'BOOLEAN') return loose && /^-?\d+$/.test(text) ? null : 'takes TRUE or FALSE';
  if (!isNumber(type) || NOT_FINITE.test(text)) return null;
  if (digitsOf(text.trim()) === undefined) return 'takes a number';
  if (isInteger(type)) return 'takes a whole number';
  return loose ? null : `keeps only ${type.scale} digits after the point`;
}

/** For a value that is to be stored. One that a database might round or mistake is refused. */
export function storedLiteral(dialect: Dialect, text: string | null, column: TypedColumn): string {
  const problem = text !== null && objection(text, column);
  if (problem) fail('22018', `${column.name} ${problem}, so “${text.slice(0, 40)}” does not fit.`);
  return literal(dialect, text, column.sqlType);
}

/** The column's values as text. */
export function asText(dialect: Dialect, column: TypedColumn): string {
  const name = dialect.spellName(column.name);
  if (dialect.name === 'postgres') return `${name}::text`;
  if (isText(column.sqlType)) return name;
  return `CAST(${name} AS ${{ hsqldb: 'LONGVARCHAR', mysql: 'CHAR', sqlite: 'TEXT' }[dialect.name]})`;
}

/** The column in a form that can be compared: PostgreSQL's json, for one, cannot. */
export function comparable(dialect: Dialect, column: TypedColumn): string {
  const isOpaque =
    dialect.name === 'postgres'
      ? /^(json|xml|point|polygon|path|line|lseg|box|circle)\b/i.test(column.type)
      : /^json/i.test(column.type) && dialect.name === 'mysql';
  if (!isOpaque) return dialect.spellName(column.name);
  return `CAST(${dialect.spellName(column.name)} AS ${dialect.name === 'mysql' ? 'CHAR' : 'text'})`;
}

export function comparison(
  dialect: Dialect,
  column: TypedColumn,
  operator: string,
  text: string,
): string {
  const { sqlType: type } = column;
  const [name, value] = [comparable(dialect, column), literal(dialect, text, type)];
  if (dialect.name !== 'sqlite') return `${name} ${operator} ${value}`;
  // SQLite keeps a moment in any of several spellings, and converts nothing for a column without a type.
  if (isDateTime(type) && typeof valueOf(text, type) !== 'string')
    return `julianday(${name}) ${operator} julianday(${value})`;
  const isUntyped = /^(any)?$/i.test(column.type) && digitsOf(text) !== undefined;
  return isUntyped && operator === '='
    ? `${name} IN (${text}, ${dialect.quoteText(text)})`
    : `${name} ${operator} ${value}`;
}
