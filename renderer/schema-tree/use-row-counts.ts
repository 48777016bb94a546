import { useState } from 'react';
import { useTask } from '../host/use-task.ts';
import type { TreeNode } from './node.ts';
import { rowCounts } from './settings.ts';
import { useVersion } from './versions.ts';

interface Count {
  readonly version: number;
  /** Undefined for a table that the user may not read. */
  readonly rows: number | undefined;
}

/** Counts the tables that are in view, one at a time, so that the user's own statements get their turn. */
export function useRowCounts(
  connectionId: string,
  inView: readonly TreeNode[],
): (node: TreeNode) => number | undefined {
  const isOn = rowCounts.use();
  const version = useVersion(connectionId, 'rows');
  const [counts, setCounts] = useState<Readonly<Record<string, Count | undefined>>>({});
  const next = inView.find(
    ({ id, kind }) => isOn && kind === 'table' && counts[id]?.version !== version,
  );
  const request = next?.table
    ? { table: { schema: next.table.schema, name: next.table.name } }
    : null;
  const { value, pending } = useTask(connectionId, 'countRows', request, version);
  if (next && !pending) setCounts({ ...counts, [next.id]: { version, rows: value } });
  return ({ id }) => (isOn ? counts[id]?.rows : undefined);
}
