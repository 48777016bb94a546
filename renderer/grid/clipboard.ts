import { counted } from '../controls/wording.ts';
import { pasteRows } from '../editing/edits.ts';
import { inWorker } from '../host/tasks.ts';
import { announce } from '../shell/notice.tsx';
import { type GridContext, selectedColumns, selectedRows } from './context.ts';
import { distinctLabels, writeHtml, writeJson } from './copy-formats.ts';
import { blocksOf, wholeValue } from './sheet.ts';
import { type Texts, readTabSeparated, writeTabSeparated } from './tab-separated.ts';

const MOST_CELLS = 2_000_000;
const MOST_CHARACTERS = 100_000_000;
const MOST_FOR_SPREADSHEETS = 50_000;

export type CopyFormat = 'tsv' | 'tsv-with-labels' | 'sql' | 'json';

/** One value is copied as it is, so only this can tell that its line breaks are not ends of rows. */
let lastValue: string | null | undefined;

async function selectedTexts(context: GridContext): Promise<Texts[]> {
  const { start, end } = selectedRows(context);
  const columns = selectedColumns(context);
  const tooMuch = new Error(
    'That is too much for the clipboard. Save the result to a file instead.',
  );
  if ((end - start) * columns.length > MOST_CELLS) throw tooMuch;
  const rows: Texts[] = [];
  let characters = 0;
  for await (const block of blocksOf(context.sheet, start, end)) {
    for (const row of block) {
      const texts = [];
      for (const column of columns) {
        const cell = row.cells[column] ?? null;
        if ((characters += cell?.length ?? 0) > MOST_CHARACTERS) throw tooMuch;
        texts.push(
          cell === null || typeof cell === 'string'
            ? cell
            : await wholeValue(context.sheet, row, column),
        );
      }
      rows.push(texts);
    }
  }
  return rows;
}

function asStatements(context: GridContext, rows: Texts[]): Promise<string> {
  const { result, tab } = context.sheet;
  const columns = selectedColumns(context).map((place) => result.columns[place]);
  const { origin } = columns[0];
  const isOneTable =
    origin &&
    columns.every(
      (each) => each.origin?.schema === origin.schema && each.origin.table === origin.table,
    );
  const labels = distinctLabels(columns);
  return inWorker(tab.connectionId, 'insertStatements', {
    table: isOneTable
      ? { schema: origin.schema, name: origin.table }
      : { schema: '', name: 'table_name' },
    columns: columns.map((each, at) => ({
      name: (isOneTable && each.origin?.column) || labels[at],
      type: each.type,
    })),
    rows: rows.map((row) => [...row]),
  });
}

export async function copySelection(context: GridContext, format: CopyFormat): Promise<void> {
  const columns = selectedColumns(context).map((place) => context.sheet.result.columns[place]);
  const rows = await selectedTexts(context);
  const { clipboard } = navigator;
  if (format === 'tsv' && rows.length * columns.length === 1)
    return clipboard.writeText((lastValue = rows[0][0]) ?? '');
  if (format === 'sql') await clipboard.writeText(await asStatements(context, rows));
  else if (format === 'json') await clipboard.writeText(writeJson(columns, rows));
  else {
    const all = format === 'tsv' ? rows : [columns.map(({ label }) => label), ...rows];
    const isSmall = all.length * columns.length <= MOST_FOR_SPREADSHEETS;
    await clipboard.write([
      new ClipboardItem({
        'text/plain': writeTabSeparated(all),
        ...(isSmall && { 'text/html': writeHtml(columns, all) }),
      }),
    ]);
  }
  announce(`Copied ${counted(rows.length, 'row')}`);
}

export async function paste(context: GridContext, text: string): Promise<void> {
  const isLastValue =
    lastValue !== undefined &&
    (lastValue ?? '').replaceAll('\r\n', '\n') === text.replaceAll('\r\n', '\n');
  if (isLastValue) await pasteRows(context, [[lastValue ?? null]]);
  else if (text !== '') await pasteRows(context, readTabSeparated(text));
}
