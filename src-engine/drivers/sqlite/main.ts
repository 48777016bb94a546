// The program that holds one SQLite connection. See process.ts for why it is a process.
import {
  DatabaseSync,
  type DatabaseSyncInstance,
  type StatementSyncInstance,
} from '@photostructure/sqlite';
import { Worker } from 'node:worker_threads';
import { marksOf, replaceMarks } from '../remote/parameters.ts';
import type { Calls, Cell, Page, Reply } from './protocol.ts';

const PAGE_ROWS = 1000;
const PAGE_BYTES = 2 ** 20;
/** A statement that never ends must not outlive the program that asked for it. */
const WATCHDOG = `setInterval(() => {
  try { process.kill(${process.ppid}, 0); } catch { process.kill(process.pid, 'SIGKILL'); }
}, 2000);`;

let database: DatabaseSyncInstance | undefined;
/** The binding's iterator does not keep its statement from being collected, so this does. */
let cursor: { statement: StatementSyncInstance; rows: IterableIterator<Cell[]> } | undefined;

/** The binding ends text at U+0000, and takes a number just above a whole one for that whole one. */
function needsDetour(cell: Cell): boolean {
  if (typeof cell === 'string') return cell.includes('\0');
  return (
    typeof cell === 'number' && !Number.isInteger(cell) && cell - Math.floor(cell) < Number.EPSILON
  );
}

function prepare(sql: string, cells: Cell[]): StatementSyncInstance {
  const text = !cells.some(needsDetour)
    ? sql
    : replaceMarks(sql, marksOf(sql, 'sqlite'), (at) => {
        const cell = cells[at];
        if (!needsDetour(cell)) return '?';
        cells[at] = typeof cell === 'string' ? JSON.stringify(cell) : -Number(cell);
        return typeof cell === 'string' ? "(? ->> '$')" : '(-?)';
      });
  if (!database) throw new Error('The database is not open');
  return database.prepare(text, { readBigInts: true, returnArrays: true });
}

function read(): Page {
  const rows: Cell[][] = [];
  let bytes = 0;
  while (rows.length < PAGE_ROWS && bytes < PAGE_BYTES) {
    const next = cursor?.rows.next();
    if (!next || next.done) return { rows, bytes, isLast: true };
    rows.push(next.value);
    for (const cell of next.value)
      bytes += typeof cell === 'string' || cell instanceof Uint8Array ? cell.length : 8;
  }
  return { rows, bytes, isLast: false };
}

const calls: Calls = {
  open({ path, readOnly, timeout, doubleQuotedStrings }) {
    database = new DatabaseSync(path, {
      readOnly,
      timeout,
      enableDoubleQuotedStringLiterals: doubleQuotedStrings,
    });
    database.exec('SELECT COUNT(*) FROM sqlite_master');
  },
  run(sql, parameters) {
    const statement = prepare(sql, parameters);
    const fields = statement.columns().map((field) => ({ ...field }));
    if (fields.length === 0) {
      const { changes, lastInsertRowid } = statement.run(...parameters);
      return { fields, changes: Number(changes), rowId: BigInt(lastInsertRowid) };
    }
    cursor = { statement, rows: statement.iterate(...parameters) as IterableIterator<Cell[]> };
    return { fields, page: read(), changes: 0, rowId: 0n };
  },
  read,
  finish() {
    const open = cursor;
    cursor = undefined;
    open?.rows.return?.();
  },
  insert(heading, width, cells) {
    const sql = `${heading} (${Array(width).fill('?').join(', ')})`;
    const usual = prepare(sql, []);
    for (let at = 0; at < cells.length; at += width) {
      const row = cells.slice(at, at + width);
      (row.some(needsDetour) ? prepare(sql, row) : usual).run(...row);
    }
  },
};

function reply(name: keyof Calls, values: unknown[]): Omit<Reply, 'inTransaction'> {
  try {
    return { value: (calls[name] as (...values: unknown[]) => unknown)(...values) };
  } catch (error) {
    const { message, errcode, sqliteExtendedCode } = error as Error &
      Record<string, number | undefined>;
    try {
      calls.finish();
    } catch {
      // It reports the same fault again.
    }
    return { error: { message, code: sqliteExtendedCode ?? errcode } };
  }
}

process.on('message', ([name, ...values]: [keyof Calls, ...unknown[]]) => {
  const answer = { ...reply(name, values), inTransaction: database?.isTransaction ?? false };
  process.send?.(answer, undefined, undefined, () => {});
});
process.on('disconnect', () => database?.close());
// Ctrl+C reaches the whole group, and is for the parent to answer.
process.on('SIGINT', () => {});
new Worker(WATCHDOG, { eval: true }).unref();
