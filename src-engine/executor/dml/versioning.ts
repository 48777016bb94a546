import type { Table } from '../../catalog/objects.ts';
import type { ReadView } from '../../storage/table-data.ts';
import { multiplyExact, rescale } from '../../types/exact.ts';
import type { Row, Zoned } from '../../types/value.ts';
import type { Context } from '../context.ts';

/** The first second of the year 10000, when current rows end. */
const END_OF_TIME = 253_402_300_800;

const times = new WeakMap<ReadView, number>();
let lastTime = 0;

/** In microseconds: one moment for all of a transaction's changes, later than any before it. */
function transactionTime(context: Context): number {
  const { view } = context.transaction;
  let time = times.get(view);
  if (time === undefined)
    times.set(view, (time = lastTime = Math.max(lastTime + 1, context.statementTime())));
  return time;
}

/** Keeps the system period of a table's rows, and their history. */
export class Versioning {
  readonly #context: Context;
  readonly #table: Table;
  readonly #from: number;
  readonly #to: number;
  readonly #scale: number;

  constructor(context: Context, table: Table, period: NonNullable<Table['systemPeriod']>) {
    this.#context = context;
    this.#table = table;
    this.#from = table.columns.indexOf(period.from);
    this.#to = table.columns.indexOf(period.to);
    this.#scale = period.from.type.scale;
  }

  stamp(row: Row): void {
    row[this.#from] = this.#now();
    row[this.#to] = { utc: multiplyExact(END_OF_TIME, 10 ** this.#scale), offset: 0 };
  }

  /** Moves a row that is being replaced or deleted to the history, unless nobody ever saw it. */
  retire(row: Row): void {
    const { history } = this.#table;
    const now = this.#now();
    if (!history || (row[this.#from] as Zoned).utc === now.utc) return;
    this.#context.transaction.lockForWrite(history);
    this.#context.transaction.insert(history, row.with(this.#to, now));
  }

  #now(): Zoned {
    return { utc: rescale(transactionTime(this.#context), 6, this.#scale, 'down'), offset: 0 };
  }
}
