import type { Comment } from '../../syntax/tree/definition.ts';
import type { Edit } from './edit.ts';
import { columnOf, requireChangeable } from './names.ts';
import { targetsOf } from './targets.ts';

export function comment(edit: Edit, { object, text }: Comment): void {
  for (const target of targetsOf(edit.context, object)) {
    requireChangeable(edit.context, target.schema, object.name);
    const column =
      object.column && (target.kind === 'table' || target.kind === 'view')
        ? columnOf(target, object.column)
        : undefined;
    edit.set(column ?? target, 'comment', text);
  }
}
