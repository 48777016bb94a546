import {
  FileCode,
  GitCompareArrows,
  type LucideIcon,
  Network,
  PencilRuler,
  Settings2,
  SquareTerminal,
  Table2,
  Users,
  Workflow,
} from 'lucide-react';
import { type ComponentType, lazy } from 'react';
import { QueryActions } from '../query/query-actions.tsx';
import { QueryView } from '../query/query-view.tsx';
import { DefinitionView } from '../structure/definition-view.tsx';
import { TableView } from '../table-tab/table-view.tsx';
import type { Tab } from './store.ts';

interface TabKind {
  readonly icon: LucideIcon;
  /** Takes `{ tab: Tab<State> }`, and may be `lazy`. It is mounted only while its tab is shown. */
  readonly View: ComponentType<{ tab: Tab<never> }>;
  /** Buttons at the right end of the tab bar. */
  readonly Actions?: ComponentType;
}

/** A line for each kind of tab. */
const TAB_KINDS = {
  query: { icon: SquareTerminal, View: QueryView, Actions: QueryActions },
  table: { icon: Table2, View: TableView },
  definition: { icon: FileCode, View: DefinitionView },
  designer: { icon: PencilRuler, View: lazy(() => import('../designer/new-table-view.tsx')) },
  access: { icon: Users, View: lazy(() => import('../access/access-view.tsx')) },
  properties: { icon: Settings2, View: lazy(() => import('../structure/properties-view.tsx')) },
  diagram: { icon: Network, View: lazy(() => import('../diagram/diagram-view.tsx')) },
  plan: { icon: Workflow, View: lazy(() => import('../plan/plan-view.tsx')) },
  comparison: {
    icon: GitCompareArrows,
    View: lazy(() => import('../compare/comparison-view.tsx')),
  },
} satisfies Record<string, TabKind>;

export type TabKindName = keyof typeof TAB_KINDS;

/** Undefined for a tab that a later version of the app has saved. */
export function kindOf({ kind }: Tab): TabKind | undefined {
  return Object.hasOwn(TAB_KINDS, kind) ? TAB_KINDS[kind] : undefined;
}
