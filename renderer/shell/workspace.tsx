import { FastForward, Lock, Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import type { ConnectionSummary } from '../../electron/workbench/api.ts';
import { AppMenu, CommandButton } from '../commands/command-controls.tsx';
import { reconnect } from '../connections/actions.tsx';
import { ConnectionSwitcher } from '../connections/connection-switcher.tsx';
import { useConnections } from '../connections/store.ts';
import { Button, Callout, Spinner } from '../controls/controls.tsx';
import { Sidebar } from '../schema-tree/sidebar.tsx';
import { shownTab, useTabs } from '../tabs/store.ts';
import { TabbedPane } from '../tabs/tab-bar.tsx';
import { attempt } from './notice.tsx';
import './shell.css';

function Toolbar({ connection }: { connection: ConnectionSummary }): ReactNode {
  const connecting = useConnections((state) => state.connecting);
  return (
    <header className="toolbar">
      <CommandButton id="runStatement" icon={Play} look="primary" />
      <CommandButton id="runScript" icon={FastForward} look="quiet" />
      <CommandButton id="cancel" icon={Square} look="quiet" />
      <span className="spacer" />
      {connecting && <Spinner />}
      {connection.readOnly && (
        <span className="badge">
          <Lock /> Read-only
        </span>
      )}
      <span className="toolbar-address clipped" title={connection.address}>
        {connection.user} ·{' '}
        {connection.address.replace(/^jdbc:(hsqldb:(file:)?)?|;ifexists=true$/gi, '')}
      </span>
      <AppMenu />
    </header>
  );
}

/** The window while a database is open. */
export function Workspace({ connection }: { connection: ConnectionSummary }): ReactNode {
  const { id, lost } = connection;
  const tab = useTabs((state) => shownTab(id, state));
  const mend = <Button onClick={() => attempt(reconnect(id))}>Reconnect</Button>;
  return (
    <Group>
      <Panel
        defaultSize={272}
        minSize={180}
        maxSize="50%"
        groupResizeBehavior="preserve-pixel-size"
      >
        <div className="stack">
          <div className="toolbar">
            <ConnectionSwitcher active={connection} />
          </div>
          <Sidebar key={id} connectionId={id} />
        </div>
      </Panel>
      <Separator className="splitter" aria-label="Resize the tree" />
      <Panel>
        <main className="stack">
          <Toolbar connection={connection} />
          {lost && (
            <Callout banner action={mend}>
              {lost}. Your tabs are kept.
            </Callout>
          )}
          {tab && <TabbedPane shown={tab} />}
        </main>
      </Panel>
    </Group>
  );
}
