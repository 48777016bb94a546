import type { Dialect } from '../../../drivers/dialect.ts';
import type { RowReader } from '../../../drivers/driver.ts';
import type { TableName } from '../../../drivers/introspection.ts';
import type { Row } from '../../../types/value.ts';
import type { Pacer } from '../../import-export/pacer.ts';
import type { Relation } from '../plan/model.ts';

export function fromClause(
  dialect: Dialect,
  table: TableName,
  storage: string | undefined,
  where?: string,
): string {
  // Without ONLY, PostgreSQL adds the rows of the tables that inherit from this one.
  const only = dialect.name === 'postgres' && storage !== 'partitioned' ? 'ONLY ' : '';
  return `FROM ${only}${dialect.spellTable(table)}${where === undefined ? '' : ` WHERE (${where}\n)`}`;
}

export function selectList(dialect: Dialect, columns: readonly { name: string }[]): string {
  return `SELECT ${columns.map(({ name }) => dialect.spellName(name)).join(', ')}`;
}

export function selectFrom(
  dialect: Dialect,
  table: Relation,
  columns: readonly { name: string }[],
): string {
  return `${selectList(dialect, columns)} ${fromClause(dialect, table.from, table.structure.storage, table.choice.where)}`;
}

/** Reports progress and heeds a cancellation between blocks. It closes the reader. */
export async function* blocksOf(
  reader: RowReader,
  pacer: Pacer,
  stage: string,
  total?: number,
): AsyncGenerator<readonly Row[]> {
  let rows = 0;
  try {
    for (let block; (block = await reader.read()); rows += block.length) {
      if (pacer.isDue)
        await pacer.pause({ stage, rows, ...(total && { fraction: Math.min(rows / total, 1) }) });
      yield block;
    }
  } finally {
    await reader.close();
  }
}
