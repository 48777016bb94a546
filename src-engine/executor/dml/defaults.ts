import type { Column, Table, View } from '../../catalog/objects.ts';
import { passValue } from '../../catalog/sequence.ts';
import { converter } from '../../types/cast.ts';
import { rescale } from '../../types/exact.ts';
import type { Exact, Value } from '../../types/value.ts';
import { compileStored } from '../compile.ts';
import type { Context } from '../context.ts';
import { nextValue } from '../runtime/sequences.ts';

/** What DEFAULT stands for. It is NULL for a generated column, which is filled in later. */
export function compileDeclaredDefault(context: Context, column: Column): () => Value {
  const sql = column.generation ? undefined : (column.default ?? column.domain?.default);
  if (!sql) return () => null;
  const { evaluate } = compileStored(sql, context, {}, column.type);
  return () => evaluate([]);
}

/** For an identity or sequence column: makes a value for NULL, and takes note of any other. */
export function compileNumbering(
  context: Context,
  column: Column,
): ((given: Value) => Value) | undefined {
  const { generation, type } = column;
  if (generation?.kind !== 'identity' && generation?.kind !== 'sequence') return undefined;
  const { sequence } = generation;
  const assign = converter(sequence.type, type, 'assign', context);
  return (given) => {
    if (given === null) {
      const value = nextValue(context, sequence);
      return assign ? assign(value) : value;
    }
    if (generation.kind === 'identity') {
      const before = sequence.next;
      passValue(sequence, rescale(given as Exact, type.scale, 0, 'down'));
      if (sequence.next !== before) context.database.sequenceMoved(sequence);
    }
    return given;
  };
}

/** The value that a new row gets: the default, or the next identity or sequence value. */
export function compileDefault(
  context: Context,
  _table: Table | View,
  column: Column,
): () => Value {
  const number = compileNumbering(context, column);
  return number ? (): Value => number(null) : compileDeclaredDefault(context, column);
}
