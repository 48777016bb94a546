import { quoteForMessage } from '../../../types/messages.ts';
import type { Note, Question, ReadOptions } from '../options.ts';
import { readsAsNumber } from '../values/numbers.ts';
import { type Header, findHeader } from './header.ts';
import { type Source, type SourceRow, firstOf, isBlank, placeOf, textOf } from './source.ts';

const SAMPLE_ROWS = 200;
const TOTAL = /^((grand |sub)?totals?|sum|(gesamt)?summe|gesamt|totale|totaal|итого|合計|合计):?$/i;

function describe(row: SourceRow): string {
  const values = row.cells.filter((cell) => !isBlank(cell)).map(textOf);
  return quoteForMessage(values.join(', '));
}

/** The rows of data in a file, without its titles, header and empty rows. */
export class DataTable {
  readonly source: Source;
  readonly #options: ReadOptions;
  readonly #header: Header | undefined;
  #emptyRows = 0;
  #last: SourceRow | undefined;
  #hasOtherTotals = false;

  /** `known` are the columns of the table that it goes into, if that exists. */
  constructor(source: Source, options: ReadOptions, known: readonly string[]) {
    this.source = source;
    this.#options = options;
    if (source.names) return;
    this.#header = findHeader(firstOf(this.#unskipped(), SAMPLE_ROWS), known, options);
    if (this.#header) return;
    throw new Error(options.skipRows ? 'No rows follow those that are skipped' : 'It has no rows');
  }

  /** Some may be empty, and some columns may lie beyond them. Null when the file has no header. */
  get names(): readonly string[] | null {
    const names = this.#header?.hasNames ? this.#header.row.cells.map(textOf) : this.source.names;
    return names?.map((name) => name.replace(/\s+/g, ' ').trim().normalize()) ?? null;
  }

  found(): ReadOptions {
    const { row, hasNames } = this.#header ?? {};
    return { ...this.source.found(), skipRows: row && row.number - 1, header: hasNames };
  }

  *rows(advance?: (fraction: number) => void): Generator<SourceRow> {
    const { skipLast = 0, keepEmptyRows, nulls = [], trim } = this.#options;
    const header = this.#header;
    const start = header ? (header.units ?? header.row).number + (header.hasNames ? 1 : 0) : 0;
    const named = this.names?.findLastIndex((name) => name !== '') ?? -1;
    const width = header?.row.cells.length ?? 0;
    const held: SourceRow[] = [];
    [this.#emptyRows, this.#last, this.#hasOtherTotals] = [0, undefined, false];
    for (const row of this.#unskipped(advance)) {
      if (row.number < start) continue;
      const isEmpty = header !== undefined && row.cells.every((cell) => cell === null);
      if (isEmpty && !keepEmptyRows) {
        if (row.cells.length === width) this.#emptyRows++;
        continue;
      }
      if (this.source.isRectangular && !isEmpty) this.#checkWidth(row, named + 1 || width, width);
      if (nulls.length > 0 || trim === 'all') {
        const cells = row.cells.map((cell) =>
          trim === 'all' && typeof cell === 'string' ? cell.trim() : cell,
        );
        row.cells = cells.map((cell) => (nulls.includes(textOf(cell)) ? null : cell));
      }
      const due = skipLast === 0 ? row : held.push(row) > skipLast ? held.shift() : undefined;
      if (!due) continue;
      this.#hasOtherTotals ||= this.#last !== undefined && this.#isFooter(this.#last);
      yield (this.#last = due);
    }
  }

  /** Complete once the rows have been read. */
  notes(): Note[] {
    const notes = [...this.source.notes()];
    const { row, titles = [], units, hasNames } = this.#header ?? {};
    const add = (message: string, flag: string): void => void notes.push({ message, flag });
    if (row && titles.length > 0) {
      const title = describe(titles[0]);
      add(
        `The table starts in ${placeOf(row)}. What is above it (${title}) is left out.`,
        '--skip-rows',
      );
    }
    if (row && !hasNames && this.#options.header === undefined) {
      add(
        `There seems to be no header, so ${placeOf(row)} (${describe(row)}) is data.`,
        '--header',
      );
    }
    if (units)
      add(`The units in ${placeOf(units)} (${describe(units)}) are left out.`, '--skip-rows');
    if (this.#emptyRows > 0)
      add(`Empty rows are left out: ${this.#emptyRows}.`, '--keep-empty-rows');
    return notes;
  }

  /** To be asked once all the rows have been read. */
  questions(): Question[] {
    const last = this.#last;
    if (!last || !this.#header || this.#options.skipLast !== undefined) return [];
    if (this.#hasOtherTotals || !this.#isFooter(last)) return [];
    const answers = [
      { label: 'Leave it out', flag: '--skip-last 1', options: { skipLast: 1 } },
      { label: 'Import it', flag: '--skip-last 0', options: { skipLast: 0 } },
    ];
    return [
      { message: `The last row, ${last.number}, looks like a total: ${describe(last)}.`, answers },
    ];
  }

  #isFooter({ cells }: SourceRow): boolean {
    const label = cells.find((cell) => cell !== null);
    if (typeof label !== 'string' || !TOTAL.test(label)) return false;
    const sums = cells.filter((cell) => cell !== label && !isBlank(cell));
    return sums.length > 0 && sums.every((cell) => readsAsNumber(textOf(cell)));
  }

  #checkWidth(row: SourceRow, least: number, most: number): void {
    const { cells } = row;
    while (cells.length > most && cells.at(-1) === null) cells.pop();
    if (cells.length <= most && (cells.length >= least || this.#options.padRows)) return;
    const message = `it has ${cells.length} ${cells.length === 1 ? 'field' : 'fields'} instead of ${most}: ${describe(row)}`;
    row.problem ??= { message, flag: cells.length < least ? '--pad-rows' : '--separator' };
  }

  *#unskipped(advance?: (fraction: number) => void): Generator<SourceRow> {
    const { skipRows = 0 } = this.#options;
    for (const row of this.source.rows(advance)) if (row.number > skipRows) yield row;
  }
}
