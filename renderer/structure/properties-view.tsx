import { type ReactNode, useState } from 'react';
import type { ConnectionSummary } from '../../electron/workbench/api.ts';
import type { Property } from '../../electron/workbench/worker/tasks/structure-api.ts';
import { connectionOf, useConnections } from '../connections/store.ts';
import { Input, Placeholder } from '../controls/controls.tsx';
import { Answered, PaneBar } from '../controls/panes.tsx';
import { useTask } from '../host/use-task.ts';
import { useVersion } from '../schema-tree/versions.ts';
import type { Tab } from '../tabs/store.ts';
import './properties.css';

function connectionFacts({ address, files }: ConnectionSummary): Property[] {
  return [
    { name: 'Address', value: address },
    ...(files ? [{ name: 'Version of the files', value: files.version }] : []),
  ].map((fact) => ({ group: 'Database', ...fact }));
}

function Groups({ properties }: { properties: readonly Property[] }): ReactNode {
  if (properties.length === 0) return <Placeholder>Nothing matches</Placeholder>;
  return (
    <div
      className="rest scrolling properties"
      role="region"
      aria-label="Properties"
      tabIndex={0}
      data-pane
    >
      {[...new Set(properties.map(({ group }) => group))].map((title) => (
        <table key={title} className="listing">
          <caption>{title}</caption>
          <tbody>
            {properties
              .filter(({ group }) => group === title)
              .map(({ name, value }) => (
                <tr key={name}>
                  <th scope="row">{name}</th>
                  <td>
                    <code>{value}</code>
                  </td>
                </tr>
              ))}
          </tbody>
        </table>
      ))}
    </div>
  );
}

export default function PropertiesView({ tab: { connectionId } }: { tab: Tab }): ReactNode {
  const answer = useTask(connectionId, 'properties', undefined, useVersion(connectionId, 'schema'));
  const connection = useConnections((state) => connectionOf(connectionId, state));
  const [search, setSearch] = useState('');
  const matches = ({ name, value }: Property): boolean =>
    `${name} ${value}`.toLowerCase().includes(search.trim().toLowerCase());
  return (
    <div className="stack">
      <PaneBar>
        <h2 className="clipped spacer">{connection?.name}</h2>
        <Input
          type="search"
          aria-label="Search the properties"
          placeholder="Search"
          value={search}
          onChange={setSearch}
        />
      </PaneBar>
      <Answered answer={answer} subject="The properties">
        {(properties) => (
          <Groups
            properties={[...properties, ...(connection ? connectionFacts(connection) : [])].filter(
              matches,
            )}
          />
        )}
      </Answered>
    </div>
  );
}
