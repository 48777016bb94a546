import type { Connection } from '../../../../src-engine/client/connection.ts';
import type { PlanStep } from '../tasks/pictures-api.ts';

/** MySQL and MariaDB agree only on the traditional EXPLAIN: a row for each table of each SELECT. */
export async function mysqlPlan(
  connection: Connection,
  sql: string,
  values: readonly unknown[],
): Promise<PlanStep[]> {
  const resultSet = await connection.query(`EXPLAIN FORMAT=TRADITIONAL ${sql}`, values);
  const steps: PlanStep[] = [];
  let select: string | null | undefined;
  let level = 1;
  while (await resultSet.next()) {
    const [id, kind, table, access, key, rows, extra] = [
      'id',
      'select_type',
      'table',
      'type',
      'key',
      'rows',
      'Extra',
    ].map((label) => resultSet.getString(label));
    if (id !== select) {
      level = steps.length === 0 ? 1 : 2;
      const title = level === 1 ? 'Select' : `${kind?.[0]}${kind?.slice(1).toLowerCase()}`;
      steps.push({ level, title, detail: '', rows: null, isScan: false });
    }
    select = id;
    const isScan = access === 'ALL' || access === 'index';
    const detail = [key && `by ${key}`, extra].filter(Boolean).join(' · ');
    const title = table ? `${isScan ? 'Scan' : 'Search'} ${table}` : 'No table';
    steps.push({
      level: level + 1,
      title,
      detail,
      rows: rows === null ? null : Number(rows),
      isScan,
    });
  }
  await resultSet.close();
  return steps;
}
