import { FolderOpen, Leaf, type LucideIcon, Plug } from 'lucide-react';
import type { ReactNode } from 'react';
import icon from '../../resources/icon.svg';
import { AppMenu } from '../commands/command-controls.tsx';
import { type CommandId, runCommand } from '../commands/commands.ts';
import { Spinner } from '../controls/controls.tsx';
import { OpenConnections, RecentConnections, SavedConnections } from './connection-lists.tsx';
import { InterruptionNotice } from './interruption-notice.tsx';
import { useConnections } from './store.ts';
import './connections.css';

const WAYS_IN: readonly (readonly [CommandId, LucideIcon, string, string])[] = [
  ['openFile', FolderOpen, 'Open a file', 'HSQLDB, LibreOffice Base or SQLite'],
  ['newConnection', Plug, 'New connection', 'HSQLDB, PostgreSQL, MySQL or MariaDB'],
  ['openSample', Leaf, 'Try the sample', "A tea merchant's shops and orders"],
];

export function StartPage(): ReactNode {
  const { connecting } = useConnections();
  return (
    <main className="start-page">
      <div>
        <header>
          <img src={icon} alt="" />
          <h1>HyperDesk</h1>
          <AppMenu />
          <p role="status" className="inline muted">
            {connecting && <Spinner />}
            {connecting ? 'Opening the database…' : 'Choose a database to work on.'}
          </p>
        </header>
        <InterruptionNotice />
        <div className="ways-in">
          {WAYS_IN.map(([command, Icon, title, text]) => (
            <button type="button" key={command} onClick={() => runCommand(command)}>
              <Icon />
              <strong>{title}</strong>
              <span>{text}</span>
            </button>
          ))}
        </div>
        <OpenConnections />
        <SavedConnections />
        <RecentConnections />
      </div>
    </main>
  );
}
