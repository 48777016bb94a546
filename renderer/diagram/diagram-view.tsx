import type { ReactNode } from 'react';
import type { DiagramState } from '../structure/opening.ts';
import { type Tab, changeState } from '../tabs/store.ts';
import { DiagramPane } from './diagram-pane.tsx';

export default function DiagramView({ tab }: { tab: Tab<DiagramState> }): ReactNode {
  const { connectionId, state } = tab;
  const heading = <h2 className="clipped">{state.schema}</h2>;
  return (
    <DiagramPane
      connectionId={connectionId}
      state={state}
      around={null}
      heading={heading}
      onChange={(parts) => changeState(tab, parts)}
    />
  );
}
