import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import type { ConnectionSummary } from '../../electron/workbench/api.ts';
import { tinted } from '../connections/colours.tsx';
import { ConnectionNotices } from '../connections/connection-notices.tsx';
import { ConnectionSwitcher } from '../connections/connection-switcher.tsx';
import { shownTab, useTabs } from '../tabs/store.ts';
import { TabbedPane } from '../tabs/tab-bar.tsx';
import { SidePanel, SidePanelChoice } from './side-panels.tsx';
import { Toolbar } from './toolbar.tsx';
import './shell.css';

/** The window while a database is open. */
export function Workspace({ connection }: { connection: ConnectionSummary }): ReactNode {
  const { id, colour } = connection;
  const tab = useTabs((state) => shownTab(id, state));
  return (
    <Group style={tinted(colour)}>
      <Panel
        defaultSize={272}
        minSize={200}
        maxSize="50%"
        groupResizeBehavior="preserve-pixel-size"
      >
        <aside className="stack" aria-label="Connection">
          <div className="toolbar">
            <ConnectionSwitcher active={connection} />
            <span className="spacer" />
            <SidePanelChoice />
          </div>
          <SidePanel key={id} connectionId={id} />
        </aside>
      </Panel>
      <Separator className="splitter" aria-label="Resize the tree" />
      <Panel>
        <main className="stack">
          <Toolbar connection={connection} />
          <ConnectionNotices connection={connection} />
          {tab && <TabbedPane shown={tab} />}
        </main>
      </Panel>
    </Group>
  );
}
