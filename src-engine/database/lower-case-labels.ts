// sql.lowercase_ident: results name their columns as PostgreSQL would.
import type { Executable, ResultColumn } from '../executor/command.ts';

const UNQUOTED = /^[A-Z][A-Z0-9_]*$/;

export function lowerCaseColumns(columns: readonly ResultColumn[]): ResultColumn[] {
  return columns.map((column) =>
    !column.quoted && UNQUOTED.test(column.label)
      ? { ...column, label: column.label.toLowerCase() }
      : column,
  );
}

export function withLowerCaseLabels(run: Executable): Executable {
  return (values) => {
    const result = run(values);
    const rows = result?.rows;
    if (!rows) return result;
    const columns = lowerCaseColumns(rows.columns);
    return { ...result, rows: { columns, read: () => rows.read(), close: () => rows.close() } };
  };
}
