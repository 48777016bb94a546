import { LineSplitter } from '../../../files/decoding/line-splitter.ts';
import type { Note, ReadOptions } from '../options.ts';
import { JsonError, JsonScanner } from './json-scanner.ts';
import { chooseSheet } from './sheets.ts';
import type { Cell, Source, SourceRow } from './source.ts';
import type { TextInput } from './text-input.ts';

const MOST_KEYS = 10_000;

/** Gives each key a column, in the order in which the keys are met. */
class Records {
  readonly names: string[] = [];
  readonly #columns = new Map<string, number>();
  readonly #areArrays: boolean;

  constructor(areArrays: boolean) {
    this.#areArrays = areArrays;
  }

  read(scanner: JsonScanner, number: number, line?: number): SourceRow {
    const first = scanner.peek();
    const row: SourceRow = { number, line: line ?? scanner.line, cells: [] };
    const cells: Cell[] = row.cells;
    if (this.#areArrays && first === '[') {
      for (const _ of scanner.items()) cells.push(scanner.cell());
    } else if (!this.#areArrays && first === '{') {
      const given = new Set<number>();
      for (const _ of scanner.items()) {
        const key = scanner.key();
        const column = this.#columnOf(key);
        if (given.has(column)) row.problem = { message: `the key ${key} is given twice` };
        given.add(column);
        while (cells.length < column) cells.push(null);
        cells[column] = scanner.cell();
      }
    } else if (this.#areArrays || this.names.some((name) => name !== 'value')) {
      cells.push(scanner.json());
      row.problem = { message: `it is not an ${this.#areArrays ? 'array' : 'object'}` };
    } else cells[this.#columnOf('value')] = scanner.cell();
    return row;
  }

  #columnOf(key: string): number {
    const known = this.#columns.get(key);
    if (known !== undefined) return known;
    if (this.names.length === MOST_KEYS) throw new Error(`The records have over ${MOST_KEYS} keys`);
    this.#columns.set(key, this.names.length);
    return this.names.push(key) - 1;
  }
}

/** True when a first value fills one line, and another follows. */
function isLines(head: string): boolean {
  try {
    const scanner = new JsonScanner([head]);
    scanner.peek();
    const { line } = scanner;
    scanner.json(false);
    const isOneLine = scanner.line === line;
    scanner.take(',');
    return isOneLine && scanner.peek() !== '' && scanner.line > line;
  } catch {
    return false;
  }
}

/** Where the file is one object that holds lists of records: the keys of those lists. */
function listsIn(scanner: JsonScanner): string[] {
  const keys: string[] = [];
  for (const _ of scanner.items()) {
    const key = scanner.key();
    let isList = scanner.peek() === '[';
    if (!isList) scanner.json(false);
    else for (const _ of scanner.items()) isList = /^[[{]/.test(scanner.json(false)) && isList;
    if (isList) keys.push(key);
  }
  return scanner.peek() === '' ? keys : [];
}

/** Stops at each record, for the caller to read it. */
function* records(scanner: JsonScanner, list: string | undefined): Generator<void, void> {
  if (list !== undefined) {
    for (const _ of scanner.items()) {
      if (scanner.key() === list && scanner.peek() === '[') return yield* scanner.items();
      scanner.json(false);
    }
  }
  while (scanner.peek() !== '') {
    if (scanner.peek() === '[') yield* scanner.items();
    else yield;
    scanner.take(',');
  }
}

function* linesOf(pieces: Iterable<string>): Generator<string> {
  const splitter = new LineSplitter();
  for (const piece of pieces) yield* splitter.write(piece);
  yield* splitter.end();
}

/** Each line stands alone, so a broken one is only a bad row. */
function* rowsOfLines(pieces: Iterable<string>, reader: Records): Generator<SourceRow, void> {
  let [line, number] = [0, 0];
  for (const text of linesOf(pieces)) {
    line++;
    const scanner = new JsonScanner([text]);
    if (scanner.peek() === '') continue;
    try {
      const row = reader.read(scanner, ++number, line);
      scanner.take(',');
      yield scanner.peek() === '' ? row : scanner.expected('the end of the line');
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
      yield { number, line, cells: [text], problem: { message: error.reason } };
    }
  }
}

/** JSON and JSON Lines, told apart by their content. A record is an object or an array. */
export function readJson(input: TextInput, options: ReadOptions): Source {
  const first = new JsonScanner([input.head]).peek();
  const isOneLine = /^\s*\{.*\s*$/.test(input.head);
  const byLine = isLines(input.head) || (options.format === 'jsonl' && isOneLine);
  const sheets = first === '{' && !byLine ? listsIn(new JsonScanner(input.pieces())) : [];
  const sheet = sheets.length > 0 ? chooseSheet(sheets, options.sheet) : undefined;
  const start = new JsonScanner(input.pieces());
  if (!byLine) records(start, sheet).next();
  const areArrays = start.peek() === '[';
  const reader = new Records(areArrays);
  const notes: Note[] = [];
  if (sheet !== undefined && options.sheet === undefined) {
    const others = sheets.length > 1 ? ` The lists are ${sheets.join(', ')}.` : '';
    notes.push({ message: `The records were read from "${sheet}".${others}`, flag: '--sheet' });
  }
  return {
    sheets,
    names: areArrays ? undefined : reader.names,
    found: () => ({ format: byLine ? 'jsonl' : 'json', encoding: input.encoding, sheet }),
    notes: () => [...input.notes(), ...notes],
    *rows(advance) {
      if (byLine) return yield* rowsOfLines(input.pieces(advance), reader);
      const scanner = new JsonScanner(input.pieces(advance));
      let number = 0;
      for (const _ of records(scanner, sheet)) yield reader.read(scanner, ++number);
    },
  };
}
