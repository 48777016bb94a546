import { type ReactNode, useState } from 'react';
import { asScript } from '../../src-engine/syntax/splitter.ts';
import { effectOf } from '../../src-engine/syntax/statement-effect.ts';
import { connectionOf, dialectOf } from '../connections/store.ts';
import { Button, Callout, Spinner } from '../controls/controls.tsx';
import { counted } from '../controls/wording.ts';
import { type Close, Dialog, askToConfirm, showDialog } from '../dialogs/dialogs.tsx';
import { inWorker } from '../host/tasks.ts';
import { mayInterrupt, useTask } from '../host/use-task.ts';
import { isQuery, openQuery } from '../query/query-tab.ts';
import { cancelRun, isBusy, rerun, runOf, sqlOf } from '../results/runs.ts';
import { noteChange } from '../schema-tree/versions.ts';
import { announce } from '../shell/notice.tsx';
import { SqlText } from '../sql-text/sql-text.tsx';
import { type TabName, saveTabsNow, useTabs } from '../tabs/store.ts';
import { type Staged, setStaged, stagedOf, summaryOf } from './staged.ts';

/** A table's tab follows its rows by itself. */
function showAgain(tab: TabName, statement: number | undefined): void {
  noteChange(tab.connectionId, 'rows');
  const run = isQuery(useTabs.getState().tabs.find(({ id }) => id === tab.id))
    ? runOf(tab)
    : undefined;
  const result = run?.report.results.find((each) => each.statement === statement);
  const onlyReads =
    run && result && effectOf(sqlOf(run, result), dialectOf(tab.connectionId)) === 'read';
  if (onlyReads) void rerun(tab, result.statement);
}

interface Props {
  readonly tab: TabName;
  readonly staged: Staged;
  /** The statement whose result is being edited. */
  readonly statement: number | undefined;
  readonly close: Close<never>;
}

function ReviewDialog({ tab, staged, statement, close }: Props): ReactNode {
  const { connectionId } = tab;
  const request = { table: staged.table, changes: [...staged.changes.values()] };
  const { value: steps, error } = useTask(connectionId, 'changeStatements', request);
  const [refusal, setRefusal] = useState<{ id: string; message: string }>();
  const script = asScript(steps?.map(({ sql }) => sql) ?? []);
  const connection = connectionOf(connectionId);
  const joins = connection?.inTransaction || !connection?.autoCommit;

  async function apply(): Promise<void> {
    if (error) return;
    if (isBusy(tab) && mayInterrupt(connectionId)) await cancelRun(tab);
    const outcome = await inWorker(connectionId, 'applyChanges', request);
    if (outcome.kind === 'refused') {
      const id = [...staged.changes.keys()][outcome.change];
      setStaged(tab, { ...staged, refused: id });
      return setRefusal({ id, message: outcome.message });
    }
    setStaged(tab, undefined);
    // Or a crash would bring back what has been applied.
    await saveTabsNow(connectionId);
    close(null);
    announce(
      `Changed ${counted(staged.changes.size, 'row')}${outcome.committed ? '' : ', not yet committed'}`,
    );
    showAgain(tab, statement);
  }

  function giveUpRow(id: string): void {
    const changes = new Map(staged.changes);
    changes.delete(id);
    setStaged(tab, { table: staged.table, changes, earlier: [...staged.earlier, staged.changes] });
    close(null);
    showAgain(tab, statement);
  }

  return (
    <Dialog
      className="review-dialog"
      focusesAction
      title={`Apply the changes to ${staged.table.name}`}
      action="Apply"
      dismissal="Keep editing"
      others={() =>
        refusal ? (
          <Button onClick={() => giveUpRow(refusal.id)}>Revert that row</Button>
        ) : (
          <Button disabled={!script} onClick={() => (close(null), openQuery(connectionId, script))}>
            Open in the editor
          </Button>
        )
      }
      onSubmit={apply}
      onDismiss={() => close(null)}
    >
      {steps ? (
        <SqlText className="well" label="Statements" connectionId={connectionId} sql={script} />
      ) : (
        !error && <Spinner />
      )}
      <p className="muted">
        {summaryOf(staged.changes)}. All are made or none,{' '}
        {joins ? 'in the open transaction' : 'in one transaction'}.
      </p>
      {error && <Callout>{error}</Callout>}
      {refusal && <Callout>{refusal.message.replace(/\.?$/, '.')} Nothing was changed.</Callout>}
    </Dialog>
  );
}

export async function reviewChanges(tab: TabName, statement?: number): Promise<void> {
  // A value that is still being typed is staged as its editor loses the focus.
  if (document.activeElement instanceof HTMLInputElement)
    document.activeElement.closest<HTMLElement>('[role=grid]')?.focus();
  const staged = stagedOf(tab);
  if (staged)
    await showDialog<never>((close) => (
      <ReviewDialog tab={tab} staged={staged} statement={statement} close={close} />
    ));
}

export async function discardChanges(tab: TabName): Promise<void> {
  const count = stagedOf(tab)?.changes.size ?? 0;
  const text = `The changes of ${counted(count, 'row')} will be lost.`;
  if (count <= 1 || (await askToConfirm('Discard the changes?', text, 'Discard', 'danger')))
    setStaged(tab, undefined);
}
