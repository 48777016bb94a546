/** Changes of rows that wait to be applied. They go by key, so they outlive sorting and filtering. */
import type { Cell, TableName } from '../../electron/workbench/api.ts';
import type {
  ColumnValue,
  EditTarget,
  RowChange,
} from '../../electron/workbench/worker/tasks/rows-api.ts';
import { commandsFollow } from '../commands/commands.ts';
import { counted, grouped } from '../controls/wording.ts';
import { type Tab, type TabName, changeState, changeTab, useTabs } from '../tabs/store.ts';
import { tabValues } from '../tabs/tab-values.ts';

const MOST_UNDONE = 100;
/** Roughly, as JSON. Saving more after each edit would be felt. */
const MOST_SAVED_CHARACTERS = 5_000_000;
const CHARACTERS_AROUND_VALUE = 40;

/** By `rowId`, or for a new row by an id of its own. */
export type Changes = ReadonlyMap<string, RowChange>;

export interface Staged {
  readonly table: TableName;
  readonly changes: Changes;
  /** The row whose change could not be applied. */
  readonly refused?: string;
  readonly earlier: readonly Changes[];
}

/** The part of a tab's state that brings its changes back after a crash. */
interface Saved {
  readonly staged?: {
    readonly table: TableName;
    readonly changes: readonly (readonly [string, RowChange])[];
  };
}

export const useStaged = tabValues<Staged>();
commandsFollow(useStaged);

export function stagedOf({ id }: TabName): Staged | undefined {
  return useStaged.getState()[id];
}

function savedPart(staged: Staged | undefined): Saved['staged'] {
  if (!staged?.changes.size) return undefined;
  let characters = 0;
  for (const { before, after } of staged.changes.values()) {
    for (const { value } of [...before, ...after])
      characters += (typeof value === 'string' ? value.length : 0) + CHARACTERS_AROUND_VALUE;
    if (characters > MOST_SAVED_CHARACTERS) return undefined;
  }
  return { table: staged.table, changes: [...staged.changes] };
}

export function setStaged(tab: TabName, staged: Staged | undefined): void {
  const size = staged?.changes.size ?? 0;
  useStaged.setState({ [tab.id]: size > 0 ? staged : undefined });
  changeTab(tab, {
    unsaved: size > 0 ? `The changes of ${counted(size, 'row')} are not applied.` : undefined,
  });
  changeState<Saved>(tab, { staged: savedPart(staged) });
}

useTabs.subscribe(({ tabs }, before) => {
  if (tabs.length <= before.tabs.length) return;
  for (const tab of tabs as readonly Tab<Saved | null>[]) {
    const saved = tab.state?.staged;
    if (saved && !stagedOf(tab))
      setStaged(tab, { table: saved.table, changes: new Map(saved.changes), earlier: [] });
  }
});

/** One step, for undoing. */
export function stage(
  tab: TabName,
  table: TableName,
  edit: (changes: Map<string, RowChange>) => void,
): void {
  const { changes: before = new Map<string, RowChange>(), earlier = [] } = stagedOf(tab) ?? {};
  const changes = new Map(before);
  edit(changes);
  setStaged(tab, { table, changes, earlier: [...earlier, before].slice(-MOST_UNDONE) });
}

export function undo(tab: TabName): void {
  const staged = stagedOf(tab);
  const changes = staged?.earlier.at(-1);
  if (staged && changes)
    setStaged(tab, { table: staged.table, changes, earlier: staged.earlier.slice(0, -1) });
}

export function rowId({ key }: EditTarget, cells: readonly Cell[]): string {
  return JSON.stringify(key.map((place) => cells[place]));
}

export function beforeOf({ columns }: EditTarget, cells: readonly Cell[]): RowChange['before'] {
  return columns.flatMap((column, place) =>
    column ? { column: column.name, value: cells[place] } : [],
  );
}

/** Null when nothing is left to change. An undefined value takes the column's change back. */
export function withValue(
  change: RowChange,
  column: string,
  value: ColumnValue['value'] | undefined,
): RowChange | null {
  const isAsBefore = change.before.some((each) => each.column === column && each.value === value);
  const others = change.after.filter((each) => each.column !== column);
  const after = value === undefined || isAsBefore ? others : [...others, { column, value }];
  return after.length === 0 && change.kind === 'update' ? null : { ...change, after };
}

/** Such as "2 edited · 1 added". */
export function summaryOf(changes: Changes): string {
  const all = [...changes.values()];
  return Object.entries({ update: 'edited', insert: 'added', delete: 'deleted' })
    .map(([kind, word]) => [all.filter((change) => change.kind === kind).length, word] as const)
    .flatMap(([count, word]) => (count > 0 ? `${grouped(count)} ${word}` : []))
    .join(' · ');
}
