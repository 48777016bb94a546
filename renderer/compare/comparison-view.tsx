import { CircleCheck, GitCompareArrows, RefreshCw } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Difference, Migration } from '../../electron/workbench/worker/tasks/structure-api.ts';
import { connectionOf, useConnections } from '../connections/store.ts';
import { Callout, IconButton, Placeholder, Select } from '../controls/controls.tsx';
import { Answered, PaneBar } from '../controls/panes.tsx';
import { counted } from '../controls/wording.ts';
import { inWorker } from '../host/tasks.ts';
import { type Answer, answerOf } from '../host/use-answer.ts';
import { mayInterrupt, useTask } from '../host/use-task.ts';
import { NODE_ICONS } from '../schema-tree/icons.ts';
import { useVersion } from '../schema-tree/versions.ts';
import { SqlActions, SqlText } from '../sql-text/sql-text.tsx';
import type { ComparisonState } from '../structure/opening.ts';
import { type Tab, changeState } from '../tabs/store.ts';
import './compare.css';

const MOST_LISTED = 500;
const SIGNS = { added: '+', changed: '~', removed: '−' };
const VERBS = { added: 'create', changed: 'alter', removed: 'drop' };

function DifferenceItem({
  difference: { kind, name, change, details },
}: {
  difference: Difference;
}): ReactNode {
  const Icon = NODE_ICONS[kind];
  return (
    <li>
      <div className="inline">
        <Icon className="muted" />
        <strong className="clipped spacer">{name}</strong>{' '}
        <span className={`tag ${change}`}>{VERBS[change]}</span>
      </div>
      {details.map((detail, at) => (
        <code key={at}>
          <b className={detail.change}>{SIGNS[detail.change]}</b> {detail.text}
        </code>
      ))}
    </li>
  );
}

function Outcome({
  connectionId,
  migration: { differences, script, warnings },
}: {
  connectionId: string;
  migration: Migration;
}): ReactNode {
  if (differences.length === 0) {
    return (
      <Placeholder icon={<CircleCheck className="succeeded" />} title="No differences">
        {warnings.join(' ') || 'The two schemas have the same structure.'}
      </Placeholder>
    );
  }
  return (
    <div className="rest comparison">
      <section className="stack" aria-label="Differences">
        <PaneBar>
          <h2>{counted(differences.length, 'difference')}</h2>
        </PaneBar>
        <ul className="rest scrolling differences" aria-label="Objects" tabIndex={0} data-pane>
          {differences.slice(0, MOST_LISTED).map((difference, at) => (
            <DifferenceItem key={at} difference={difference} />
          ))}
          {differences.length > MOST_LISTED && (
            <li className="muted">The script has the rest too.</li>
          )}
        </ul>
      </section>
      <div className="stack">
        <PaneBar>
          <h2 className="spacer">Migration script</h2>
          <SqlActions connectionId={connectionId} sql={script} label="Migration" />
        </PaneBar>
        {warnings.length > 0 && (
          <Callout banner tone="warning">
            {warnings.slice(0, 5).map((warning) => (
              <p key={warning}>{warning}</p>
            ))}
            {warnings.length > 5 && <p>And {counted(warnings.length - 5, 'more warning')}.</p>}
          </Callout>
        )}
        <SqlText
          className="rest"
          connectionId={connectionId}
          sql={script}
          label="Migration script"
        />
      </div>
    </div>
  );
}

interface Sides {
  readonly connectionId: string;
  readonly schema: string;
  readonly otherId: string;
  readonly otherSchema: string;
}

function Comparing({ connectionId, schema, otherId, otherSchema }: Sides): ReactNode {
  const [answer, setAnswer] = useState<Answer<Migration>>({});
  useEffect(() => {
    const cancelling = new AbortController();
    const { signal } = cancelling;
    const comparing = inWorker(otherId, 'snapshot', { schema: otherSchema }, { signal }).then(
      (wanted) => inWorker(connectionId, 'migration', { schema, wanted }, { signal }),
    );
    void answerOf(comparing).then(setAnswer);
    return () => {
      if ([connectionId, otherId].every(mayInterrupt)) cancelling.abort();
    };
  }, [connectionId, schema, otherId, otherSchema]);
  return (
    <Answered answer={answer} subject="The schemas">
      {(migration) => <Outcome connectionId={connectionId} migration={migration} />}
    </Answered>
  );
}

function useSchemaNames(connectionId: string): string[] {
  const { value = [] } = useTask(
    connectionId,
    'schemas',
    undefined,
    useVersion(connectionId, 'schema'),
  );
  return value.filter(({ system }) => !system).map(({ name }) => name);
}

export default function ComparisonView({ tab }: { tab: Tab<ComparisonState> }): ReactNode {
  const {
    connectionId,
    state: { schema, wanted },
  } = tab;
  const open = useConnections((state) => state.open);
  const other =
    open.find(({ address }) => address === wanted?.address) ?? connectionOf(connectionId);
  const otherId = other?.id ?? connectionId;
  const [ownSchemas, otherSchemas] = [useSchemaNames(connectionId), useSchemaNames(otherId)];
  const isChosen =
    wanted !== undefined &&
    wanted.address === other?.address &&
    otherSchemas.includes(wanted.schema);
  const otherSchema = isChosen
    ? wanted.schema
    : otherId !== connectionId && otherSchemas.length === 1
      ? otherSchemas[0]
      : '';
  const [asked, setAsked] = useState(0);
  const sides = { connectionId, schema, otherId, otherSchema };
  const versions = [asked, useVersion(connectionId, 'schema'), useVersion(otherId, 'schema')];
  const want = (address: string, name: string): void =>
    changeState(tab, { wanted: { address, schema: name } });
  return (
    <div className="stack">
      <PaneBar>
        <p className="muted">Change</p>
        <Select
          aria-label="The schema to change"
          value={schema}
          options={[...new Set([...ownSchemas, schema])]}
          onChange={(name) => changeState(tab, { schema: name })}
        />

        <span className="muted">to be like</span>
        <Select
          aria-label="The connection to compare with"
          value={other?.address ?? ''}
          options={open.map(({ address, name }) => [address, name] as const)}
          onChange={(address) => want(address, schema)}
        />
        <Select
          aria-label="The schema to compare with"
          value={otherSchema}
          options={[...(otherSchema ? [] : [['', 'Choose a schema…'] as const]), ...otherSchemas]}
          onChange={(name) => want(other?.address ?? '', name)}
        />
        <span className="spacer" />
        <IconButton icon={RefreshCw} label="Compare again" onClick={() => setAsked(asked + 1)} />
      </PaneBar>
      {otherSchema ? (
        <Comparing key={JSON.stringify([sides, versions])} {...sides} />
      ) : (
        <Placeholder icon={<GitCompareArrows />} title="Choose a schema to compare with">
          It may be in any open connection. Nothing changes until you run the script.
        </Placeholder>
      )}
    </div>
  );
}
