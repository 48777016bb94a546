import { notFound, spellName } from '../../catalog/lookup.ts';
import type {
  Column,
  Constraint,
  ForeignKey,
  Index,
  KeyConstraint,
  Table,
  UserType,
} from '../../catalog/objects.ts';
import { nextSystemName, nextSystemNumber } from '../../catalog/generated-names.ts';
import { hasSameColumns, primaryKeyOf } from '../../catalog/table-layout.ts';
import { fullName } from '../../catalog/script/spelling.ts';
import { quoteText, spellIdentifier } from '../../syntax/identifiers.ts';
import type { Expression } from '../../syntax/tree/expression.ts';
import type { Identifier } from '../../syntax/tree/names.ts';
import type {
  ColumnDefinition,
  Constraint as Written,
  ForeignKeyConstraint,
  ReferentialAction,
} from '../../syntax/tree/table-definition.ts';
import { at, fail } from '../../types/errors.ts';
import { familyOf } from '../../types/family.ts';
import { isPeriodColumn, refreshNullable } from './columns.ts';
import type { Edit } from './edit.ts';
import { keyColumns, placeIndex, removeIndex } from './indexes.ts';
import { columnOf, columnsOf, constraintName, unknownSchema } from './names.ts';
import { storeCheck } from './stored-expressions.ts';

/** A constraint as it was written, with the name that it will have. */
export interface NamedConstraint {
  readonly written: Written;
  readonly name: string;
  /** The column in whose definition it stood. */
  readonly within?: Identifier;
}

export function nameConstraint(
  edit: Edit,
  table: Table,
  written: Written,
  within?: Identifier,
): NamedConstraint {
  const stem = written.kind === 'primary-key' ? 'PK' : written.kind === 'foreign-key' ? 'FK' : 'CT';
  return { written, within, name: constraintName(edit.context, table.schema, written.name, stem) };
}

function requireFreeName({ schema }: Table | UserType, name: string): void {
  if (schema.constraintHolders.has(name))
    fail('42504', `There already is a constraint named ${name}`);
}

export function reserveName(edit: Edit, holder: Table | UserType, name: string): void {
  requireFreeName(holder, name);
  edit.put(holder.schema.constraintHolders, name, holder);
}

function isCheck({ kind }: Constraint): boolean {
  return kind === 'check' || kind === 'not-null';
}

/** HSQLDB takes a number of the series of generated names each time that it compiles a check. */
export function skipNumbersOfChecks({ catalog }: Edit, table: Table): void {
  catalog.lastSystemNumber += table.constraints.filter(isCheck).length;
}

function attach(edit: Edit, table: Table, constraint: Constraint): void {
  reserveName(edit, table, constraint.name);
  if (isCheck(constraint)) nextSystemNumber(edit.catalog);
  const position = constraint.kind === 'primary-key' ? 0 : table.constraints.length;
  edit.set(table, 'constraints', table.constraints.toSpliced(position, 0, constraint));
}

function indexFor({ catalog }: Edit, name: string, columns: Column[], unique: boolean): Index {
  const named = catalog.rules.systemIndexNames;
  return { name: named ? name : nextSystemName(catalog, `IDX_${name}`), columns, unique };
}

function keyOn(table: Pick<Table, 'constraints'>, columns: Column[]): KeyConstraint | undefined {
  return table.constraints.find(
    (each): each is KeyConstraint =>
      (each.kind === 'primary-key' || each.kind === 'unique') &&
      hasSameColumns(each.columns, columns),
  );
}

function refusePeriodColumns(columns: readonly Column[]): void {
  if (columns.some(isPeriodColumn)) fail('42517', "A period's column cannot be in a key");
}

function addPrimaryKey(edit: Edit, table: Table, name: string, columns: Column[]): void {
  if (primaryKeyOf(table)) fail('42532', `The table ${table.name} already has a primary key`);
  const index = indexFor(edit, name, columns, true);
  attach(edit, table, { kind: 'primary-key', name, columns, index });
  edit.set(table, 'indexes', table.indexes.toSpliced(0, 1, index));
  for (const column of columns) refreshNullable(edit, table, column);
}

