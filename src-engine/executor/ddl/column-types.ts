import type { Relation } from '../../catalog/objects.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Edit } from './edit.ts';

export type TypeChange = (type: SqlType) => SqlType;

/** Applies a change to a type and to the type of its elements. */
export function changedType(type: SqlType, change: TypeChange): SqlType {
  const element = type.element && change(type.element);
  return change(element === type.element ? type : { ...type, element });
}

/** Changes the types of a relation's columns, and likewise of the views that show them. */
export function mapTypes(edit: Edit, relation: Relation, change: TypeChange): void {
  for (const user of [relation, ...edit.dependencies.allUsersOf(relation)]) {
    if (user !== relation && user.kind !== 'view') continue;
    for (const column of user.columns) {
      const type = changedType(column.type, change);
      if (type === column.type) continue;
      edit.set(column, 'type', type);
      if (!type.userType) edit.set(column, 'domain', undefined);
    }
  }
}
