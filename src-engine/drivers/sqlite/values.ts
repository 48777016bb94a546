// SQLite keeps any value in any column. One that the column's type cannot hold is given as text.
import { toHex } from '../../types/bytes.ts';
import { fail } from '../../types/errors.ts';
import { toExact } from '../../types/exact.ts';
import {
  BIGINT,
  DOUBLE,
  isInteger,
  isNumber,
  type SqlType,
  sqlType,
} from '../../types/sql-type.ts';
import type { Exact, Present, Value } from '../../types/value.ts';
import { refuseNaN } from '../dialects/sqlite/spelling.ts';
import { isKeptAsText, parseType } from '../dialects/sqlite/types.ts';
import { bytesOf, holdsBytes, plainText } from '../dialects/values/plain-text.ts';
import { textReader } from '../dialects/values/read-text.ts';
import type { ColumnDescription } from '../driver.ts';
import { type Parameter, wholeCharacters } from '../remote/parameters.ts';
import type { Cell, Field } from './protocol.ts';

/** For an expression, whose type only its values tell. */
function typeOfValues(cells: readonly Cell[]): [string, SqlType] {
  const kinds = new Set(cells.filter((cell) => cell !== null).map((cell) => typeof cell));
  if (kinds.size === 0 || kinds.has('string')) return ['TEXT', sqlType('VARCHAR')];
  if (kinds.has('object')) return ['BLOB', sqlType('VARBINARY')];
  return kinds.has('number') ? ['REAL', DOUBLE] : ['INTEGER', BIGINT];
}

export function describeField(field: Field, firstCells: readonly Cell[]): ColumnDescription {
  const { name, database: schema, table, column } = field;
  const declared = parseType(field.type ?? '');
  const [typeName, type] =
    declared.kind === 'UNKNOWN'
      ? typeOfValues(firstCells)
      : [(field.type ?? '').replace(/\s*\(.*/, '').toUpperCase(), declared];
  return {
    label: name,
    typeName,
    // Every integer column holds 64 bits.
    type: isInteger(type) ? BIGINT : type,
    nullable: true,
    ...(schema && table && column && { origin: { schema, table, column } }),
  };
}

/** With `keepsBytes`, bytes stay bytes in a column of any type. */
export function cellReader(
  type: SqlType,
  keepsBytes: boolean,
): (cell: NonNullable<Cell>) => Present {
  const read = textReader(type);
  const [takesBytes, takesIntegers, takesDoubles] = [
    keepsBytes || holdsBytes(type),
    isInteger(type),
    type.kind === 'DOUBLE',
  ];
  return (cell) => {
    if (typeof cell === 'string') return read(cell);
    if (typeof cell === 'number') return takesDoubles ? cell : read(String(cell));
    if (typeof cell !== 'bigint')
      return takesBytes || (type.kind === 'UUID' && cell.length === 16)
        ? cell
        : `X'${toHex(cell)}'`;
    if (takesIntegers) return toExact(cell);
    return takesDoubles && BigInt(Number(cell)) !== cell ? String(cell) : read(String(cell));
  };
}

/** The binding would store a number beyond 32 bits as a REAL. */
export function cellOf(value: Parameter): Cell {
  if (Array.isArray(value)) return fail('42561', 'SQLite has no arrays');
  if (typeof value === 'boolean') return Number(value);
  if (typeof value !== 'number') return value;
  return (value | 0) !== value && Number.isSafeInteger(value) ? BigInt(value) : refuseNaN(value);
}

export function cellWriter(type: SqlType): (value: Value) => Cell {
  const text = plainText(type);
  let write: (value: Present) => Cell = (value) => wholeCharacters(text(value));
  if (holdsBytes(type)) write = bytesOf;
  else if (isInteger(type) || type.kind === 'BOOLEAN')
    write = (value) => cellOf(value as Exact | boolean);
  else if (type.kind === 'DOUBLE') write = (value) => refuseNaN(value as number);
  else if (isNumber(type) && !isKeptAsText(type)) write = (value) => cellOf(Number(text(value)));
  return (value) => {
    if (value === null || (value instanceof Uint8Array && type.kind !== 'UUID')) return value;
    return typeof value === 'string' ? wholeCharacters(value) : write(value);
  };
}
