import { notFound, spellName } from '../../catalog/lookup.ts';
import type { Generation, Schema, Table } from '../../catalog/objects.ts';
import { type Sequence, sequenceRange } from '../../catalog/sequence.ts';
import { resolveTypeName } from '../../planner/binder/type-names.ts';
import type { AlterSequence, CreateSequence } from '../../syntax/tree/definition.ts';
import type { SequenceOptions } from '../../syntax/tree/table-definition.ts';
import { fail } from '../../types/errors.ts';
import { toExact } from '../../types/exact.ts';
import { INTEGER, type SqlType } from '../../types/sql-type.ts';
import type { Exact } from '../../types/value.ts';
import type { Edit } from './edit.ts';
import { alreadyExists, schemaToChange } from './names.ts';

type Numbers = Pick<Sequence, 'start' | 'increment' | 'min' | 'max' | 'cycle' | 'next'>;

export function rangeOf(type: SqlType): { min: Exact; max: Exact } {
  return sequenceRange(type) ?? fail('42563', 'A sequence or an identity needs an integer type');
}

/** Without `current`, the numbers of a new sequence. */
function numbersFor(type: SqlType, options: SequenceOptions, current?: Numbers): Numbers {
  const range = rangeOf(type);
  const base = current ?? { ...range, start: 0, increment: 1, cycle: false, next: undefined };
  const choose = (written: bigint | null | undefined, absent: Exact, none = absent): Exact =>
    written === undefined ? absent : written === null ? none : toExact(written);
  const start = choose(options.start, base.start);
  const next = choose(options.restart, base.next ?? start, start);
  const min = choose(options.min, base.min, range.min);
  const max = choose(options.max, base.max, range.max);
  const inside = (value: Exact): boolean => value >= min && value <= max;
  if (min >= max || min < range.min || max > range.max || !inside(start) || !inside(next)) {
    fail('42597', `The sequence's values must lie between ${min} and ${max}, and fit its type`);
  }
  const increment = choose(options.increment, base.increment);
  return { start, next, min, max, increment, cycle: options.cycle ?? base.cycle };
}

function newSequence(
  schema: Schema,
  name: string,
  type: SqlType,
  options: SequenceOptions,
): Sequence {
  return { kind: 'sequence', schema, name, type, ...numbersFor(type, options) };
}

export function newIdentity(
  table: Table,
  type: SqlType,
  { always, options }: { always: boolean; options: SequenceOptions },
): Generation & { kind: 'identity' } {
  const sequence = { ...newSequence(table.schema, '', type, options), identityOf: table };
  return { kind: 'identity', always, sequence };
}

export function changeSequence(edit: Edit, sequence: Sequence, options: SequenceOptions): void {
  const before = { ...sequence };
  Object.assign(sequence, numbersFor(sequence.type, options, sequence));
  edit.onFailure(() => Object.assign(sequence, before));
}

export function createSequence(edit: Edit, { name, ifNotExists, options }: CreateSequence): void {
  const schema = schemaToChange(edit.context, name);
  const type = options.type ? resolveTypeName(options.type, edit.context).type : INTEGER;
  const sequence = newSequence(schema, name.name, { ...type, userType: undefined }, options);
  if (!schema.sequences.has(name.name)) edit.put(schema.sequences, name.name, sequence);
  else if (!ifNotExists) alreadyExists(name);
}

export function alterSequence(edit: Edit, { name, options }: AlterSequence): void {
  const sequence = schemaToChange(edit.context, name).sequences.get(name.name);
  changeSequence(edit, sequence ?? notFound(spellName(name), name), options);
}
