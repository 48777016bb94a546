import { avoidName } from '../../catalog/generated-names.ts';
import {
  notFound,
  objectsOf,
  spellName,
  triggersOf,
  userSchemas,
  schemaOf,
} from '../../catalog/lookup.ts';
import type { Column, Schema, SchemaObject, StoredSql, Table } from '../../catalog/objects.ts';
import type { Routine } from '../../catalog/routines.ts';
import { requireAdmin } from '../../catalog/security/checks.ts';
import type { Rename } from '../../syntax/tree/definition.ts';
import type { Identifier } from '../../syntax/tree/names.ts';
import { fail } from '../../types/errors.ts';
import { type TypeChange, changedType } from './column-types.ts';
import type { Edit } from './edit.ts';
import { findUserIndex } from './indexes.ts';
import {
  alreadyExists,
  findColumn,
  refuseSystemSchema,
  requireChangeable,
  requireSameSchema,
  schemaToChange,
  stillUsed,
  unknownSchema,
} from './names.ts';
import { listOf, unlistRoutine } from './removal.ts';
import { dottedNames, respell } from './respelling.ts';
import { findTargets, targetsOf } from './targets.ts';

type Respelling = (sql: StoredSql) => StoredSql;

/** Rewrites the expressions that an object holds, and the row filters of the rights on it. */
function respellExpressions(edit: Edit, object: SchemaObject, change: Respelling): void {
  const rewrite = <Key extends string>(holder: { [Each in Key]?: StoredSql }, key: Key): void => {
    const sql = holder[key];
    if (sql) edit.set(holder, key, change(sql));
  };
  if (object.kind === 'domain') {
    rewrite(object, 'default');
    for (const check of object.checks) rewrite(check, 'condition');
  }
  if (object.kind !== 'table') return;
  for (const each of object.constraints) if (each.kind === 'check') rewrite(each, 'condition');
  for (const column of object.columns) {
    rewrite(column, 'default');
    if (column.generation?.kind !== 'expression') continue;
    const expression = change(column.generation.expression);
    edit.set(column, 'generation', { kind: 'expression', expression });
  }
  for (const { rights } of edit.catalog.grantees.all) {
    for (const right of rights.get(object) ?? []) rewrite(right, 'filter');
  }
}

function requireUnused(edit: Edit, object: SchemaObject, position: Identifier): void {
  const [use] = edit.dependencies.outsideUsesOf(object);
  if (use) stillUsed(object.name, use.user, position);
}

export function renameColumn(edit: Edit, table: Table, column: Column, to: Identifier): void {
  if (findColumn(table, to.name)) alreadyExists(to);
  requireUnused(edit, table, to);
  const trigger = table.triggers.find(({ language, when }) => language === 'SQL' || when);
  if (trigger) stillUsed(table.name, trigger, to);
  const path = [table.schema.name, table.name];
  respellExpressions(edit, table, (sql) =>
    respell(sql, [...path, column.name], [...path, to.name]),
  );
  edit.set(column, 'name', to.name);
  edit.set(column, 'quoted', to.quoted);
}

/** A trigger's body may name its own table, and may use that name to qualify columns. */
function followInTriggers(edit: Edit, relation: SchemaObject, to: string): void {
  if (relation.kind !== 'table' && relation.kind !== 'view') return;
  const { schema, name } = relation;
  for (const trigger of relation.triggers) {
    for (const key of ['body', 'when'] as const) {
      const sql = trigger[key];
      if (!sql || (key === 'body' && trigger.language === 'JAVA')) continue;
      const names = dottedNames(sql.text).map((parts) => parts.map(({ text }) => text));
      if (!names.some(([first, second]) => first === schema.name && second === name)) continue;
      const isAmbiguous = name === schema.name || names.some((parts) => parts.join('.') === name);
      if (isAmbiguous) stillUsed(name, trigger);
      edit.set(
        trigger,
        key,
        respell(respell(sql, [name], [to], 2), [schema.name, name], [schema.name, to]),
      );
    }
  }
}

function renameRoutine(edit: Edit, routine: Routine, to: Identifier, specific: boolean): void {
  const { schema } = routine;
  const [use] = edit.dependencies.usesOf(routine);
  if (use) stillUsed(routine.name, use.user, to);
  if (specific) {
    const routines = [...schema.routines.values()].flat();
    if (routines.some(({ specificName }) => specificName === to.name)) alreadyExists(to);
    edit.set(routine, 'specificName', to.name);
    return;
  }
  unlistRoutine(edit, routine);
  edit.set(routine, 'name', to.name);
  edit.put(schema.routines, to.name, [...(schema.routines.get(to.name) ?? []), routine]);
}

