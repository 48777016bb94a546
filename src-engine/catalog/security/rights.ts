import { type PrivilegeAction, TABLE_ACTIONS } from '../../syntax/tree/access.ts';
import type { Column, SchemaObject } from '../objects.ts';
import { setRights } from './forget.ts';
import type { Grantee, Right } from './grantees.ts';

/** What ALL PRIVILEGES means for an object. */
export function actionsOn({ kind }: SchemaObject): readonly PrivilegeAction[] {
  if (kind === 'table' || kind === 'view' || kind === 'computed') return TABLE_ACTIONS;
  return kind === 'function' || kind === 'procedure' ? ['EXECUTE'] : ['USAGE'];
}

/** Adds a right, merged with what the same grantor has given. A new filter replaces the old. */
export function addRight(grantee: Grantee, object: SchemaObject, added: Right): void {
  const rights = grantee.rights.get(object) ?? [];
  const isAkin = ({ grantor, action }: Right): boolean =>
    grantor === added.grantor && action === added.action;
  const filter = added.filter ?? rights.find(isAkin)?.filter;
  const twin = rights.find((right) => isAkin(right) && right.grantable === added.grantable);
  const before = twin ? twin.columns : [];
  const columns = before && added.columns && [...new Set([...before, ...added.columns])];
  const others = rights.filter((right) => right !== twin);
  setRights(grantee, object, [
    ...others.map((right) => (isAkin(right) ? { ...right, filter } : right)),
    { ...added, columns, filter },
  ]);
}

/** Takes back what a grantor gave. If `removed.grantable`, only the option to pass it on. */
export function removeRight(grantee: Grantee, object: SchemaObject, removed: Right): void {
  const rights = grantee.rights.get(object) ?? [];
  const all = 'columns' in object ? (object.columns ?? []) : [];
  const isHit = ({ grantor, action, grantable }: Right): boolean =>
    grantor === removed.grantor && action === removed.action && (grantable || !removed.grantable);
  const rest = ({ columns = all }: Right): Column[] =>
    columns.filter((column) => removed.columns?.includes(column) === false);
  setRights(
    grantee,
    object,
    rights.map((right) => (isHit(right) ? { ...right, columns: rest(right) } : right)),
  );
  if (!removed.grantable) return;
  for (const right of rights.filter(isHit))
    addRight(grantee, object, { ...right, grantable: false });
}
