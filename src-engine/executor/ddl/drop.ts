import { findSchemaOf, notFound, objectsOf, spellName } from '../../catalog/lookup.ts';
import type { Schema, SchemaObject } from '../../catalog/objects.ts';
import { dropGrantee } from '../../catalog/security/forget.ts';
import type { Drop } from '../../syntax/tree/definition.ts';
import { fail } from '../../types/errors.ts';
import { refuseReferenced } from './constraints.ts';
import { isLocalSchemaName } from './create-table.ts';
import type { Edit } from './edit.ts';
import { dropUserIndex, findUserIndex, requireAlterable } from './indexes.ts';
import { requireChangeable, schemaToChange, stillUsed, unknownSchema } from './names.ts';
import { Removal } from './removal.ts';
import { findTargets } from './targets.ts';
import { isAdmin } from '../../catalog/security/checks.ts';

function dropSchema(edit: Edit, { object: { name }, ifExists, cascade }: Drop): void {
  const schema = edit.catalog.schemas.get(name.name);
  if (!schema && !ifExists && !isAdmin(edit.context)) notFound(name.name, name);
  if (!schema) return ifExists ? undefined : unknownSchema(name.name, name);
  requireChangeable(edit.context, schema, name);
  if (!cascade && objectsOf(schema).length > 0) {
    fail('2B000', `The schema ${schema.name} is not empty. CASCADE drops what it holds`, name);
  }
  new Removal(edit).removeSchema(schema);
}

function dropUserOrRole(edit: Edit, type: 'USER' | 'ROLE', statement: Drop): void {
  const { name } = statement.object;
  if (statement.ifExists && !edit.catalog.grantees.find(name.name)) return;
  const dropSchemas = (schemas: Schema[]): void => {
    const removal = new Removal(edit);
    for (const schema of schemas) removal.removeSchema(schema);
    edit.settle();
  };
  dropGrantee(edit.context, type, name, statement.cascade ? dropSchemas : undefined);
}

function requireUnused(edit: Edit, targets: SchemaObject[], { object: { name } }: Drop): void {
  for (const target of targets) {
    const use = edit.dependencies.outsideUsesOf(target).find(({ user }) => !targets.includes(user));
    if (use) stillUsed(target.name, use.user, name);
    const child =
      target.kind === 'table' && target.referencedBy.find(({ table }) => table !== target);
    if (child) refuseReferenced(target.name, child);
  }
}

/** A domain can be taken from columns, but nothing else goes with it. */
function requireOnlyColumns(edit: Edit, domain: SchemaObject): void {
  const use = edit.dependencies.outsideUsesOf(domain).find(({ holder }) => !holder);
  if (use) stillUsed(domain.name, use.user);
}

export function dropsLocalTable({ object }: Drop): boolean {
  return object.type === 'TABLE' && isLocalSchemaName(object.name.schema);
}

function dropLocalTable({ context }: Edit, { object: { name }, ifExists }: Drop): void {
  const table = context.state.localTables.get(name.name);
  if (!table) return ifExists ? undefined : notFound(spellName(name), name);
  context.state.localTables.delete(name.name);
  context.forgetRows(table);
  context.forgetPlans();
}

export function drop(edit: Edit, statement: Drop): void {
  const { context } = edit;
  const { object, ifExists, cascade } = statement;
  const { type, name } = object;
  if (type === 'USER' || type === 'ROLE') return dropUserOrRole(edit, type, statement);
  if (type === 'SCHEMA') return dropSchema(edit, statement);
  if (dropsLocalTable(statement)) return dropLocalTable(edit, statement);
  if (ifExists && !findSchemaOf(context, name)) return undefined;
  if (name.schema === 'INFORMATION_SCHEMA') unknownSchema(`${name.schema} among the users'`, name);
  schemaToChange(context, name);
  const index = type === 'INDEX' ? findUserIndex(edit, name) : undefined;
  if (index) {
    requireAlterable(edit, index[0]);
    return dropUserIndex(edit, ...index);
  }
  const targets = findTargets(context, object);
  if (targets.length === 0) return ifExists ? undefined : notFound(spellName(name), name);
  if (!cascade) requireUnused(edit, targets, statement);
  if (targets[0].kind === 'domain') requireOnlyColumns(edit, targets[0]);
  return new Removal(edit).remove(targets);
}
