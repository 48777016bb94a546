import { type LucideIcon, SquareTerminal } from 'lucide-react';
import type { ComponentType } from 'react';
import { QueryActions } from '../query/query-actions.tsx';
import { QueryView } from '../query/query-view.tsx';
import type { Tab } from './store.ts';

interface TabKind {
  readonly icon: LucideIcon;
  /** Takes `{ tab: Tab<State> }`, and may be `lazy`. It is mounted only while its tab is shown. */
  readonly View: ComponentType<{ tab: Tab<never> }>;
  /** Buttons at the right end of the tab bar. */
  readonly Actions?: ComponentType;
}

/** A line for each kind of tab. */
export const TAB_KINDS = {
  query: { icon: SquareTerminal, View: QueryView, Actions: QueryActions },
} satisfies Record<string, TabKind>;

export type TabKindName = keyof typeof TAB_KINDS;

/** Undefined for a tab that a later version of the app has saved. */
export function kindOf({ kind }: Tab): TabKind | undefined {
  return Object.hasOwn(TAB_KINDS, kind) ? TAB_KINDS[kind] : undefined;
}
