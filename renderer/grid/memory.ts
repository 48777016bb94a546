import type { ResultColumn } from '../../electron/workbench/api.ts';
import type { TabName } from '../tabs/store.ts';
import { tabValues } from '../tabs/tab-values.ts';
import type { Selection } from './context.ts';

/** What a grid comes back to when its tab is shown again, or its query is run again. */
export interface Memory {
  readonly widths?: Readonly<Record<string, number>>;
  readonly pinned?: readonly string[];
  readonly view?: {
    readonly sql: string;
    readonly top: number;
    readonly left: number;
    readonly selection: Selection;
  };
}

const memories = tabValues<Memory & { readonly labels: string }>();

export function labelsOf(columns: readonly ResultColumn[]): string {
  return JSON.stringify(columns.map(({ label, typeName }) => [label, typeName]));
}

export function recall(tab: TabName, labels: string): Memory {
  const memory = memories.getState()[tab.id];
  return memory?.labels === labels ? memory : {};
}

export function remember(tab: TabName, labels: string, parts: Memory): void {
  memories.setState({ [tab.id]: { ...recall(tab, labels), ...parts, labels } });
}