function addUnique(edit: Edit, table: Table, name: string, columns: Column[]): void {
  refusePeriodColumns(columns);
  requireFreeName(table, name);
  if (keyOn(table, columns)) fail('42522', 'These columns already have a unique constraint');
  const index = indexFor(edit, name, columns, true);
  attach(edit, table, { kind: 'unique', name, columns, index });
  placeIndex(edit, table, index);
}

export function addNotNull(edit: Edit, table: Table, name: string, column: Column): void {
  attach(edit, table, { kind: 'not-null', name, column });
  refreshNullable(edit, table, column);
}

function isNotNullTest(condition: Expression): boolean {
  const negated = condition.kind === 'not';
  const test = negated ? condition.operand : condition;
  return test.kind === 'is-null' && test.negated !== negated && test.operand.kind === 'column';
}

function addCheck(edit: Edit, table: Table, named: NamedConstraint, written: Expression): void {
  const { name, within } = named;
  const condition = storeCheck(edit, written, { row: table });
  const columns = condition.references.flatMap(({ column }) => column ?? []);
  const other = within && columns.find((column) => column.name !== within.name);
  if (other) fail('42501', `A check on the column ${within.name} cannot use ${other.name}`);
  if (isNotNullTest(written) && columns.length === 1) addNotNull(edit, table, name, columns[0]);
  else attach(edit, table, { kind: 'check', name, condition });
}

/** MySQL's ENUM is a VARCHAR that a check holds to the listed values. */
export function addEnumCheck(
  edit: Edit,
  table: Table,
  { name, enumValues }: ColumnDefinition,
): void {
  if (!enumValues) return;
  const text = `${fullName(table)}.${spellIdentifier(name.name)} IN(${enumValues.map(quoteText).join(',')})`;
  const condition = { text, references: [{ object: table, column: columnOf(table, name) }] };
  attach(edit, table, { kind: 'check', name: nextSystemName(edit.catalog, 'CT'), condition });
}

/** An unqualified parent is in the child's schema. */
function parentOf(edit: Edit, table: Table, { table: name }: ForeignKeyConstraint): Table {
  const schema = name.schema === undefined ? table.schema : edit.catalog.schemas.get(name.schema);
  if (!schema) return unknownSchema(name.schema ?? '', name);
  const parent = schema.relations.get(name.name) ?? notFound(spellName(name), name);
  if (parent.kind === 'table') return parent;
  return fail('42529', `${name.name} is no table, and so has no key to refer to`, name);
}

function checkActions(edit: Edit, columns: Column[], actions: ReferentialAction[]): void {
  for (const { name, generation, nullable, default: value, domain } of columns) {
    if (generation?.kind === 'expression' && actions.some((each) => each !== 'NO ACTION')) {
      fail('42524', `A foreign key cannot change the generated column ${name}`);
    }
    if (actions.includes('SET DEFAULT') && !value && !domain?.default) {
      fail('42521', `SET DEFAULT needs a default for the column ${name}`);
    }
    if (actions.includes('SET NULL') && !nullable && !edit.loading) {
      fail('42520', `SET NULL needs the column ${name} to allow NULL`);
    }
  }
}

