import type { Relation } from '../objects.ts';

export interface Updatability {
  readonly updatable: boolean;
  readonly insertable: boolean;
}

export function updatabilityOf(relation: Relation): Updatability {
  if (relation.kind === 'view') return { updatable: false, insertable: false };
  const isWritable = relation.kind === 'table' && !relation.readOnly;
  return { updatable: isWritable, insertable: isWritable };
}
