import type { ObjectName, TableSummary } from '../../electron/workbench/api.ts';
import type { Answer } from '../host/use-answer.ts';
import type { NodeKind } from './icons.ts';

/** One line of the tree. */
export interface TreeNode {
  readonly id: string;
  readonly kind: NodeKind;
  /** From 1. */
  readonly level: number;
  readonly label: string;
  readonly detail?: string;
  readonly tooltip?: string;
  /** Absent from a leaf. */
  readonly expanded?: boolean;
  /** Set on a schema's line. */
  readonly schema?: string;
  /** Set on a table's or a view's own line. */
  readonly table?: TableSummary;
  /** The table that the line is a part of, and for a column its name. */
  readonly owner?: TableSummary;
  readonly column?: string;
  /** Set when the line has a definition of its own, and can be dropped. */
  readonly object?: ObjectName;
}

export type Leaf = Omit<TreeNode, 'id' | 'level' | 'expanded'>;

/** The line that stands for children which are missing. */
export function noteFor(
  parentId: string,
  level: number,
  { value, error }: Answer<unknown> = {},
  emptiness = 'No tables',
): TreeNode {
  const label = error ?? (value ? emptiness : 'Loading…');
  return { id: `${parentId} note`, kind: error ? 'error' : 'note', level, label };
}

/** A folder with its leaves, or nothing if there are none. */
export function groupNodes(
  id: string,
  level: number,
  label: string,
  leaves: readonly Leaf[],
  expanded: boolean,
): TreeNode[] {
  if (leaves.length === 0) return [];
  const children = expanded
    ? leaves.map((leaf, index) => ({ ...leaf, id: `${id} ${index}`, level: level + 1 }))
    : [];
  return [{ id, kind: 'group', level, label, detail: `${leaves.length}`, expanded }, ...children];
}
