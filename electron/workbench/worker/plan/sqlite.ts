import type { Connection } from '../../../../src-engine/client/connection.ts';
import { piecesOf, unquoted } from '../../../../src-engine/drivers/dialects/tokens.ts';
import { readWords } from '../reading.ts';
import type { PlanStep } from '../tasks/pictures-api.ts';

/** SQLite tells no estimates. A scan reads every row, so its table is counted. */
async function scannedRows(
  connection: Connection,
  sql: string,
  alias: string,
): Promise<number | null> {
  const tables = new Set(
    (
      await readWords(connection, "SELECT lower(name) FROM pragma_table_list WHERE type = 'table'")
    ).flat(),
  );
  const names = piecesOf(sql, 'sqlite')
    .filter(({ word }) => word !== 'AS')
    .map(({ text }) => unquoted(text).toLowerCase());
  const own = alias.toLowerCase().replace(/^main\./, '');
  const table = names.find((name, at) => tables.has(name) && names[at + 1] === own) ?? own;
  if (!tables.has(table)) return null;
  return Number(
    (
      await readWords(connection, `SELECT COUNT(*) FROM ${connection.dialect.quoteName(table)}`)
    )[0][0],
  );
}

export async function sqlitePlan(
  connection: Connection,
  sql: string,
  values: readonly unknown[],
): Promise<PlanStep[]> {
  const levels = new Map<string, number>();
  const steps: PlanStep[] = [
    { level: 1, title: 'Statement', detail: '', rows: null, isScan: false },
  ];
  for (const [id, parent, , text] of await readWords(
    connection,
    `EXPLAIN QUERY PLAN ${sql}`,
    values,
  )) {
    const level = (levels.get(parent) ?? 1) + 1;
    levels.set(id, level);
    const [, verb, table, detail = ''] =
      /^(SCAN|SEARCH) (.*?)(?: (USING .*|LEFT-JOIN))?$/s.exec(text) ?? [];
    const isScan = verb === 'SCAN';
    const rows = isScan
      ? await scannedRows(connection, sql, table)
      : detail.includes('(rowid=?)')
        ? 1
        : null;
    const title = verb
      ? `${isScan ? 'Scan' : 'Search'} ${table}`
      : text[0] + text.slice(1).toLowerCase();
    steps.push({ level, title, detail, rows, isScan });
  }
  return steps;
}
