import { notFound, spellName } from '../../catalog/lookup.ts';
import type { Column, Table, UserType } from '../../catalog/objects.ts';
import type { AlterDomain, CreateDomain, CreateType } from '../../syntax/tree/definition.ts';
import type { CheckConstraint } from '../../syntax/tree/table-definition.ts';
import { at, fail } from '../../types/errors.ts';
import { declaredType } from './columns.ts';
import { reserveName } from './constraints.ts';
import type { Edit } from './edit.ts';
import { alreadyExists, constraintName, schemaToChange } from './names.ts';
import { dropDomainCheck } from './removal.ts';
import { storeCheck, storeDefault } from './stored-expressions.ts';

function addCheck(edit: Edit, domain: UserType, written: CheckConstraint): void {
  const name = constraintName(edit.context, domain.schema, written.name, 'CT');
  const domainValue = { slot: 0, type: domain.type };
  const condition = storeCheck(edit, written.condition, { domainValue });
  at(written, () => reserveName(edit, domain, name));
  edit.set(domain, 'checks', [...domain.checks, { kind: 'check', name, condition }]);
}

export function createUserType(edit: Edit, statement: CreateDomain | CreateType): void {
  const { name } = statement;
  const schema = schemaToChange(edit.context, name);
  const type = declaredType(edit, statement.type);
  if (type.userType) fail('42509', `${name.name} must be based on a built-in type`, statement.type);
  if (schema.types.has(name.name)) return statement.ifNotExists ? undefined : alreadyExists(name);
  const kind = statement.kind === 'create-domain' ? 'domain' : 'distinct-type';
  const userType: UserType = { kind, schema, name: name.name, type, checks: [] };
  if (statement.kind === 'create-domain') {
    if (statement.default) userType.default = storeDefault(edit, statement.default, type);
    for (const check of statement.constraints) addCheck(edit, userType, check);
  }
  edit.put(schema.types, name.name, userType);
}

function columnsOfDomain(edit: Edit, domain: UserType): [Table, Column][] {
  return edit.dependencies
    .usesOf(domain)
    .flatMap(({ user, holder }) =>
      user.kind === 'table' && holder?.domain === domain ? [[user, holder]] : [],
    );
}

export function alterDomain(edit: Edit, { name, action }: AlterDomain): void {
  const domain = schemaToChange(edit.context, name).types.get(name.name);
  if (domain?.kind !== 'domain') return notFound(spellName(name), name);
  switch (action.kind) {
    case 'set-default':
      return edit.set(domain, 'default', storeDefault(edit, action.value, domain.type));
    case 'drop-default':
      // The columns that had it through the domain keep it as their own.
      for (const [, column] of columnsOfDomain(edit, domain)) {
        if (!column.generation) edit.set(column, 'default', column.default ?? domain.default);
      }
      return edit.set(domain, 'default', undefined);
    case 'add-constraint':
      for (const [table] of columnsOfDomain(edit, domain)) edit.reshape(table).needsCheck = true;
      return addCheck(edit, domain, action.constraint);
    default: {
      const check = domain.checks.find((each) => each.name === action.name.name);
      return dropDomainCheck(edit, domain, check ?? notFound(action.name.name, action.name));
    }
  }
}
