import type { Relation } from '../objects.ts';

export interface Updatability {
  readonly updatable: boolean;
  readonly insertable: boolean;
}

export function updatabilityOf(relation: Relation): Updatability {
  if (relation.kind === 'view') {
    const allows = relation.triggers.length > 0 ? undefined : relation.allows;
    return { updatable: allows !== undefined, insertable: allows === 'insert and update' };
  }
  const isWritable = relation.kind === 'table' && !relation.readOnly;
  return { updatable: isWritable, insertable: isWritable };
}
