// How constraints find rows by key while other transactions are changing them. They judge by what
// their own transaction sees, as HSQLDB's do, and wait only where that could break the constraint.
import type { Row } from '../types/value.ts';
import type { IndexCursor, RowId } from './store.ts';
import type { TableData } from './table-data.ts';
import type { Transaction } from './transaction.ts';

/** Chooses among all the versions of rows that have one key. It may throw `Blocked`, or a conflict. */
export type Judge = (transaction: Transaction, data: TableData, ids: RowId[]) => RowId[];

function isOthers({ view }: Transaction, stamp: number): boolean {
  return stamp < 0 && stamp !== view.stamp;
}

function visibleOf({ view }: Transaction, data: TableData, ids: RowId[]): RowId[] {
  return ids.filter((id) => data.isVisible(id, view));
}

/** Those that no commit has deleted, whatever the snapshot. It waits for any that are in doubt. */
const latest: Judge = (transaction, data, ids) =>
  ids.filter((id) => {
    const [created, deleted] = [data.created.get(id), data.deleted.get(id)];
    if (isOthers(transaction, created)) throw transaction.manager.blockedBy(created);
    if (isOthers(transaction, deleted)) throw transaction.manager.blockedBy(deleted);
    return deleted === 0;
  });

/** The rows that keep a new one from having the key. */
export const rivals: Judge = (transaction, data, ids) => {
  const visible = visibleOf(transaction, data, ids);
  if (visible.length > 0) return visible;
  const { manager, view } = transaction;
  for (const id of ids) {
    const created = data.created.get(id);
    if (!isOthers(transaction, created) && created <= view.snapshot) continue;
    if (view.snapshot === Infinity) throw manager.blockedBy(created);
    manager.conflict(transaction, 'Another transaction used the key first');
  }
  return visible;
};

/** The rows that a new child may refer to: one is seen, and the key stays however others end. */
export const parents: Judge = (transaction, data, ids) => {
  if (visibleOf(transaction, data, ids).length === 0) return [];
  const committed = ids.filter((id) => !isOthers(transaction, data.created.get(id)));
  const doubtful = committed.find((id) => isOthers(transaction, data.deleted.get(id)));
  if (doubtful === undefined) return committed.filter((id) => data.deleted.get(id) === 0);
  const [changer] = transaction.manager.blockedBy(data.deleted.get(doubtful)).holders;
  return changer.alwaysKeepsOneOf(data, ids) ? [doubtful] : [];
};

/** The children that this transaction sees. Without versions, nobody sees what another has deleted. */
export const seenChildren: Judge = (transaction, data, ids) =>
  visibleOf(transaction, data, ids).filter(
    (id) => transaction.manager.control !== 'LOCKS' || data.deleted.get(id) === 0,
  );

/** Children that would be left behind if their parent went. */
export const anyChildren: Judge = (transaction, data, ids) => {
  const seen = seenChildren(transaction, data, ids);
  return seen.length > 0 ? seen : latest(transaction, data, ids);
};

/** Children that must follow their parent. One that another has changed stops whoever changes it. */
export const allChildren: Judge = (transaction, data, ids) => {
  const seen = visibleOf(transaction, data, ids);
  return seen.some((id) => data.deleted.get(id) !== 0) ? seen : latest(transaction, data, ids);
};

/** It may stop once it has `enough`. */
export function findByKey(
  transaction: Transaction,
  data: TableData,
  cursor: IndexCursor,
  key: Row,
  judge: Judge,
  enough: number,
): RowId[] {
  const found: RowId[] = [];
  const { hasVersions, created, deleted } = data;
  const settled: RowId[] = hasVersions ? [] : found;
  cursor.seek(key, false, key, false, false);
  for (let count = cursor.next(); count > 0; count = cursor.next()) {
    for (let index = 0; index < count; index++) {
      const id = cursor.ids[index];
      if (hasVersions) found.push(id);
      const isSettled = !hasVersions || (created.get(id) === 0 && deleted.get(id) === 0);
      if (isSettled && settled.push(id) >= enough) return settled;
    }
  }
  return hasVersions && found.length > 0 ? judge(transaction, data, found) : found;
}
