import { type ReactNode, useEffect } from 'react';
import { StartPage } from '../connections/start-page.tsx';
import { activeConnection, useConnections } from '../connections/store.ts';
import { Callout } from '../controls/controls.tsx';
import { ContextMenu } from '../controls/menu.tsx';
import { Dialogs } from '../dialogs/dialogs.tsx';
import { useHostState } from '../host/host.ts';
import { Notice } from './notice.tsx';
import { DropZone } from './opening-files.tsx';
import { Workspace } from './workspace.tsx';

export function App(): ReactNode {
  const connection = useConnections(activeConnection);
  const { gone } = useHostState();
  const title = connection ? `${connection.name} – HyperDesk` : 'HyperDesk';
  useEffect(() => void (document.title = title), [title]);
  return (
    <div className="stack">
      {gone ? (
        <Callout banner>
          This page has lost touch with HyperDesk. Reload it, or start HyperDesk again and open the
          address that it prints.
        </Callout>
      ) : (
        <Notice />
      )}
      <div className="rest">
        {connection ? <Workspace connection={connection} /> : <StartPage />}
      </div>
      <Dialogs />
      <ContextMenu />
      <DropZone />
    </div>
  );
}