function addForeignKey(
  edit: Edit,
  table: Table,
  name: string,
  written: ForeignKeyConstraint,
): void {
  if (written.match === 'PARTIAL') fail('0A501', 'MATCH PARTIAL is not supported');
  const parent = parentOf(edit, table, written);
  const own = keyColumns(table, written.columns);
  const referenced = written.referenced
    ? columnsOf(parent, written.referenced)
    : (primaryKeyOf(parent)?.columns ?? []);
  if (own.length !== referenced.length) {
    fail('42593', `The foreign key has ${own.length} columns, but its target ${referenced.length}`);
  }
  const [onDelete, onUpdate] = [written.onDelete, written.onUpdate].map((action) =>
    action === 'RESTRICT' ? 'NO ACTION' : action,
  );
  refusePeriodColumns(own);
  checkActions(edit, own, [onDelete, onUpdate]);
  if ((parent.storage === 'TEMPORARY') !== (table.storage === 'TEMPORARY')) {
    fail('42524', 'A foreign key cannot link a temporary table with a lasting one');
  }
  const key =
    keyOn(parent, referenced) ??
    fail('42529', `${parent.name} has no primary key or unique constraint on these columns`);
  const columns = key.columns.map((column) => own[referenced.indexOf(column)]);
  const isTwin = (other: Constraint): boolean =>
    other.kind === 'foreign-key' &&
    other.key === key &&
    other.columns.every((column, position) => column === columns[position]);
  requireFreeName(table, name);
  if (table.constraints.some(isTwin)) fail('42528', 'The table already has this foreign key');
  columns.forEach(({ name: column, type }, position) => {
    if (familyOf(type) === familyOf(key.columns[position].type)) return;
    fail('42562', `The type of ${column} does not match that of ${key.columns[position].name}`);
  });
  edit.context.authorize('REFERENCES', parent, key.columns);
  const forward = parent.schema !== table.schema || (parent.serial ?? 0) > (table.serial ?? 0);
  const index = indexFor(edit, name, columns, false);
  // HSQLDB also names the parent's side of the link.
  nextSystemNumber(edit.catalog);
  const link = { table, columns, index, parent, key, forward, match: written.match };
  const foreignKey: ForeignKey = { kind: 'foreign-key', name, ...link, onDelete, onUpdate };
  attach(edit, table, foreignKey);
  placeIndex(edit, table, index);
  edit.set(parent, 'referencedBy', [...parent.referencedBy, foreignKey]);
}

/** For a table with rows, the caller first reshapes it and asks for a check. */
export function addConstraint(edit: Edit, table: Table, named: NamedConstraint): void {
  const { written, name } = named;
  at(written, () => {
    switch (written.kind) {
      case 'primary-key':
        return addPrimaryKey(edit, table, name, keyColumns(table, written.columns));
      case 'unique-key':
        return addUnique(edit, table, name, keyColumns(table, written.columns));
      case 'not-null':
        return addNotNull(edit, table, name, columnOf(table, written.column));
      case 'check':
        return addCheck(edit, table, named, written.condition);
      default:
        return addForeignKey(edit, table, name, written);
    }
  });
}

/** The columns of its own table that a constraint involves. */
export function constrainedColumns(constraint: Constraint): Column[] {
  if (constraint.kind === 'not-null') return [constraint.column];
  if (constraint.kind !== 'check') return constraint.columns;
  return constraint.condition.references.flatMap(({ column }) => column ?? []);
}

export function refuseReferenced(what: string, { name, table }: ForeignKey): never {
  return fail('42533', `The foreign key ${name} of ${table.name} refers to ${what}`);
}

/** With `cascade`, the foreign keys that refer to a key go with it. */
export function dropConstraint(
  edit: Edit,
  table: Table,
  constraint: Constraint,
  cascade: boolean,
): void {
  if (!table.constraints.includes(constraint)) return;
  for (const child of table.referencedBy.filter(({ key }) => key === constraint)) {
    if (!cascade) refuseReferenced(constraint.name, child);
    dropConstraint(edit, child.table, child, false);
  }
  if ('index' in constraint) removeIndex(edit, table, constraint.index);
  const others = <Each>(list: Each[]): Each[] => list.filter((each) => each !== constraint);
  edit.set(table, 'constraints', others(table.constraints));
  edit.remove(table.schema.constraintHolders, constraint.name);
  if (constraint.kind === 'foreign-key') {
    edit.set(constraint.parent, 'referencedBy', others(constraint.parent.referencedBy));
  }
  for (const column of constrainedColumns(constraint)) refreshNullable(edit, table, column);
}
