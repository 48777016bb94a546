import { create } from 'zustand';
import type { SavedTab } from '../../electron/workbench/api.ts';
import { useConnections } from '../connections/store.ts';
import { host } from '../host/host.ts';
import { attempt } from '../shell/notice.tsx';
import type { QueryTab } from '../query/query-tab.ts';
import type { TabKindName } from './kinds.ts';

const SAVE_MILLISECONDS = 250;
/** A larger tab is not kept between launches, so that it can never slow the app's start. */
const LARGEST_SAVED_STATE = 10_000_000;

export interface TabName {
  readonly id: string;
  readonly connectionId: string;
}

export interface TabContent<State = unknown> {
  readonly kind: TabKindName;
  readonly title: string;
  /** Plain data, which is saved as it changes and comes back at the next connection. */
  readonly state: State;
}

export interface Tab<State = unknown> extends TabName, TabContent<State> {
  /** A sentence on what closing the tab would lose. The user is then asked first. */
  readonly unsaved?: string;
}

interface TabsState {
  readonly tabs: readonly Tab[];
  /** The id of the shown tab, for each connection whose tabs are restored. */
  readonly shown: Readonly<Record<string, string | undefined>>;
}

export const useTabs = create<TabsState>(() => ({ tabs: [], shown: {} }));
const saveTimers = new Map<string, ReturnType<typeof setTimeout>>();

export function tabsOf(connectionId: string, { tabs } = useTabs.getState()): Tab[] {
  return tabs.filter((tab) => tab.connectionId === connectionId);
}

export function shownTab(
  connectionId: string,
  { tabs, shown } = useTabs.getState(),
): Tab | undefined {
  return tabs.find(({ id }) => id === shown[connectionId]);
}

export function activeTab(): Tab | undefined {
  return shownTab(useConnections.getState().activeId ?? '');
}

function change({ id }: TabName, next: (tab: Tab) => Partial<Tab>): void {
  useTabs.setState(({ tabs }) => ({
    tabs: tabs.map((tab) => (tab.id === id ? { ...tab, ...next(tab) } : tab)),
  }));
}

export function changeTab(tab: TabName, parts: Partial<Pick<Tab, 'title' | 'unsaved'>>): void {
  change(tab, () => parts);
  if (parts.title !== undefined) saveTabsSoon(tab.connectionId);
}

/** Merges `parts` into the state that the tab has by now. */
export function changeState<State extends object>(
  tab: TabName & { readonly state?: State },
  parts: Partial<State>,
): void {
  change(tab, ({ state }) => ({ state: { ...(state as State), ...parts } }));
  saveTabsSoon(tab.connectionId);
}

export function showTab({ id, connectionId }: TabName): void {
  useTabs.setState(({ shown }) => ({ shown: { ...shown, [connectionId]: id } }));
  saveTabsSoon(connectionId);
}

/** Moves a tab past its neighbour on the left (-1) or on the right (1). */
export function moveTab(tab: TabName, step: -1 | 1): void {
  const own = tabsOf(tab.connectionId);
  const index = own.findIndex(({ id }) => id === tab.id);
  const [moved, neighbour] = [own[index], own[index + step]];
  if (!moved || !neighbour) return;
  const swapped = (each: Tab): Tab =>
    each === moved ? neighbour : each === neighbour ? moved : each;
  useTabs.setState(({ tabs }) => ({ tabs: tabs.map(swapped) }));
  saveTabsSoon(tab.connectionId);
}

function untakenTitle(connectionId: string): string {
  const taken = new Set(tabsOf(connectionId).map(({ title }) => title));
  let number = 1;
  while (taken.has(`Query ${number}`)) number++;
  return `Query ${number}`;
}

export function addTab<State>(connectionId: string, content: TabContent<State>): Tab<State> {
  const tab = { ...content, id: crypto.randomUUID(), connectionId };
  useTabs.setState(({ tabs }) => ({ tabs: [...tabs, tab] }));
  showTab(tab);
  return tab;
}

export function addQueryTab(
  connectionId: string,
  text = '',
  title = untakenTitle(connectionId),
): QueryTab {
  return addTab(connectionId, { kind: 'query', title, state: { text } });
}

/** Shows the tab of this kind that `isSame` picks, by default by its title, or else adds one. */
export function openTab<State>(
  connectionId: string,
  content: TabContent<State>,
  isSame = (tab: Tab<State>): boolean => tab.title === content.title,
): Tab<State> {
  const alike = tabsOf(connectionId).filter(({ kind }) => kind === content.kind) as Tab<State>[];
  const tab = alike.find(isSame) ?? addTab(connectionId, content);
  showTab(tab);
  return tab;
}

/** A connection always has a tab, so closing the last one opens an empty one. */
export function removeTab(tab: TabName): void {
  const { id, connectionId } = tab;
  const index = tabsOf(connectionId).findIndex((other) => other.id === id);
  useTabs.setState(({ tabs }) => ({ tabs: tabs.filter((other) => other.id !== id) }));
  const rest = tabsOf(connectionId);
  showTab(shownTab(connectionId) ?? rest[index] ?? rest.at(-1) ?? addQueryTab(connectionId));
}

export async function restoreTabs(connectionId: string): Promise<void> {
  if (shownTab(connectionId)) return;
  const saved = await host.loadTabs({ connectionId });
  if (shownTab(connectionId)) return;
  const tabs = saved.tabs.map((content) => addTab(connectionId, content as TabContent));
  showTab(tabs[saved.active] ?? tabs[0] ?? addQueryTab(connectionId));
}

export function forgetTabs(connectionId: string): void {
  clearTimeout(saveTimers.get(connectionId));
  saveTimers.delete(connectionId);
  useTabs.setState(({ tabs, shown }) => ({
    tabs: tabs.filter((tab) => tab.connectionId !== connectionId),
    shown: { ...shown, [connectionId]: undefined },
  }));
}

function isSmall(state: unknown): boolean {
  const texts = Object.values(state ?? {}).filter((part) => typeof part === 'string');
  return texts.every(({ length }) => length <= LARGEST_SAVED_STATE);
}

/** Saves the changes that wait for their timer. A failure is shown, and stops nothing. */
export async function saveTabsNow(connectionId: string): Promise<void> {
  clearTimeout(saveTimers.get(connectionId));
  if (!saveTimers.delete(connectionId)) return;
  const kept = tabsOf(connectionId).filter(({ state }) => isSmall(state));
  const tabs = kept.map(({ kind, title, state }): SavedTab => ({ kind, title, state }));
  const shown = shownTab(connectionId);
  const active = Math.max(
    0,
    kept.findIndex((tab) => tab === shown),
  );
  const saving = host.saveTabs({ connectionId, tabs, active });
  attempt(saving);
  await Promise.allSettled([saving]);
}

function saveTabsSoon(connectionId: string): void {
  if (saveTimers.has(connectionId)) return;
  saveTimers.set(
    connectionId,
    setTimeout(() => void saveTabsNow(connectionId), SAVE_MILLISECONDS),
  );
}

addEventListener('beforeunload', () => {
  for (const connectionId of saveTimers.keys()) void saveTabsNow(connectionId);
});
