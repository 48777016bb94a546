import { type ReactNode, useState } from 'react';
import type { TableName } from '../../electron/workbench/api.ts';
import type {
  Alteration,
  Design,
  DesignRequest,
} from '../../electron/workbench/worker/tasks/structure-api.ts';
import { asScript } from '../../src-engine/syntax/splitter.ts';
import { settleTransaction } from '../connections/actions.tsx';
import { connectionOf } from '../connections/store.ts';
import { Button, Callout, Input, Spinner } from '../controls/controls.tsx';
import { PaneBar } from '../controls/panes.tsx';
import { counted } from '../controls/wording.ts';
import { askToConfirm } from '../dialogs/dialogs.tsx';
import { asFailure } from '../host/host.ts';
import { useTask } from '../host/use-task.ts';
import { useVersion } from '../schema-tree/versions.ts';
import { announce } from '../shell/notice.tsx';
import { SqlActions, SqlText } from '../sql-text/sql-text.tsx';
import { define } from '../structure/defining.tsx';
import { Columns } from './columns.tsx';
import { Checks, ForeignKeys, Indexes, UniqueKeys } from './constraints.tsx';
import './designer.css';

const SECTIONS = [Columns, ForeignKeys, UniqueKeys, Indexes, Checks];

interface Props {
  readonly connectionId: string;
  readonly request: DesignRequest;
  /** The design is not just the table as it is. */
  readonly isChanged: boolean;
  readonly heading: ReactNode;
  readonly onChange: (design: Design) => void;
  readonly onDiscard: () => void;
  readonly onApplied: (table: TableName) => void;
}

function Preview({ connectionId, request, onDiscard, onApplied }: Props): ReactNode {
  const { value, error, pending } = useTask(
    connectionId,
    'alteration',
    request,
    useVersion(connectionId, 'schema'),
  );
  const [failure, setFailure] = useState<{ design: Design; message: string }>();
  const [busy, setBusy] = useState(false);
  const script = asScript(value?.statements ?? []);

  async function apply({ table, statements, dropped }: Alteration): Promise<void> {
    const loss = `The values of ${dropped.join(', ')} will be lost.`;
    if (
      dropped.length > 0 &&
      !(await askToConfirm(`Drop ${counted(dropped.length, 'column')}?`, loss, 'Drop', 'danger'))
    )
      return;
    if (!(await settleTransaction(connectionId))) return;
    await define(connectionId, statements);
    announce(`${request.base ? 'Altered' : 'Created'} ${table.name}`);
    onApplied(table);
  }

  function onApply(): void {
    if (!value) return;
    setBusy(true);
    setFailure(undefined);
    apply(value)
      .catch((reason: unknown) =>
        setFailure({ design: request.design, message: asFailure(reason).message }),
      )
      .finally(() => setBusy(false));
  }

  return (
    <section className="design-preview" aria-label="Preview">
      <PaneBar>
        <h2>SQL</h2>
        <SqlActions connectionId={connectionId} sql={script} label={request.design.name} />
        <span className="spacer" />
        <Button look="quiet" disabled={busy} onClick={onDiscard}>
          Discard
        </Button>
        <Button look="primary" disabled={!script || pending || busy} onClick={onApply}>
          {busy && <Spinner />}
          {request.base ? 'Apply' : 'Create'}
        </Button>
      </PaneBar>
      {failure?.design === request.design && <Callout banner>{failure.message}</Callout>}
      {script ? (
        <SqlText className="rest" connectionId={connectionId} sql={script} label="Statements" />
      ) : (
        <p className="muted" role="status">
          {!busy && (error ?? (value && 'Nothing would change.'))}
        </p>
      )}
    </section>
  );
}

/** Edits a table's definition, and shows the statements that would bring it about. */
export function Designer(props: Props): ReactNode {
  const {
    connectionId,
    request: { schema, design, base },
    isChanged,
    heading,
    onChange,
  } = props;
  const { readOnly, dialect } = connectionOf(connectionId) ?? {};
  return (
    <div className="stack">
      <PaneBar>
        {heading}
        <span className="spacer" />
        <label className="inline">
          Table
          <Input
            data-code
            placeholder="name"
            autoFocus={!base && design.name === ''}
            disabled={readOnly}
            value={design.name}
            onChange={(name) => onChange({ ...design, name })}
          />
        </label>
        {dialect !== 'sqlite' && (
          <Input
            aria-label="The table's comment"
            placeholder="Comment"
            disabled={readOnly}
            value={design.comment ?? ''}
            onChange={(comment) => onChange({ ...design, comment: comment || undefined })}
          />
        )}
      </PaneBar>
      <div className="rest scrolling" role="region" aria-label="Design" tabIndex={0} data-pane>
        <fieldset className="design" disabled={readOnly}>
          {SECTIONS.map((Section, at) => (
            <Section
              key={at}
              connectionId={connectionId}
              schema={schema}
              design={design}
              onChange={onChange}
            />
          ))}
        </fieldset>
      </div>
      {isChanged && <Preview {...props} />}
    </div>
  );
}
