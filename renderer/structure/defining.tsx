import type { ObjectName, TableName } from '../../electron/workbench/api.ts';
import { asScript } from '../../src-engine/syntax/splitter.ts';
import { settleTransaction } from '../connections/actions.tsx';
import { Dialog, showDialog } from '../dialogs/dialogs.tsx';
import { host } from '../host/host.ts';
import { inWorker } from '../host/tasks.ts';
import { refreshTree } from '../schema-tree/store.ts';
import { autoRefresh } from '../schema-tree/settings.ts';
import { SqlText } from '../sql-text/sql-text.tsx';
import { isSameTable, isTableTab } from '../table-tab/table-tab.ts';
import { removeTab, tabsOf } from '../tabs/store.ts';

interface Question {
  readonly title: string;
  readonly action: string;
  readonly sql: string;
  readonly warning: string;
  readonly work: () => Promise<unknown>;
}

/** Shows the SQL first, and a failure in the same dialog. False when the user thinks better of it. */
export async function confirmStatement(
  connectionId: string,
  { title, action, sql, warning, work }: Question,
): Promise<boolean> {
  if (!(await settleTransaction(connectionId))) return false;
  const answer = await showDialog<true>((close) => (
    <Dialog
      danger
      title={title}
      action={action}
      onSubmit={() => work().then(() => close(true))}
      onDismiss={() => close(null)}
    >
      <SqlText className="well" connectionId={connectionId} sql={sql} label="Statements" />
      <p className="muted">{warning}</p>
    </Dialog>
  ));
  return answer !== null;
}

/** The tree follows what the app itself has changed, whatever its setting. */
export async function define(connectionId: string, statements: readonly string[]): Promise<void> {
  await host
    .define({ connectionId, statements })
    .finally(() => void (autoRefresh.get() || refreshTree(connectionId)));
}

export async function dropObject(connectionId: string, object: ObjectName): Promise<void> {
  const { kind, name } = object;
  const sql = await inWorker(connectionId, 'dropStatement', object);
  const isDropped = await confirmStatement(connectionId, {
    title: `Drop ${name}?`,
    action: 'Drop',
    sql: asScript([sql]),
    warning: `The ${kind} will be gone${kind === 'table' ? ', with all its rows' : ''}. This cannot be undone.`,
    work: () => define(connectionId, [sql]),
  });
  if (!isDropped || (kind !== 'table' && kind !== 'view')) return;
  for (const tab of tabsOf(connectionId).filter(isTableTab))
    if (isSameTable(object, tab.state.table)) removeTab(tab);
}

export async function emptyTable(connectionId: string, table: TableName): Promise<void> {
  const sql = await inWorker(connectionId, 'truncateStatement', table);
  await confirmStatement(connectionId, {
    title: `Delete all rows of ${table.name}?`,
    action: 'Delete',
    sql: asScript([sql]),
    warning: 'This is committed at once, and cannot be undone.',
    work: () => define(connectionId, [sql]),
  });
}
