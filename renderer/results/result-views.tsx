import { ChartColumn, type LucideIcon, Sigma, Table2, Text } from 'lucide-react';
import { type ComponentType, lazy } from 'react';
import type { ResultSummary } from '../../electron/workbench/api.ts';
import { Grid } from '../grid/grid.tsx';
import type { TabName } from '../tabs/store.ts';
import { SaveResultButton } from './saving.tsx';
import { TextView } from './text-view.tsx';

export interface ResultProps {
  readonly tab: TabName;
  readonly runId: string;
  readonly result: ResultSummary;
  /** The statement that gave the result. */
  readonly sql: string;
}

export interface ResultView {
  readonly title: string;
  readonly icon: LucideIcon;
  /** May be `lazy`. */
  readonly View: ComponentType<ResultProps>;
}

/** The ways to look at a result. A setting says which of the first two is the default. */
export const RESULT_VIEWS: readonly ResultView[] = [
  { title: 'Grid', icon: Table2, View: Grid },
  { title: 'Text', icon: Text, View: TextView },
  { title: 'Chart', icon: ChartColumn, View: lazy(() => import('../charts/chart-view.tsx')) },
  { title: 'Profile', icon: Sigma, View: lazy(() => import('../profile/result-profile.tsx')) },
];

/** Small controls at the right end of a result's footer. */
export const RESULT_ACTIONS: readonly ComponentType<ResultProps>[] = [SaveResultButton];
