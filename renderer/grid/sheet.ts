/** What a grid shows: a result, with the staged changes laid over it and new rows at its end. */
import type { Cell, ResultSummary } from '../../electron/workbench/api.ts';
import type {
  EditTarget,
  RowChange,
  RowSource,
} from '../../electron/workbench/worker/tasks/rows-api.ts';
import { type Staged, rowId } from '../editing/staged.ts';
import { host } from '../host/host.ts';
import type { TabName } from '../tabs/store.ts';

const CELLS_PER_READ = 20_000;

export interface Sheet {
  readonly tab: TabName;
  readonly runId: string;
  readonly result: ResultSummary;
  readonly sql: string;
  /** Absent until it is known. */
  readonly source: RowSource | undefined;
  /** Null when nothing can be edited, and then `reason` says why. */
  readonly target: EditTarget | null;
  readonly reason: string;
  readonly staged: Staged | undefined;
  readonly added: readonly (readonly [string, RowChange])[];
  readonly rowCount: number;
}

export interface SheetRow {
  readonly index: number;
  /** Among the staged changes. */
  readonly id: string;
  /** As the database gave it. Null for a new row. */
  readonly stored: readonly Cell[] | null;
  /** Undefined where a new row will take the default. */
  readonly cells: readonly (Cell | undefined)[];
  readonly change?: RowChange;
}

function overlaid(
  { columns }: EditTarget,
  { after }: RowChange,
  stored: SheetRow['stored'],
): SheetRow['cells'] {
  return columns.map((column, place) => {
    const entry = after.find((each) => each.column === column?.name);
    return entry ? entry.value : stored ? stored[place] : column?.hasDefault ? undefined : null;
  });
}

export function storedRow(
  { target, staged }: Sheet,
  index: number,
  stored: readonly Cell[],
): SheetRow {
  const id = target ? rowId(target, stored) : '';
  const change = staged?.changes.get(id);
  return {
    index,
    id,
    stored,
    change,
    cells: target && change ? overlaid(target, change, stored) : stored,
  };
}

export function addedRow({ target, added, result }: Sheet, index: number): SheetRow | undefined {
  const entry = added[index - result.rowCount];
  if (!target || !entry) return undefined;
  return {
    index,
    id: entry[0],
    stored: null,
    change: entry[1],
    cells: overlaid(target, entry[1], null),
  };
}

/** The rows from `start` up to `end`, a block at a time. */
export async function* blocksOf(
  sheet: Sheet,
  start: number,
  end: number,
): AsyncGenerator<SheetRow[], void> {
  const {
    runId,
    result: { statement, columns, rowCount },
  } = sheet;
  const size = Math.min(5000, Math.ceil(CELLS_PER_READ / columns.length));
  for (let from = start; from < Math.min(end, rowCount); from += size) {
    const rows = await host.readRows({
      runId,
      statement,
      start: from,
      count: Math.min(size, end - from, rowCount - from),
    });
    yield rows.map((cells, at) => storedRow(sheet, from + at, cells));
  }
  yield sheet.added.flatMap(
    (_, at) =>
      (rowCount + at >= start && rowCount + at < end && addedRow(sheet, rowCount + at)) || [],
  );
}

export async function readRows(sheet: Sheet, start: number, end: number): Promise<SheetRow[]> {
  const rows: SheetRow[] = [];
  for await (const block of blocksOf(sheet, start, end)) rows.push(...block);
  return rows;
}

/** A stretch of a value, however little of it the grid holds. */
export async function partOfValue(
  { runId, result }: Sheet,
  row: SheetRow,
  column: number,
  start: number,
  count: number,
): Promise<string> {
  const cell = row.cells[column] ?? '';
  if (typeof cell === 'string') return cell.slice(start, start + count);
  return host.readValue({
    runId,
    statement: result.statement,
    row: row.index,
    column,
    start,
    count: Math.min(count, cell.length - start),
  });
}

export async function wholeValue(
  sheet: Sheet,
  row: SheetRow,
  column: number,
): Promise<string | null> {
  const cell = row.cells[column] ?? null;
  return cell === null ? null : partOfValue(sheet, row, column, 0, cell.length);
}
