import { Database, Ellipsis } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import type { Colour, SavedConnection } from '../../electron/workbench/api.ts';
import { Callout, IconButton } from '../controls/controls.tsx';
import { Menu, type MenuEntry, showContextMenu } from '../controls/menu.tsx';
import { counted } from '../controls/wording.ts';
import { askToConfirm } from '../dialogs/dialogs.tsx';
import { host } from '../host/host.ts';
import { useAnswer } from '../host/use-answer.ts';
import { attempt } from '../shell/notice.tsx';
import { connectTo, disconnect, showConnection } from './actions.tsx';
import { tinted } from './colours.tsx';
import { showConnectionDialog } from './dialog/connection-dialog.tsx';
import { listsChanged, shortAddress, useConnections, useListsVersion } from './store.ts';

interface EntryProps {
  readonly name: string;
  readonly address: string;
  readonly colour: Colour | null;
  readonly onOpen: () => Promise<unknown>;
  readonly entries: readonly MenuEntry[];
}

function Entry({ name, address, colour, onOpen, entries }: EntryProps): ReactNode {
  return (
    <li style={tinted(colour)} onContextMenu={(event) => showContextMenu(event, entries)}>
      <button type="button" title={address} onClick={() => attempt(onOpen())}>
        <Database />
        <strong className="clipped">{name}</strong>
        <code className="clipped">{shortAddress(address)}</code>
      </button>
      <Menu
        align="end"
        trigger={<IconButton icon={Ellipsis} label="More" />}
        entries={() => entries}
      />
    </li>
  );
}

function Heading({
  title,
  onClear,
}: {
  title: string;
  onClear?: false | (() => Promise<void>);
}): ReactNode {
  return (
    <div className="inline">
      <h2 className="spacer">{title}</h2>
      {onClear && (
        <button
          type="button"
          className="link"
          aria-label={`Clear ${title.toLowerCase()}`}
          onClick={() => attempt(onClear())}
        >
          Clear
        </button>
      )}
    </div>
  );
}

export function OpenConnections(): ReactNode {
  const open = useConnections((state) => state.open);
  if (open.length === 0) return null;
  return (
    <section>
      <Heading title="Open now" />
      <ul className="connection-list" aria-label="Open connections">
        {open.map((connection) => (
          <Entry
            key={connection.id}
            {...connection}
            onOpen={() => showConnection(connection.id)}
            entries={[{ title: 'Disconnect', action: () => disconnect(connection.id) }]}
          />
        ))}
      </ul>
    </section>
  );
}

async function deleteSaved(entries: readonly SavedConnection[], path: string): Promise<void> {
  const what = entries.length === 1 ? entries[0].id : counted(entries.length, 'saved connection');
  const text = `This edits ${path}. No database is touched.`;
  if (!(await askToConfirm(`Delete ${what}?`, text, 'Delete', 'danger'))) return;
  await host.deleteConnections({ ids: entries.map(({ id }) => id) });
  listsChanged();
}

function SavedEntry({ entry, path }: { entry: SavedConnection; path: string }): ReactNode {
  const { id } = entry;
  const target = { kind: 'saved', id } as const;
  return (
    <Entry
      {...entry}
      name={id}
      onOpen={() => connectTo({ target })}
      entries={[
        { title: 'Open read-only', action: () => connectTo({ target, readOnly: true }) },
        { title: 'Edit…', action: async () => showConnectionDialog(await host.savedDraft({ id })) },
        'separator',
        { title: 'Delete…', action: () => deleteSaved([entry], path) },
      ]}
    />
  );
}

export function SavedConnections(): ReactNode {
  const { value, error } = useAnswer(
    useCallback(() => host.savedConnections(), []),
    useListsVersion(),
  );
  const { path = '', entries = [], problems = [] } = value ?? {};
  return (
    <section>
      <Heading
        title="Saved connections"
        onClear={entries.length > 1 && (() => deleteSaved(entries, path))}
      />
      {error && <Callout>They could not be read. {error}</Callout>}
      {value && entries.length === 0 && (
        <p className="connection-list none">
          Give a new connection a name to save it in <code>{path}</code>.
        </p>
      )}
      {entries.length > 0 && (
        <ul className="connection-list" aria-label="Saved connections">
          {entries.map((entry) => (
            <SavedEntry key={entry.id} entry={entry} path={path} />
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
    </section>
  );
}

async function forgetRecent(urls: string[]): Promise<void> {
  await host.forgetRecent({ urls });
  listsChanged();
}

export function RecentConnections(): ReactNode {
  const { value = [] } = useAnswer(
    useCallback(() => host.recentConnections(), []),
    useListsVersion(),
  );
  if (value.length === 0) return null;
  return (
    <section>
      <Heading title="Recent" onClear={() => forgetRecent(value.map(({ url }) => url))} />
      <ul className="connection-list" aria-label="Recent connections">
        {value.map((recent) => {
          const { name, url, user, readOnly, colour, truststore = '' } = recent;
          const password = recent.withheld.includes('password') ? '***' : '';
          const draft = { name, url, user, password, readOnly, colour, truststore };
          return (
            <Entry
              key={url}
              {...recent}
              onOpen={() => connectTo({ target: { kind: 'recent', url } })}
              entries={[
                { title: 'Save…', action: () => showConnectionDialog(draft) },
                { title: 'Remove from the list', action: () => forgetRecent([url]) },
              ]}
            />
          );
        })}
      </ul>
    </section>
  );
}
