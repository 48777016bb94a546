import type { Connection } from '../../../client/connection.ts';
import type { Dialect } from '../../../drivers/dialect.ts';
import type { LoadTarget } from '../../../drivers/driver.ts';
import { elementOf } from '../../../types/describe.ts';
import { SqlError } from '../../../types/errors.ts';
import { isLob, type SqlType } from '../../../types/sql-type.ts';
import type { Exact, Row } from '../../../types/value.ts';
import type { Control } from '../../import-export/options.ts';
import { Pacer } from '../../import-export/pacer.ts';
import type { ColumnPlan, TablePlan } from '../plan/model.ts';
import { firstValue } from '../sessions.ts';
import { Checksum } from './checksum.ts';
import { plainLimit, valueConverter } from './convert.ts';
import { blocksOf, fromClause, selectFrom, selectList } from './reading.ts';

/** Large objects are read whole, so a block of them is passed on in parts of about this size. */
const LOB_BYTES = 2 ** 22;

function withoutLobs(type: SqlType): SqlType {
  if (type.kind === 'ARRAY') return { ...type, element: withoutLobs(elementOf(type)) };
  return isLob(type) ? { ...type, kind: type.kind === 'CLOB' ? 'VARCHAR' : 'VARBINARY' } : type;
}

/** One table's rows on their way, as values of the target's types. */
export class TableRows {
  readonly loadTarget: LoadTarget;
  readonly checksum: Checksum;
  /** Of the identity column. */
  greatest: Exact | undefined;
  readonly #table: TablePlan;
  readonly #columns: readonly ColumnPlan[];
  readonly #control: Control;

  constructor(table: TablePlan, control: Control) {
    this.#table = table;
    this.#control = control;
    this.#columns = table.columns.filter(({ target }) => target.generated !== 'computed');
    const columns = this.#columns.map(({ target }) => ({
      ...target,
      sqlType: withoutLobs(target.sqlType),
    }));
    this.loadTarget = { table: table.to, columns };
    this.checksum = new Checksum(columns.map(({ sqlType }) => sqlType));
  }

  /** The query starts here, so that its connection may be the one that takes the rows. */
  async read(
    source: Connection,
    to: Dialect,
    doing = 'Copying',
  ): Promise<{ blocks: AsyncIterable<Row[]>; close(): Promise<void> }> {
    const { dialect } = source;
    const { from, structure, choice, label } = this.#table;
    const count = `SELECT COUNT(*) ${fromClause(dialect, from, structure.storage, choice.where)}`;
    const total = this.#control.onProgress && Number(await firstValue(source, count));
    const columns = this.#columns.map((column) => column.source);
    const reader = await source.scan(selectFrom(dialect, this.#table, columns), columns);
    const types = reader.columns.map(({ type }) => type);
    const blocks = blocksOf(reader, new Pacer(this.#control), `${doing} ${label}`, total);
    return {
      blocks: this.#converted(blocks, types, dialect, to),
      close: async () => reader.close(),
    };
  }

  /** What the target's table holds now. */
  async readBack(target: Connection): Promise<Checksum> {
    const { dialect } = target;
    const { table, columns } = this.loadTarget;
    const sql = `${selectList(dialect, columns)} ${fromClause(dialect, table, this.#table.definition.storage)}`;
    const reader = await target.scan(sql, columns);
    const checksum = new Checksum(reader.columns.map(({ type }) => type));
    const stage = `Verifying ${this.#table.label}`;
    for await (const block of blocksOf(reader, new Pacer(this.#control), stage, this.checksum.rows))
      checksum.add(block);
    return checksum;
  }

  async *#converted(
    blocks: AsyncIterable<readonly Row[]>,
    types: readonly SqlType[],
    from: Dialect,
    to: Dialect,
  ): AsyncGenerator<Row[]> {
    const converters = this.loadTarget.columns.map(({ sqlType }, at) =>
      valueConverter(types[at], sqlType, from, to),
    );
    const limits = this.loadTarget.columns.map(({ sqlType }, at) => plainLimit(types[at], sqlType));
    const counter = this.#columns.findIndex(({ target }) => target.generated === 'identity');
    const lobs = [...types.keys()].filter((at) => isLob(types[at]));
    for await (const block of blocks) {
      let rows: Row[] = [];
      let bytes = 0;
      for (const given of block) {
        let row = given;
        let at = 0;
        try {
          for (; at < row.length; at++) {
            const value = row[at];
            if (value === null || (typeof value === 'number' && Math.abs(value) < limits[at]))
              continue;
            const converted = converters[at](value);
            if (converted === value) continue;
            // The row may be the source's own.
            if (row === given) row = given.slice();
            row[at] = converted;
          }
        } catch (error) {
          if (!(error instanceof SqlError)) throw error;
          const place = `Row ${this.checksum.rows + rows.length + 1}, column ${this.#columns[at].source.name}`;
          throw new SqlError(error.sqlState, `${place}: ${error.message}`);
        }
        const number = counter < 0 ? null : (row[counter] as Exact | null);
        if (number !== null && !(this.greatest !== undefined && this.greatest >= number))
          this.greatest = number;
        rows.push(row);
        for (const lob of lobs) bytes += (row[lob] as string | null)?.length ?? 0;
        if (bytes < LOB_BYTES) continue;
        this.checksum.add(rows);
        yield rows;
        [rows, bytes] = [[], 0];
      }
      this.checksum.add(rows);
      yield rows;
    }
  }
}
