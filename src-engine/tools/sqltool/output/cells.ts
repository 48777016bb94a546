// Values as SqlTool spells them.
import type { ResultSet } from '../../../client/result-set.ts';
import { type SqlType, isBit, isNumber } from '../../../types/sql-type.ts';

export interface TableColumn {
  readonly label: string;
  readonly alignsRight?: boolean;
  /** NULL shows as the null token, because a blank could be a value. */
  readonly marksNull?: boolean;
}

export type Cells = readonly (string | null)[];

export function tableColumns({ columns }: ResultSet): TableColumn[] {
  return columns.map(({ label, type }) => ({
    label,
    alignsRight: isNumber(type) || isBit(type),
    marksNull: type.kind === 'VARCHAR' || type.kind === 'INTERVAL',
  }));
}

/** SqlTool reads dates through java.sql.Timestamp, and users' scripts and files expect that form. */
function asSqlToolText(text: string | null, { kind }: SqlType): string | null {
  if (kind === 'TIME') return text && text.replace(/^\d:/, '0$&');
  if (text === null || (kind !== 'DATE' && kind !== 'TIMESTAMP') || !/^\d/.test(text)) return text;
  if (kind === 'DATE') return text.length === 10 ? `${text} 00:00:00` : text;
  return text.replace(/(:\d\d)(?:\.(\d*?)0*)?$/, (_, seconds: string, fraction?: string) => {
    return `${seconds}.${fraction || 0}`;
  });
}

export function storedCells(result: ResultSet): Cells {
  return result.columns.map((_, index) => result.getString(index + 1));
}

export function sqlToolCells(result: ResultSet, stored = storedCells(result)): Cells {
  return stored.map((text, index) => asSqlToolText(text, result.columns[index].type));
}
