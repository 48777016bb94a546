import { isDateTime, isNumber } from '../../../types/sql-type.ts';
import type { ReadOptions } from '../options.ts';
import type { Pacer } from '../pacer.ts';
import type { DataTable } from '../read/data-table.ts';
import { ColumnProfile } from '../values/profile.ts';
import type { Mapper, Mapping } from './mapping.ts';

export interface SurveyedColumn extends Mapping {
  readonly profile: ColumnProfile;
}

export interface Survey {
  readonly columns: readonly SurveyedColumn[];
  readonly rowCount: number;
  /** False when it stopped at its limit. */
  readonly isComplete: boolean;
}

/** The first of an import's two passes: looks at every value, and keeps none. */
export async function survey(
  data: DataTable,
  mapper: Mapper,
  options: ReadOptions,
  pacer: Pacer,
  limit: number,
): Promise<Survey> {
  const columns: SurveyedColumn[] = [];
  function widen(count: number): void {
    for (const { names } = data; columns.length < count;) {
      const mapping = mapper.map(columns.length, names);
      const { type } = mapping;
      const kind = type && (isNumber(type) ? 'number' : isDateTime(type) ? 'moment' : 'other');
      const profile = new ColumnProfile(options, mapping.name === null ? 'other' : kind);
      columns.push({ ...mapping, profile });
    }
  }
  let [rowCount, fraction] = [0, 0];
  widen(data.names?.length ?? 0);
  for (const { cells, number, problem } of data.rows((share) => (fraction = share))) {
    if (rowCount === limit) return { columns, rowCount, isComplete: false };
    if (rowCount++ % 256 === 0 && pacer.isDue) {
      await pacer.pause({ stage: 'Reading the file', rows: rowCount, fraction });
    }
    if (problem) continue;
    if (cells.length > columns.length) widen(cells.length);
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      if (cell !== null) columns[index].profile.add(cell, number);
    }
  }
  return { columns, rowCount, isComplete: true };
}
