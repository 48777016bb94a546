import type { ReactNode } from 'react';
import type { ObjectName } from '../../electron/workbench/api.ts';
import { dialectOf } from '../connections/store.ts';
import { Placeholder } from '../controls/controls.tsx';
import { Answered, PaneBar } from '../controls/panes.tsx';
import { useTask } from '../host/use-task.ts';
import { useVersion } from '../schema-tree/versions.ts';
import { SqlActions, SqlText } from '../sql-text/sql-text.tsx';
import type { Tab } from '../tabs/store.ts';
import { laidOut } from './layout.ts';

interface Props {
  readonly connectionId: string;
  readonly object: ObjectName;
  readonly heading: ReactNode;
}

export function DefinitionPane({ connectionId, object, heading }: Props): ReactNode {
  const answer = useTask(connectionId, 'definition', object, useVersion(connectionId, 'schema'));
  const sql = laidOut(answer.value ?? '', dialectOf(connectionId));
  return (
    <div className="stack">
      <PaneBar>
        {heading}
        <span className="spacer" />
        <SqlActions connectionId={connectionId} sql={sql} label={object.name} />
      </PaneBar>
      <Answered answer={answer} subject="The definition">
        {() =>
          sql ? (
            <SqlText className="rest" connectionId={connectionId} sql={sql} label="Definition" />
          ) : (
            <Placeholder title="No definition">
              The {object.kind} has been dropped, or its definition is not yours to see.
            </Placeholder>
          )
        }
      </Answered>
    </div>
  );
}

export function DefinitionView({
  tab: { connectionId, state },
}: {
  tab: Tab<ObjectName>;
}): ReactNode {
  const heading = (
    <>
      <h2 className="clipped">
        {state.schema}.{state.name}
      </h2>
      <span className="tag">{state.kind}</span>
    </>
  );
  return <DefinitionPane connectionId={connectionId} object={state} heading={heading} />;
}
