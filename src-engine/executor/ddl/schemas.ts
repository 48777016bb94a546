import { emptySchema } from '../../catalog/catalog.ts';
import { objectsOf } from '../../catalog/lookup.ts';
import type { Schema, Table } from '../../catalog/objects.ts';
import { schemaDefinition } from '../../catalog/script/objects.ts';
import { requireRole } from '../../catalog/security/checks.ts';
import { forgetObject } from '../../catalog/security/forget.ts';
import { SYSTEM_LOBS } from '../../catalog/system-names.ts';
import type { CreateSchema } from '../../syntax/tree/definition.ts';
import type { Statement } from '../../syntax/tree/statement.ts';
import { at } from '../../types/errors.ts';
import { type NamedConstraint, addConstraint } from './constraints.ts';
import { createTable } from './create-table.ts';
import type { Edit } from './edit.ts';
import { alreadyExists, refuseSystemSchema, requireSameSchema } from './names.ts';

type RunElement = (edit: Edit, element: Statement) => void;

function ownerOf({ context, catalog, loading }: Edit, { owner }: CreateSchema): string {
  // A script could not name the user that loads it.
  const user = loading ? 'DBA' : context.state.user;
  const name = owner ? catalog.grantees.grantee(owner.name, owner).name : user;
  requireRole(context, 'CREATE_SCHEMA');

  return name;
}

/** A table's foreign key may refer to a table that comes later in the statement. */
function addElements(edit: Edit, schema: Schema, elements: Statement[], run: RunElement): void {
  const { state } = edit.context;
  const current = state.schema;
  const postponed: [Table, NamedConstraint][] = [];
  state.schema = schema;
  try {
    for (const element of elements) {
      if ('name' in element && typeof element.name === 'object')
        requireSameSchema(schema, element.name);
      at(element, () => {
        if (element.kind !== 'create-table') return run(edit, element);
        return createTable(edit, element, (...key) => postponed.push(key));
      });
    }
    for (const [table, key] of postponed) {
      edit.reshape(table).needsCheck = true;
      addConstraint(edit, table, key);
    }
  } catch (error) {
    for (const object of objectsOf(schema)) forgetObject(edit.catalog, object);
    throw error;
  } finally {
    state.schema = current;
  }
}

export function createSchema(edit: Edit, statement: CreateSchema, run: RunElement): void {
  const { catalog } = edit;
  const { name, elements } = statement;
  const owner = ownerOf(edit, statement);
  const existing = catalog.schemas.get(name.name);
  if (existing && edit.loading && existing === catalog.defaultSchema && !statement.ifNotExists) {
    edit.set(existing, 'owner', owner);
    return;
  }
  if (name.name !== SYSTEM_LOBS) refuseSystemSchema(name.name, name);
  if (existing) return statement.ifNotExists ? undefined : alreadyExists(name);
  const schema = emptySchema(name.name, owner);
  edit.put(catalog.schemas, schema.name, schema);
  addElements(edit, schema, elements, run);
  edit.log = elements.length > 0 ? 'checkpoint' : [schemaDefinition(schema)];
}
