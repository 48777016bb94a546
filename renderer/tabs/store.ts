import { create } from 'zustand';
import type { RunReport, SavedTab } from '../../electron/workbench/api.ts';
import type { Span } from '../../src-engine/types/errors.ts';
import { useConnections } from '../connections/store.ts';
import { host } from '../host/host.ts';
import { attempt } from '../shell/notice.tsx';

const SAVE_MILLISECONDS = 250;
/** A longer text is not kept between launches, so that it can never slow the app's start. */
const LONGEST_SAVED_TEXT = 10_000_000;

export interface TabRun {
  readonly report: RunReport;
  /** The tab's text when the run began, and where in it the part that was run starts. */
  readonly text: string;
  readonly offset: number;
}

export interface Tab extends SavedTab {
  readonly id: string;
  readonly connectionId: string;
  readonly selection: Span;
  /** The editor's part of the height, in percent. */
  readonly editorShare: number;
  readonly run: TabRun | null;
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

export function changeTab(
  { id, connectionId }: Pick<Tab, 'id' | 'connectionId'>,
  change: Partial<Tab>,
): void {
  useTabs.setState(({ tabs }) => ({
    tabs: tabs.map((tab) => (tab.id === id ? { ...tab, ...change } : tab)),
  }));
  if (change.text !== undefined) saveTabsSoon(connectionId);
}

export function showTab({ id, connectionId }: Tab): void {
  useTabs.setState(({ shown }) => ({ shown: { ...shown, [connectionId]: id } }));
  saveTabsSoon(connectionId);
}

function untakenTitle(connectionId: string): string {
  const taken = new Set(tabsOf(connectionId).map(({ title }) => title));
  let number = 1;
  while (taken.has(`Query ${number}`)) number++;
  return `Query ${number}`;
}

export function addTab(connectionId: string, content?: SavedTab): Tab {
  const { title, text } = content ?? { title: untakenTitle(connectionId), text: '' };
  const selection = { start: 0, end: 0 };
  const tab = {
    id: crypto.randomUUID(),
    connectionId,
    title,
    text,
    selection,
    editorShare: 36,
    run: null,
  };
  useTabs.setState(({ tabs }) => ({ tabs: [...tabs, tab] }));
  showTab(tab);
  return tab;
}

/** Shows the tab that has just this content, and adds it if there is none. */
export function openTab(connectionId: string, content: SavedTab): Tab {
  const isSame = ({ title, text }: Tab): boolean =>
    title === content.title && text === content.text;
  const tab = tabsOf(connectionId).find(isSame) ?? addTab(connectionId, content);
  showTab(tab);
  return tab;
}

export function releaseRun({ run }: Tab): void {
  if (run) attempt(host.releaseRun({ runId: run.report.runId }));
}

/** A connection always has a tab, so closing the last one opens an empty one. */
export function removeTab(tab: Tab): void {
  const { id, connectionId } = tab;
  const index = tabsOf(connectionId).findIndex((other) => other.id === id);
  releaseRun(tab);
  useTabs.setState(({ tabs }) => ({ tabs: tabs.filter((other) => other.id !== id) }));
  const rest = tabsOf(connectionId);
  showTab(shownTab(connectionId) ?? rest[index] ?? rest.at(-1) ?? addTab(connectionId));
}

export async function restoreTabs(connectionId: string): Promise<void> {
  if (shownTab(connectionId)) return;
  const saved = await host.loadTabs({ connectionId });
  if (shownTab(connectionId)) return;
  const tabs = saved.tabs.map((content) => addTab(connectionId, content));
  showTab(tabs[saved.active] ?? tabs[0] ?? addTab(connectionId));
}

export function forgetTabs(connectionId: string): void {
  clearTimeout(saveTimers.get(connectionId));
  saveTimers.delete(connectionId);
  tabsOf(connectionId).forEach(releaseRun);
  useTabs.setState(({ tabs, shown }) => ({
    tabs: tabs.filter((tab) => tab.connectionId !== connectionId),
    shown: { ...shown, [connectionId]: undefined },
  }));
}

/** Saves the changes that wait for their timer. A failure is shown, and stops nothing. */
export async function saveTabsNow(connectionId: string): Promise<void> {
  clearTimeout(saveTimers.get(connectionId));
  if (!saveTimers.delete(connectionId)) return;
  const kept = tabsOf(connectionId).filter(({ text }) => text.length <= LONGEST_SAVED_TEXT);
  const tabs = kept.map(({ title, text }) => ({ title, text }));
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