function renameObject(edit: Edit, object: SchemaObject, to: Identifier): void {
  const { schema, name } = object;
  requireUnused(edit, object, to);
  if (object.kind === 'trigger') {
    if (triggersOf(schema).some((each) => each.name === to.name)) alreadyExists(to);
  } else {
    if (listOf(object).has(to.name)) alreadyExists(to);
    edit.rekey(listOf(object), name, to.name);
  }
  if (object.kind === 'table') {
    respellExpressions(edit, object, (sql) =>
      respell(sql, [schema.name, name], [schema.name, to.name], 3),
    );
  }
  followInTriggers(edit, object, to.name);
  edit.set(object, 'name', to.name);
  edit.set(object, 'quoted', to.quoted);
  retype(edit, object, (type) => {
    const { userType, collation } = type;
    if (object.kind === 'collation')
      return { ...type, collation: collation && { ...collation, name: to.name } };
    return userType && object.kind !== 'table' && object.kind !== 'view'
      ? { ...type, userType: { ...userType, name: to.name } }
      : type;
  });
}

/** Types name their domains and collations, so they too must follow a new name. */
function retype(edit: Edit, object: SchemaObject, change: TypeChange): void {
  if (object.kind === 'domain' || object.kind === 'distinct-type') {
    edit.set(object, 'type', changedType(object.type, change));
  } else if (object.kind === 'collation') {
    const { collation } = change({
      kind: 'VARCHAR',
      precision: 0,
      scale: 0,
      collation: object.collation,
    });
    if (collation) edit.set(object, 'collation', collation);
  } else if (object.kind === 'table' || object.kind === 'view') {
    for (const column of object.columns) edit.set(column, 'type', changedType(column.type, change));
  }
}

/** The text of views, routines and triggers is not rewritten, so none may involve the schema. */
function requireNoBodies(edit: Edit, schema: Schema, position: Identifier): void {
  for (const object of objectsOf(schema)) {
    for (const { user } of edit.dependencies.usesOf(object)) {
      if ('body' in user || user.kind === 'view')
        stillUsed(`the schema ${schema.name}`, user, position);
    }
  }
}

function renameSchema(edit: Edit, { object: { name }, to }: Rename): void {
  const { catalog } = edit;
  const schema = catalog.schemas.get(name.name) ?? unknownSchema(name.name, name);
  requireChangeable(edit.context, schema, name);
  if (catalog.schemas.has(to.name)) alreadyExists(to);
  refuseSystemSchema(to.name, to);
  requireNoBodies(edit, schema, name);
  const moved = <Named extends { schema?: string } | undefined>(named: Named): Named =>
    named?.schema === name.name ? { ...named, schema: to.name } : named;
  for (const object of userSchemas(catalog).flatMap(objectsOf)) {
    respellExpressions(edit, object, (sql) => respell(sql, [name.name], [to.name], 2));
    retype(edit, object, (type) => {
      const [userType, collation] = [moved(type.userType), moved(type.collation)];
      return userType === type.userType && collation === type.collation
        ? type
        : { ...type, userType, collation };
    });
    if (object.kind === 'synonym') edit.set(object, 'target', moved(object.target));
  }
  edit.rekey(catalog.schemas, name.name, to.name);
  edit.set(schema, 'name', to.name);
}

/** An index or a constraint. */
function renamePart<Holder>(
  edit: Edit,
  holders: Map<string, Holder>,
  part: { name: string },
  to: Identifier,
): void {
  if (holders.has(to.name)) alreadyExists(to);
  avoidName(edit.catalog, to.name);
  edit.rekey(holders, part.name, to.name);
  edit.set(part, 'name', to.name);
}

export function rename(edit: Edit, statement: Rename): void {
  const { context, catalog } = edit;
  const { object, to } = statement;
  const { type, name } = object;
  if (type === 'SCHEMA') return renameSchema(edit, statement);
  if (type === 'CATALOG') {
    requireAdmin(context);
    if (name.name !== catalog.name) fail('3D000', `There is no catalog ${name.name}`, name);
    return edit.set(catalog, 'name', to.name);
  }
  if (statement.ifExists && findTargets(context, object).length === 0) return undefined;
  const missing = (): never => notFound(spellName(name), name);
  if (type === 'TABLE') targetsOf(context, object);
  const schema = schemaToChange(context, name);
  const requireStaying = (): void => {
    schemaOf(context, to);
    requireSameSchema(schema, to);
  };
  if (type === 'INDEX') {
    schemaOf(context, to);
    const [, index] = findUserIndex(edit, name) ?? missing();
    requireStaying();
    return renamePart(edit, schema.indexHolders, index, to);
  }
  if (type === 'CONSTRAINT') {
    const holder = schema.constraintHolders.get(name.name) ?? missing();
    const parts = holder.kind === 'table' ? holder.constraints : holder.checks;
    const part = parts.find((each) => each.name === name.name) ?? missing();
    requireStaying();
    return renamePart(edit, schema.constraintHolders, part, to);
  }
  const targets = targetsOf(context, object);
  requireStaying();
  if ('parameters' in targets[0] && !object.specific && schema.routines.has(to.name))
    alreadyExists(to);
  for (const target of targets) {
    if ('parameters' in target) renameRoutine(edit, target, to, object.specific === true);
    else renameObject(edit, target, to);
  }
  return undefined;
}
