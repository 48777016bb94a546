// The statements that make users and roles, and give them rights.
import type { Dialect } from '../../../../src-engine/drivers/dialect.ts';
import { fail } from '../../../../src-engine/types/errors.ts';
import type { WorkerSession } from '../task.ts';
import type { AccessChange } from '../tasks/structure-api.ts';
import { typedName } from './design.ts';

/** MySQL reports an account as `'name'@'host'`, and a person may type `name@host` or `name`. */
function granteeOf(dialect: Dialect, name: string): string {
  if (dialect.name !== 'mysql') return name === 'PUBLIC' ? name : dialect.spellName(name);
  const parts = /^'(.*)'@'(.*)'$/s.exec(name) ?? /^(.*)@([^@]*)$/s.exec(name);
  const words = parts ? parts.slice(1).filter((part, at) => at === 0 || part !== '') : [name];
  return words.map((word) => dialect.quoteText(word)).join('@');
}

async function objectOf(
  { connection: { dialect }, introspector }: WorkerSession,
  privilege: string,
  object: string,
): Promise<string> {
  if (dialect.name === 'mysql' && object === '*.*') return object;
  const schemas = (await introspector.schemas())
    .map(({ name }) => name)
    .filter((name) => object.startsWith(`${name}.`));
  const schema = schemas.at(-1) ?? fail('3F000', `There is no schema for ${object}`);
  const name = object.slice(schema.length + 1);
  if (dialect.name === 'mysql')
    return name === '*' ? `${dialect.spellName(schema)}.*` : dialect.spellTable({ schema, name });
  if (dialect.isLegacy) return dialect.spellTable({ schema, name });
  const isMeant = (each: { name: string }): boolean => each.name === name;
  const type = privilege === 'USAGE' ? (await introspector.types(schema)).find(isMeant) : undefined;
  const isSequence = (await introspector.sequences(schema)).some(isMeant);
  const kind =
    privilege === 'EXECUTE'
      ? 'ROUTINE'
      : (type?.kind.toUpperCase() ?? (isSequence || privilege === 'USAGE' ? 'SEQUENCE' : 'TABLE'));
  return `${kind} ${dialect.spellTable({ schema, name })}`;
}

export async function accessStatement(
  session: WorkerSession,
  change: AccessChange,
): Promise<string> {
  const { dialect } = session.connection;
  const isNew = change.kind === 'create-user' || change.kind === 'create-role';
  const grantee = granteeOf(dialect, isNew ? typedName(dialect, change.name) : change.name);
  const passwordWords = dialect.name === 'mysql' ? 'IDENTIFIED BY' : 'PASSWORD';
  switch (change.kind) {
    case 'create-user':
      return `CREATE USER ${grantee} ${passwordWords} ${dialect.quoteText(change.password)}`;
    case 'create-role':
      return `CREATE ROLE ${grantee}`;
    case 'set-password':
      return `ALTER USER ${grantee} ${dialect.name === 'hsqldb' ? 'SET ' : ''}${passwordWords} ${dialect.quoteText(change.password)}`;
    case 'drop':
      return `DROP ${change.isRole ? 'ROLE' : 'USER'} ${grantee}`;
    default: {
      const { kind, privilege, object, grantable } = change;
      const isRole = privilege === 'ROLE';
      const right = isRole
        ? granteeOf(dialect, object)
        : `${privilege} ON ${await objectOf(session, privilege, object)}`;
      if (kind === 'revoke')
        return `REVOKE ${right} FROM ${grantee}${dialect.name === 'hsqldb' && !dialect.isLegacy ? ' RESTRICT' : ''}`;
      if (grantable && dialect.isLegacy)
        fail('0A000', 'In HSQLDB 1.8, a right cannot be passed on.');
      return `GRANT ${right} TO ${grantee}${grantable ? ` WITH ${isRole ? 'ADMIN' : 'GRANT'} OPTION` : ''}`;
    }
  }
}
