import { FastForward, Lock, Play, Search, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ConnectionSummary } from '../../electron/workbench/api.ts';
import { AppMenu, CommandButton, CommandIconButton } from '../commands/command-controls.tsx';
import { shortAddress, useConnections } from '../connections/store.ts';
import { Spinner } from '../controls/controls.tsx';
import { TransactionControls } from '../transactions/transaction-controls.tsx';

export function Toolbar({ connection }: { connection: ConnectionSummary }): ReactNode {
  const connecting = useConnections((state) => state.connecting);
  const { user, address, readOnly } = connection;
  return (
    <header className="toolbar">
      <CommandButton id="runStatement" icon={Play} look="primary" />
      <CommandButton id="runScript" icon={FastForward} look="quiet" />
      <CommandButton id="cancel" icon={Square} look="quiet" />
      <TransactionControls connection={connection} />
      <span className="spacer" />
      {connecting && <Spinner />}
      {readOnly && (
        <span className="badge">
          <Lock /> Read-only
        </span>
      )}
      <span className="toolbar-address clipped" title={address}>
        {[user, shortAddress(address)].filter(Boolean).join(' · ')}
      </span>
      <CommandIconButton id="palette" icon={Search} />
      <AppMenu />
    </header>
  );
}
