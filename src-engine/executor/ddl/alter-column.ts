import { nextSystemName } from '../../catalog/generated-names.ts';
import type { Column, Generation, StoredSql, Table } from '../../catalog/objects.ts';
import { passValue, sequenceRange } from '../../catalog/sequence.ts';
import { primaryKeyOf } from '../../catalog/table-layout.ts';
import { parseExpression } from '../../syntax/parse.ts';
import type {
  ColumnAlteration,
  ColumnDefinition,
  ReferentialAction,
  SequenceOptions,
} from '../../syntax/tree/table-definition.ts';
import { canCast } from '../../types/cast.ts';
import { sameType } from '../../types/describe.ts';
import { fail } from '../../types/errors.ts';
import { type SqlType, isDecimal } from '../../types/sql-type.ts';
import type { Exact } from '../../types/value.ts';
import {
  declaredType,
  domainOf,
  generationOf,
  hasRows,
  refreshNullable,
  requireSoleIdentity,
  takesNumbers,
} from './columns.ts';
import {
  addNotNull,
  dropConstraint,
  refuseReferenced,
  skipNumbersOfChecks,
} from './constraints.ts';
import type { Edit } from './edit.ts';
import { requireAlterable, requireIndexable } from './indexes.ts';
import { stillUsed } from './names.ts';
import { renameColumn } from './rename.ts';
import { changeSequence, rangeOf } from './sequences.ts';
import { storeDefault } from './stored-expressions.ts';
import { refreshViews } from './views.ts';

function refuseComputed(column: Column): void {
  if (column.generation && !takesNumbers(column)) {
    fail('42517', `The values of ${column.name} are generated, so it does not allow this`);
  }
}

function refuseKeyAction(table: Table, column: Column, action: ReferentialAction): void {
  for (const key of table.constraints) {
    if (key.kind !== 'foreign-key' || !key.columns.includes(column)) continue;
    if (key.onDelete === action || key.onUpdate === action) {
      fail('42533', `The foreign key ${key.name} must be able to ${action} in ${column.name}`);
    }
  }
}

function setDefault(edit: Edit, table: Table, column: Column, value?: StoredSql): void {
  if (!value) refuseKeyAction(table, column, 'SET DEFAULT');
  refuseComputed(column);
  edit.set(column, 'default', value);
}

function setNullable(edit: Edit, table: Table, column: Column, nullable: boolean): void {
  refuseComputed(column);
  const inKey = primaryKeyOf(table)?.columns.includes(column);
  const rules = table.constraints.filter(
    (each) => each.kind === 'not-null' && each.column === column,
  );
  if (nullable) {
    if (inKey && (rules.length > 0 || takesNumbers(column)))
      fail('42526', `${column.name} is in the primary key, and so cannot allow NULL`);
    for (const rule of rules) dropConstraint(edit, table, rule, false);
  } else if (rules.length === 0 && !takesNumbers(column)) {
    edit.reshape(table).needsCheck = true;
    addNotNull(edit, table, nextSystemName(edit.catalog, 'CT'), column);
  }
}

function setGeneration(edit: Edit, table: Table, column: Column, generation?: Generation): void {
  if (generation) {
    requireSoleIdentity(table, column);
    edit.reshape(table).needsCheck ||= column.nullable;
  }
  edit.set(column, 'generation', generation);
  refreshNullable(edit, table, column);
}

/** HSQLDB lets a column that others use change only between types whose values are stored alike. */
function isMinorChange(from: SqlType, to: SqlType): boolean {
  if (isDecimal(from) && isDecimal(to)) return from.scale === to.scale;
  if ([from, to].every(({ kind }) => kind === 'TINYINT' || kind === 'SMALLINT')) return true;
  const widens = to.precision >= from.precision;
  if (from.kind === 'CHARACTER' && to.kind === 'VARCHAR') return widens;
  if (from.kind === 'BINARY' && to.kind === 'VARBINARY') return widens;
  if (from.kind !== to.kind) return false;
  if (from.element && to.element) return isMinorChange(from.element, to.element);
  if (['CHARACTER', 'BINARY', 'BIT'].includes(to.kind)) return to.precision === from.precision;
  const sameFields = from.fields?.from === to.fields?.from && from.fields?.to === to.fields?.to;
  return sameFields && to.scale >= from.scale;
}

function requireUnused(edit: Edit, table: Table, column: Column): void {
  const use = edit.dependencies.usesOf(table).find((each) => each.column === column);
  if (use) stillUsed(`the column ${column.name}`, use.user);
  const keys = [...table.constraints, ...table.referencedBy];
  for (const key of keys.filter((each) => each.kind === 'foreign-key')) {
    if ([...key.columns, ...key.key.columns].includes(column)) refuseReferenced(column.name, key);
  }
}

