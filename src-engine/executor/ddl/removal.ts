import { emptySchema } from '../../catalog/catalog.ts';
import type { Use } from '../../catalog/dependencies.ts';
import { objectsOf } from '../../catalog/lookup.ts';
import type {
  Check,
  Column,
  Schema,
  SchemaObject,
  Table,
  UserType,
  View,
} from '../../catalog/objects.ts';
import type { Routine } from '../../catalog/routines.ts';
import { forgetObject } from '../../catalog/security/forget.ts';
import { initialSchemaOf } from '../../catalog/security/login.ts';
import { userIndexesOf } from '../../catalog/table-layout.ts';
import { mapTypes } from './column-types.ts';
import { dropConstraint, skipNumbersOfChecks } from './constraints.ts';
import type { Edit } from './edit.ts';

export function dropDomainCheck(edit: Edit, domain: UserType, check: Check): void {
  edit.remove(domain.schema.constraintHolders, check.name);
  edit.set(
    domain,
    'checks',
    domain.checks.filter((each) => each !== check),
  );
}

/** The list of its schema that holds an object which has its name to itself. */
export function listOf({ kind, schema }: SchemaObject): Map<string, SchemaObject> {
  switch (kind) {
    case 'sequence':
      return schema.sequences;
    case 'domain':
    case 'distinct-type':
      return schema.types;
    case 'synonym':
      return schema.synonyms;
    case 'collation':
      return schema.collations;
    case 'character-set':
      return schema.characterSets;
    default:
      return schema.relations;
  }
}

export function unlistRoutine(edit: Edit, routine: Routine): void {
  const { routines } = routine.schema;
  const others = (routines.get(routine.name) ?? []).filter((each) => each !== routine);
  if (others.length > 0) edit.put(routines, routine.name, others);
  else edit.remove(routines, routine.name);
}

/** Drops objects together with whatever cannot stand without them. */
export class Removal {
  readonly #edit: Edit;
  readonly #gone = new Set<SchemaObject>();

  constructor(edit: Edit) {
    this.#edit = edit;
  }

  remove(first: SchemaObject | readonly SchemaObject[]): void {
    const { dependencies } = this.#edit;
    const doomed = new Set([first].flat().filter((object) => !this.#gone.has(object)));
    const partial: Use[] = [];
    for (const object of doomed) {
      this.#gone.add(object);
      if (object.kind === 'table' || object.kind === 'view') {
        for (const trigger of object.triggers) doomed.add(trigger);
      }
      for (const use of dependencies.usesOf(object)) {
        if (use.check || use.holder) partial.push(use);
        else if (!this.#gone.has(use.user)) doomed.add(use.user);
      }
    }
    for (const use of partial) if (!this.#gone.has(use.user)) this.#detach(use);
    for (const object of doomed) this.#unlist(object);
    for (const object of doomed) if (object.kind === 'table') this.#edit.abandon(object);
  }

  /** The default schema is replaced by an empty one of the same name. */
  removeSchema(schema: Schema): void {
    const edit = this.#edit;
    const { catalog, context } = edit;
    this.remove(objectsOf(schema));
    const isDefault = schema === catalog.defaultSchema;
    if (isDefault) {
      edit.set(catalog, 'defaultSchema', emptySchema(schema.name, 'DBA'));
      edit.put(catalog.schemas, schema.name, catalog.defaultSchema);
    } else edit.remove(catalog.schemas, schema.name);
    for (const { state } of context.database.sessions) {
      if (state.schema !== schema) continue;
      const initial = initialSchemaOf(catalog, state.user);
      edit.set(state, 'schema', initial === schema ? catalog.defaultSchema : initial);
    }
    edit.onSuccess(() => forgetObject(catalog, schema));
  }

  #detach({ user, check, holder, object }: Use): void {
    const edit = this.#edit;
    if (check && user.kind === 'table') dropConstraint(edit, user, check, false);
    else if (check && user.kind === 'domain') dropDomainCheck(edit, user, check);
    else if (holder && user.kind === 'table') this.#detachColumn(user, holder, object);
  }

  /** The column keeps its values, and loses only what needed the object. */
  #detachColumn(table: Table, column: Column, object: SchemaObject): void {
    const edit = this.#edit;
    const { generation } = column;
    const needs = (sql: Column['default']): boolean =>
      sql?.references.some((each) => each.object === object) ?? false;
    if (needs(column.default)) edit.set(column, 'default', undefined);
    if (generation?.kind === 'expression' && needs(generation.expression)) {
      edit.set(column, 'generation', undefined);
    }
    const isObject = (named?: { schema?: string; name: string }): boolean =>
      named?.schema === object.schema.name && named.name === object.name;
    if (object.kind === 'collation') {
      edit.reshape(table).needsCheck = true;
      mapTypes(edit, table, (type) =>
        isObject(type.collation) ? { ...type, collation: undefined } : type,
      );
    } else if (object.kind === 'domain' || object.kind === 'distinct-type') {
      mapTypes(edit, table, (type) =>
        isObject(type.userType) ? { ...type, userType: undefined } : type,
      );
    }
  }

  #unlist(object: SchemaObject): void {
    const edit = this.#edit;
    edit.onSuccess(() => forgetObject(edit.catalog, object));
    if (object.kind === 'trigger') {
      const relation: Table | View = object.relation;
      edit.set(
        relation,
        'triggers',
        relation.triggers.filter((each) => each !== object),
      );
    } else if (object.kind === 'function' || object.kind === 'procedure') {
      unlistRoutine(edit, object);
    } else edit.remove(listOf(object), object.name);
    if (object.kind === 'domain')
      for (const check of object.checks) dropDomainCheck(edit, object, check);
    if (object.kind === 'table') this.#dismantle(object);
  }

  #dismantle(table: Table): void {
    const edit = this.#edit;
    const { schema, data, history } = table;
    for (const child of table.referencedBy) {
      if (!this.#gone.has(child.table)) dropConstraint(edit, child.table, child, false);
    }
    for (const index of userIndexesOf(table)) edit.remove(schema.indexHolders, index.name);
    for (const constraint of table.constraints) {
      edit.remove(schema.constraintHolders, constraint.name);
      if (constraint.kind !== 'foreign-key' || this.#gone.has(constraint.parent)) continue;
      const { parent } = constraint;
      skipNumbersOfChecks(edit, parent);
      edit.set(
        parent,
        'referencedBy',
        parent.referencedBy.filter((each) => each !== constraint),
      );
    }
    edit.onSuccess(() => {
      for (const session of edit.context.database.sessions) session.forgetRows(table);
      data.store.release?.();
      history?.store.release?.();
    });
  }
}
