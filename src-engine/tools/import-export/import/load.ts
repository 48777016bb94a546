import type { Connection } from '../../../client/connection.ts';
import type { LoadTarget } from '../../../drivers/driver.ts';
import { SqlError } from '../../../types/errors.ts';
import type { Row } from '../../../types/value.ts';
import type { Pacer } from '../pacer.ts';
import { type SourceRow, textOf } from '../read/source.ts';
import type { Plan } from './plan.ts';
import { type BadRow, convertRow, refusedRow } from './rows.ts';

const BLOCK_ROWS = 2000;
const BLOCK_CHARACTERS = 4_000_000;
/** Faults of the data, of constraints and of triggers. Any other is not the row's fault. */
const ROW_FAULT = /^(2[237]|09|4[45]|P0)/;

export interface Loading {
  readonly connection: Connection;
  readonly target: LoadTarget;
  /** Gets the bad rows in their order, and throws to stop the import. */
  readonly reject: (bad: BadRow) => void;
  readonly commitsBlocks: boolean;
}

interface Converted {
  readonly row: SourceRow;
  readonly values: Row;
}

/** A block that the database refuses is halved until the bad rows stand alone. */
async function loadBlock(
  block: readonly Converted[],
  plan: Plan,
  loading: Loading,
): Promise<number> {
  const { connection, target } = loading;
  if (block.length === 0) return 0;
  await connection.execute('SAVEPOINT import_block');
  let fault: SqlError | undefined;
  try {
    await connection.load(target, [block.map(({ values }) => values)]);
  } catch (error) {
    if (!(error instanceof SqlError && ROW_FAULT.test(error.sqlState))) throw error;
    fault = error;
    await connection.execute('ROLLBACK TO SAVEPOINT import_block');
  }
  await connection.execute('RELEASE SAVEPOINT import_block');
  if (!fault) return block.length;
  if (block.length === 1) {
    loading.reject(refusedRow(block[0].row, fault, plan));
    return 0;
  }
  const half = block.length >> 1;
  return (
    (await loadBlock(block.slice(0, half), plan, loading)) +
    (await loadBlock(block.slice(half), plan, loading))
  );
}

/** MySQL's older engines keep what a failed statement has inserted. */
export function hasTransactions({ structure }: Plan, { dialect }: Connection): boolean {
  return (
    dialect.name !== 'mysql' ||
    !/^(MyISAM|Aria|MEMORY|CSV|ARCHIVE)$/i.test(structure?.storage ?? '')
  );
}

/** The second pass, within the caller's transaction. It gives the count of rows that went in. */
export async function loadRows(plan: Plan, loading: Loading, pacer: Pacer): Promise<number> {
  const blockRows = hasTransactions(plan, loading.connection) ? BLOCK_ROWS : 1;
  let block: Converted[] = [];
  let [loaded, seen, characters] = [0, 0, 0];
  async function flush(): Promise<void> {
    loaded += await loadBlock(block, plan, loading);
    [block, characters] = [[], 0];
    if (loading.commitsBlocks) await loading.connection.commit();
    if (!pacer.isDue) return;
    await pacer.pause({ stage: 'Importing', rows: loaded, fraction: seen / plan.survey.rowCount });
  }
  for (const row of plan.data.rows()) {
    seen++;
    const values = convertRow(row, plan.columns);
    if (!Array.isArray(values)) {
      await flush();
      loading.reject(values);
      continue;
    }
    for (const cell of row.cells) characters += textOf(cell).length;
    if (block.push({ row, values }) === blockRows || characters > BLOCK_CHARACTERS) await flush();
  }
  await flush();
  if (seen !== plan.survey.rowCount)
    throw new Error('The file changed while it was being imported');
  return loaded;
}
