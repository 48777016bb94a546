import { type ReactNode, useState } from 'react';
import type { DiagramState } from '../structure/opening.ts';
import type { SectionProps } from '../table-tab/table-view.tsx';
import { DiagramPane } from './diagram-pane.tsx';

export default function RelationsSection({ tab, switcher }: SectionProps): ReactNode {
  const { schema, name } = tab.state.table;
  const [state, setState] = useState<DiagramState>({ schema });
  return (
    <DiagramPane
      connectionId={tab.connectionId}
      state={state}
      around={name}
      heading={switcher}
      onChange={(parts) => setState({ ...state, ...parts })}
    />
  );
}
