import { create } from 'zustand';
import type { SavedQuery } from '../../electron/workbench/api.ts';
import { askToConfirm } from '../dialogs/dialogs.tsx';
import { askForName } from '../dialogs/name-dialog.tsx';
import { host } from '../host/host.ts';
import { type QueryState, type QueryTab, isQuery, textOf } from '../query/query-tab.ts';
import { announce } from '../shell/notice.tsx';
import { changeState, changeTab, openTab, tabsOf } from '../tabs/store.ts';

/** Counts the changes to saved queries. */
export const useQueriesVersion = create(() => 0);

async function change(request: Parameters<typeof host.changeQueries>[0]): Promise<void> {
  await host.changeQueries(request);
  useQueriesVersion.setState((version) => version + 1, true);
}

function tabsShowing(connectionId: string, name: string): QueryTab[] {
  return tabsOf(connectionId)
    .filter(isQuery)
    .filter(({ state }) => state.savedAs === name);
}

/** A name that is free, or whose query the user agrees to replace. */
async function chooseName(
  connectionId: string,
  title: string,
  initial: string,
  own?: string,
): Promise<string | null> {
  const name = await askForName({ title, action: 'Save', initial });
  if (name === null || name === own) return name;
  if (!(await host.savedQueries({ connectionId })).some((query) => query.name === name))
    return name;
  if (
    !(await askToConfirm(`Replace ${name}?`, 'A saved query has that name.', 'Replace', 'danger'))
  )
    return null;
  release(connectionId, name);
  return name;
}

function release(connectionId: string, name: string): void {
  for (const tab of tabsShowing(connectionId, name))
    changeState(tab, { savedAs: undefined, isSaved: false });
}

export async function storeQuery(tab: QueryTab, name: string): Promise<void> {
  const sql = tab.state.text;
  await change({ connectionId: tab.connectionId, save: { name, sql } });
  changeState(tab, { savedAs: name, file: undefined, isSaved: textOf(tab.id) === sql });
  changeTab(tab, { title: name });
  announce(`Saved ${name}`);
}

export async function saveQuery(tab: QueryTab): Promise<void> {
  const name = await chooseName(tab.connectionId, 'Save the query', tab.title, tab.state.savedAs);
  if (name !== null) await storeQuery(tab, name);
}

export function openSavedQuery(connectionId: string, { name, sql }: SavedQuery): void {
  const state: QueryState = { text: sql, savedAs: name, isSaved: true };
  openTab(connectionId, { kind: 'query', title: name, state }, (tab) => tab.state.savedAs === name);
}

export async function renameQuery(
  connectionId: string,
  { name: old, sql }: SavedQuery,
): Promise<void> {
  const name = await chooseName(connectionId, 'Rename the query', old, old);
  if (name === null) return;
  await change({ connectionId, remove: old, save: { name, sql } });
  for (const tab of tabsShowing(connectionId, old)) {
    changeState(tab, { savedAs: name });
    changeTab(tab, { title: name });
  }
}

export async function deleteQuery(connectionId: string, { name }: SavedQuery): Promise<void> {
  if (
    !(await askToConfirm(
      `Delete ${name}?`,
      'The saved query cannot be brought back.',
      'Delete',
      'danger',
    ))
  )
    return;
  await change({ connectionId, remove: name });
  release(connectionId, name);
}
