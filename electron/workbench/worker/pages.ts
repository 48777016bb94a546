import { createHash } from 'node:crypto';
import type { ResultSet } from '../../../src-engine/client/result-set.ts';
import { isNumber } from '../../../src-engine/types/sql-type.ts';
import type { Cell, ResultColumn } from '../api.ts';
import type { Page } from './protocol.ts';

/** How long the worker stays on one script before it answers other calls. */
export const TURN_MILLISECONDS = 40;
const PREVIEW_CHARACTERS = 512;
const PAGE_CHARACTERS = 200_000;
const FIRST_PAGE_ROWS = 200;

export function textRow(resultSet: ResultSet): (string | null)[] {
  return resultSet.columns.map((_, index) => resultSet.getString(index + 1));
}

function previewOf(text: string): string {
  return text.slice(0, PREVIEW_CHARACTERS).replace(/[\ud800-\udbff]$/, '');
}

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('base64').slice(0, 12);
}

export interface Reading {
  readonly page: Page;
  /** Set when reading failed after the rows of the page. */
  readonly error?: unknown;
}

/** Reads one page. The first is short, so that the grid fills at once. */
export async function readPage(resultSet: ResultSet, first: boolean): Promise<Reading> {
  const deadline = performance.now() + TURN_MILLISECONDS;
  const cells: Cell[][] = [];
  const longValues: Page['longValues'][number][] = [];
  const lengths = resultSet.columns.map(() => 0);
  let characters = 0;
  let last = false;
  let error: unknown;

  function cellOf(text: string | null, column: number): Cell {
    characters += (text?.length ?? 0) + 4;
    lengths[column] = Math.max(lengths[column], (text ?? 'NULL').length);
    if (text === null || text.length <= PREVIEW_CHARACTERS) return text;
    const bytes = new Uint8Array(text.length * 2);
    Buffer.from(bytes.buffer).write(text, 'utf16le');
    longValues.push({ row: cells.length, column, bytes });
    return { preview: previewOf(text), length: text.length, digest: digestOf(text) };
  }

  try {
    while (characters < PAGE_CHARACTERS && !(first && cells.length === FIRST_PAGE_ROWS)) {
      last = !(await resultSet.next());
      if (last) break;
      cells.push(textRow(resultSet).map(cellOf));
      if (cells.length % 32 === 0 && performance.now() > deadline) break;
    }
  } catch (thrown) {
    error = thrown;
  }
  const rows = new TextEncoder().encode(JSON.stringify(cells));
  return { page: { rowCount: cells.length, rows, longValues, lengths, last }, error };
}

export function describeColumns(resultSet: ResultSet, { lengths }: Page): ResultColumn[] {
  return resultSet.columns.map(({ label, typeName, type, nullable, origin }, index) => ({
    label,
    typeName,
    type,
    numeric: isNumber(type),
    nullable,
    origin,
    characters: lengths[index],
  }));
}
