import type { TableName } from '../../electron/workbench/api.ts';
import type { Filter, RowChoice } from '../../electron/workbench/worker/tasks/rows-api.ts';
import type { DesignRequest } from '../../electron/workbench/worker/tasks/structure-api.ts';
import { type Tab, activeTab, changeState, changeTab, openTab } from '../tabs/store.ts';

export type Section = 'rows' | 'structure' | 'definition' | 'relations' | 'profile';

export interface TableState extends RowChoice {
  readonly isView: boolean;
  readonly section: Section;
  /** It was opened by following a foreign key, and serves for the next one too. */
  readonly isLinked?: boolean;
  /** Changes of the structure that are not applied. */
  readonly draft?: DesignRequest;
}

export type TableTab = Tab<TableState>;

export function isTableTab(tab: Tab | undefined): tab is TableTab {
  return tab?.kind === 'table';
}

export function isSameTable(a: TableName, b: TableName | undefined): boolean {
  return a.schema === b?.schema && a.name === b.name;
}

function stateOf({ schema, name }: TableName): TableState {
  return {
    table: { schema, name },
    isView: false,
    section: 'rows',
    filters: [],
    where: '',
    sort: [],
  };
}

export function openTable(
  connectionId: string,
  table: TableName & { kind?: string },
  section: Section = 'rows',
): void {
  const state = { ...stateOf(table), isView: table.kind === 'view', section };
  const isSame = (tab: TableTab): boolean =>
    isSameTable(table, tab.state.table) && !tab.state.isLinked;
  changeState(openTab(connectionId, { kind: 'table', title: table.name, state }, isSame), {
    section,
  });
}

/** The tab that the link was followed from stays as it is, to come back to. */
export function openLinkedRows(
  connectionId: string,
  table: TableName,
  filters: readonly Filter[],
): void {
  const title = `${table.name} · ${filters.map(({ value }) => value.slice(0, 20)).join(', ')}`;
  const state = { ...stateOf(table), filters, isLinked: true };
  const isSame = (tab: TableTab): boolean =>
    isSameTable(table, tab.state.table) && tab.state.isLinked === true && tab !== activeTab();
  const tab = openTab<TableState>(connectionId, { kind: 'table', title, state }, isSame);
  changeState(tab, state);
  changeTab(tab, { title });
}

/** A filter that is still being written is left out. */
export function choiceOf({ table, filters, where, sort }: TableState): RowChoice {
  const isReady = ({ operator, value }: Filter): boolean =>
    value !== '' || !/contains|starts/.test(operator);
  return { table, filters: filters.filter(isReady), where, sort };
}
