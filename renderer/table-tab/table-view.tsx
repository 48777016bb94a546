import { type ComponentType, type ReactNode, Suspense, lazy } from 'react';
import { Loading, PaneBar, Segments } from '../controls/panes.tsx';
import { DefinitionPane } from '../structure/definition-view.tsx';
import { changeState } from '../tabs/store.ts';
import { RowsSection } from './rows-section.tsx';
import type { Section, TableTab } from './table-tab.ts';
import './table-tab.css';

export interface SectionProps {
  readonly tab: TableTab;
  /** Goes at the left of the section's bar. */
  readonly switcher: ReactNode;
}

function DefinitionSection({ tab: { connectionId, state }, switcher }: SectionProps): ReactNode {
  return (
    <DefinitionPane
      connectionId={connectionId}
      object={{ ...state.table, kind: state.isView ? 'view' : 'table' }}
      heading={switcher}
    />
  );
}

const SECTIONS: Readonly<
  Record<Section, { title: string; View: ComponentType<SectionProps>; needsTable?: boolean }>
> = {
  rows: { title: 'Data', View: RowsSection },
  structure: {
    title: 'Structure',
    View: lazy(() => import('../designer/structure-section.tsx')),
    needsTable: true,
  },
  definition: { title: 'DDL', View: DefinitionSection },
  relations: {
    title: 'Relations',
    View: lazy(() => import('../diagram/relations-section.tsx')),
    needsTable: true,
  },
  profile: { title: 'Profile', View: lazy(() => import('../profile/profile-section.tsx')) },
};

export function TableView({ tab }: { tab: TableTab }): ReactNode {
  const { section, isView } = tab.state;
  const { View } = SECTIONS[section] ?? SECTIONS.rows;
  const options = Object.entries(SECTIONS).flatMap(([value, { title, needsTable }]) =>
    needsTable && isView ? [] : { value: value as Section, title },
  );
  const switcher = (
    <Segments
      label="Section"
      value={section}
      options={options}
      onChange={(next) => changeState(tab, { section: next })}
    />
  );
  return (
    <Suspense
      fallback={
        <div className="stack">
          <PaneBar>{switcher}</PaneBar>
          <Loading />
        </div>
      }
    >
      <View tab={tab} switcher={switcher} />
    </Suspense>
  );
}