function setType(edit: Edit, table: Table, column: Column, type: SqlType): void {
  const { context } = edit;
  const from = column.type;
  if (column.generation?.kind === 'expression')
    fail('42561', `The generated column ${column.name} keeps its type`);
  if (sameType(from, type)) return;
  refuseComputed(column);
  requireAlterable(edit, table);
  skipNumbersOfChecks(edit, table);
  if (hasRows(edit, table)) {
    if (!canCast(from, type)) fail('42561', `The values of ${column.name} cannot take this type`);
    // The conversion may depend on the session's time zone.
    if (from.kind !== type.kind) edit.log = 'checkpoint';
  }
  if (!isMinorChange(from, type)) requireUnused(edit, table, column);
  edit.reshape(table).needsCheck = true;
  edit.set(column, 'type', type);
  edit.set(column, 'domain', domainOf(context, type));
  if (table.constraints.some((each) => 'index' in each && each.columns.includes(column)))
    requireIndexable(column);
  if (!type.kind.startsWith('TIMESTAMP')) edit.set(column, 'onUpdate', undefined);
  if (column.default) {
    const { text } = column.default;
    edit.set(
      column,
      'default',
      storeDefault(edit, parseExpression(text, context.rules), type, text),
    );
  }
  if (takesNumbers(column)) retypeIdentity(edit, column);
  edit.settle();
  refreshViews(edit, table);
}

/** Bounds that were the old type's own become the new type's. */
function retypeIdentity(edit: Edit, { generation, type }: Column): void {
  const range = rangeOf(type);
  if (generation?.kind !== 'identity') return;
  const { sequence } = generation;
  const old = rangeOf(sequence.type);
  edit.set(sequence, 'type', type);
  changeSequence(edit, sequence, {
    min: sequence.min === old.min || sequence.min < range.min ? null : undefined,
    max: sequence.max === old.max || sequence.max > range.max ? null : undefined,
  });
}

function passExistingValues(edit: Edit, table: Table, column: Column): void {
  const { generation } = column;
  if (generation?.kind !== 'identity') return;
  const { context } = edit;
  const position = table.columns.indexOf(column);
  for (const row of context.dataOf(table).rows(context.transaction.view)) {
    if (row[position] !== null) passValue(generation.sequence, row[position] as Exact);
  }
}

/** An identity that the new definition does not mention is dropped. */
function redefine(edit: Edit, table: Table, column: Column, definition: ColumnDefinition): void {
  const { generation, constraints } = definition;
  if (
    column.generation?.kind === 'expression' ||
    (generation && !('options' in generation || 'sequence' in generation))
  ) {
    fail('42561', 'A generated column cannot be defined anew', definition);
  }
  const type = definition.type ? declaredType(edit, definition.type) : column.type;
  const isBare = generation?.kind === 'identity' && Object.keys(generation.options).length === 0;
  const keepsIdentity = isBare && !generation.always && column.generation?.kind === 'identity';
  const wasMinor = isMinorChange(column.type, type);
  if (!keepsIdentity && takesNumbers(column)) setGeneration(edit, table, column);
  if (definition.default) edit.set(column, 'default', undefined);
  setType(edit, table, column, type);
  if (generation && !keepsIdentity) {
    setGeneration(edit, table, column, generationOf(edit, table, generation, type));
    if (!wasMinor) passExistingValues(edit, table, column);
  }
  if (definition.default)
    setDefault(edit, table, column, storeDefault(edit, definition.default, type));
  if (constraints.some(({ kind }) => kind === 'not-null')) setNullable(edit, table, column, false);
  else if (definition.nullable) setNullable(edit, table, column, true);
}

function alterIdentity(
  edit: Edit,
  column: Column,
  options: SequenceOptions,
  always?: boolean,
): void {
  const { generation } = column;
  if (generation?.kind !== 'identity' && generation?.kind !== 'sequence') {
    return fail('42535', `${column.name} is not an identity column`);
  }
  changeSequence(edit, generation.sequence, options);
  if (generation.kind === 'identity' && always !== undefined)
    edit.set(generation, 'always', always);
}

export function alterColumn(
  edit: Edit,
  table: Table,
  column: Column,
  change: ColumnAlteration,
): void {
  switch (change.kind) {
    case 'rename':
      return renameColumn(edit, table, column, change.to);
    case 'set-default':
      return setDefault(edit, table, column, storeDefault(edit, change.value, column.type));
    case 'drop-default':
      return setDefault(edit, table, column);
    case 'set-nullable':
      return setNullable(edit, table, column, change.nullable);
    case 'set-type':
      return setType(edit, table, column, declaredType(edit, change.type));
    case 'redefine':
      return redefine(edit, table, column, change.column);
    case 'alter-identity':
      return alterIdentity(edit, column, change.options, change.always);
    case 'add-identity':
    case 'add-sequence': {
      if (column.generation || !sequenceRange(column.type)) {
        fail('42525', `${column.name} cannot become an identity column`, change);
      }
      const written =
        change.kind === 'add-identity'
          ? { ...change, kind: 'identity' as const }
          : { ...change, kind: 'sequence' as const };
      return setGeneration(edit, table, column, generationOf(edit, table, written, column.type));
    }
    default: {
      const applies =
        change.what === 'EXPRESSION'
          ? column.generation?.kind === 'expression'
          : takesNumbers(column);
      return applies ? setGeneration(edit, table, column) : undefined;
    }
  }
}
