import { Database, FolderOpen, Leaf, type LucideIcon, Plug } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import type { SavedConnections } from '../../electron/workbench/api.ts';
import icon from '../../resources/icon.svg';
import { type CommandId, runCommand } from '../commands/commands.ts';
import { Callout, Spinner } from '../controls/controls.tsx';
import { host } from '../host/host.ts';
import { useAnswer } from '../host/use-answer.ts';
import { attempt } from '../shell/notice.tsx';
import { connectTo, showConnection } from './actions.tsx';
import { useConnections } from './store.ts';
import './connections.css';

const WAYS_IN: readonly (readonly [CommandId, LucideIcon, string, string])[] = [
  ['openFile', FolderOpen, 'Open a file', 'An HSQLDB .script or a LibreOffice .odb'],
  ['newConnection', Plug, 'New connection', 'A server, a new file, or in memory'],
  ['openSample', Leaf, 'Try the sample', "A tea merchant's shops and orders"],
];

function Entry({
  name,
  address,
  onOpen,
}: {
  name: string;
  address: string;
  onOpen: () => Promise<unknown>;
}): ReactNode {
  return (
    <li>
      <button type="button" title={address} onClick={() => attempt(onOpen())}>
        <Database />
        <strong className="clipped">{name}</strong>
        <code className="clipped">{address}</code>
      </button>
    </li>
  );
}

function SavedList({ path, entries, problems }: SavedConnections): ReactNode {
  return (
    <>
      {entries.length === 0 ? (
        <p className="connection-list none">
          Connections in <code>{path}</code> appear here.
        </p>
      ) : (
        <ul className="connection-list" aria-label="Saved connections">
          {entries.map(({ id, address }) => (
            <Entry
              key={id}
              name={id}
              address={address}
              onOpen={() => connectTo({ target: { kind: 'saved', id } })}
            />
          ))}
        </ul>
      )}
      {problems.length > 0 && (
        <Callout tone="warning">
          <p>
            Some lines of <code>{path}</code> need mending.
          </p>
          {problems.map(({ line, message }) => (
            <p key={`${line} ${message}`} className="muted">
              Line {line}: {message}
            </p>
          ))}
        </Callout>
      )}
    </>
  );
}

/** Reads the RC file again whenever the user comes back to the window, perhaps from editing it. */
function useSavedConnections(): ReturnType<typeof useAnswer<SavedConnections>> {
  const [ask, setAsk] = useState(() => () => host.savedConnections());
  const askAgain = useCallback(() => setAsk(() => () => host.savedConnections()), []);
  useEffect(() => {
    addEventListener('focus', askAgain);
    return () => removeEventListener('focus', askAgain);
  }, [askAgain]);
  return useAnswer(ask);
}

export function StartPage(): ReactNode {
  const { open, connecting } = useConnections();
  const saved = useSavedConnections();
  return (
    <main className="start-page">
      <div>
        <header>
          <img src={icon} alt="" />
          <h1>HyperDesk</h1>
          <p role="status" className="inline muted">
            {connecting && <Spinner />}
            {connecting ? 'Opening the database…' : 'Choose a database to work on.'}
          </p>
        </header>
        <div className="ways-in">
          {WAYS_IN.map(([command, Icon, title, text]) => (
            <button type="button" key={command} onClick={() => runCommand(command)}>
              <Icon />
              <strong>{title}</strong>
              <span>{text}</span>
            </button>
          ))}
        </div>
        {open.length > 0 && (
          <section>
            <h2>Open now</h2>
            <ul className="connection-list" aria-label="Open connections">
              {open.map(({ id, name, address }) => (
                <Entry key={id} name={name} address={address} onOpen={() => showConnection(id)} />
              ))}
            </ul>
          </section>
        )}
        <section>
          <h2>Saved connections</h2>
          {saved.value && <SavedList {...saved.value} />}
          {saved.error && <Callout>They could not be read. {saved.error}</Callout>}
        </section>
      </div>
    </main>
  );
}
