import type { ReadableFile } from '../../../../files/io/readable-file.ts';
import type { Note, ReadOptions } from '../../options.ts';
import { chooseSheet } from '../sheets.ts';
import { type Cell, type Source, type SourceRow, firstOf, isBlank } from '../source.ts';
import { numberCell } from './cell-formats.ts';
import { type Attributes, Parts } from './parts.ts';
import { type Workbook, readWorkbook, unescapeCell } from './workbook.ts';

const MOST_COLUMNS = 16_384;
const SAMPLE_ROWS = 50;

/** From 0, for a reference such as AB12. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference[at] >= 'A'; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  if (column < 1 || column > MOST_COLUMNS) throw new Error(`there is no cell ${reference}`);
  return column - 1;
}

function cellOf({ t: type = 'n', s: style = '0' }: Attributes, text: string, book: Workbook): Cell {
  if (type === 's') return book.strings[Number(text)] ?? null;
  if (type === 'b') return text === '1' || text === 'true' ? 'true' : 'false';
  if (type !== 'n') return unescapeCell(text);
  if (text === '' || !Number.isFinite(Number(text))) return text || null;
  // Programs other than spreadsheets write whole numbers that no double holds.
  if (/^-?\d{16,}$/.test(text)) return { digits: text };
  return numberCell(Number(text), book.formats[Number(style)], book.from1904);
}

function* rowsOf(
  parts: Parts,
  book: Workbook,
  path: string,
  advance?: (fraction: number) => void,
): Generator<SourceRow> {
  const ready: SourceRow[] = [];
  let row: SourceRow = { number: 0, cells: [] };
  let cell: Attributes = {};
  let value: string | null = null;
  let [column, isFormula, isPhonetic] = [-1, false, false];
  const progress = parts.stream(path, {
    open(name, attributes) {
      if (name === 'c') {
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        [cell, value, isFormula, isPhonetic] = [attributes, null, false, false];
      } else if (name === 'row') {
        [row, column] = [{ number: Number(attributes.r ?? row.number + 1), cells: [] }, -1];
      } else if (name === 'f') isFormula = true;
      else if (name === 'rPh') isPhonetic = true;
    },
    close(name, text) {
      if (name === 'v' || (name === 't' && !isPhonetic)) value = (value ?? '') + text;
      else if (name === 'row') ready.push(row);
      if (name !== 'c') return;
      if (isFormula && !value && cell.t !== 'str') {
        const message = `the formula in ${cell.r ?? 'a cell'} has no saved result; open the workbook in a spreadsheet and save it`;
        row.problem = { message };
      }
      if (value === null || (isFormula && value === '')) return;
      while (row.cells.length < column) row.cells.push(null);
      row.cells[column] = cellOf(cell, value, book);
    },
  });
  for (const fraction of progress) {
    advance?.(fraction);
    yield* ready.splice(0);
  }
}

/** 2 for rows and columns, 1 for a list or some notes, 0 for an empty sheet. */
function tableLikeness(rows: Iterable<SourceRow>): number {
  const sizes = firstOf(rows, SAMPLE_ROWS).map(({ cells }) =>
    cells.filter((cell) => !isBlank(cell)),
  );
  if (sizes.filter(({ length }) => length > 1).length > 1) return 2;
  return sizes.some(({ length }) => length > 0) ? 1 : 0;
}

/** Without a choice, the first visible sheet that holds a table is read. */
export function readXlsx(file: ReadableFile, options: ReadOptions): Source {
  const parts = new Parts(file);
  const book = readWorkbook(parts);
  const sheets = book.sheets.map(({ name }) => name);
  const notes: Note[] = [];
  let sheet = chooseSheet(sheets, options.sheet);
  if (options.sheet === undefined && sheets.length > 1) {
    const scores = book.sheets.map(({ path, hidden }) =>
      hidden ? 0 : tableLikeness(rowsOf(parts, book, path)),
    );
    sheet = sheets[scores.indexOf(Math.max(...scores))];
    const others = sheets.filter((name, index) => name !== sheet && scores[index] > 0);
    const message = `The sheet "${sheet}" was read, and not ${others.map((name) => `"${name}"`).join(', ')}.`;
    if (others.length > 0) notes.push({ message, flag: '--sheet' });
  }
  const { path } = book.sheets[sheets.indexOf(sheet)];
  return {
    sheets,
    found: () => ({ sheet }),
    notes: () => notes,
    rows: (advance) => rowsOf(parts, book, path, advance),
  };
}
