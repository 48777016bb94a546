import type { ReactNode } from 'react';
import type { DesignRequest } from '../../electron/workbench/worker/tasks/structure-api.ts';
import { attempt } from '../shell/notice.tsx';
import { openTable } from '../table-tab/table-tab.ts';
import { closeTab } from '../tabs/close-tab.ts';
import { type Tab, changeState, changeTab, removeTab } from '../tabs/store.ts';
import { Designer } from './designer.tsx';

export default function NewTableView({ tab }: { tab: Tab<DesignRequest> }): ReactNode {
  const { connectionId, state } = tab;
  return (
    <Designer
      isChanged
      connectionId={connectionId}
      request={state}
      heading={<h2 className="clipped">New table in {state.schema}</h2>}
      onChange={(design) => {
        changeState(tab, { design });
        changeTab(tab, { unsaved: 'The table has not been created.' });
      }}
      onDiscard={() => attempt(closeTab(tab))}
      onApplied={(table) => {
        openTable(connectionId, table);
        removeTab(tab);
      }}
    />
  );
}
