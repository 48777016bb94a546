import { dialectOf } from '../connections/store.ts';
import { bind } from '../query/binding.ts';
import { parametersOf } from '../query/parameters.ts';
import type { TabName } from '../tabs/store.ts';
import { tabValues } from '../tabs/tab-values.ts';

type PlanValues = readonly (string | null)[];

/** For the parameters of each plan's statement. */
export const usePlanValues = tabValues<PlanValues>();

/** HSQLDB's plans do not depend on them. */
export function needsValues(connectionId: string, sql: string): boolean {
  const dialect = dialectOf(connectionId);
  return dialect !== 'hsqldb' && parametersOf(sql, dialect).length > 0;
}

/** Null when the user gives up. */
export async function askForPlanValues(tab: TabName, sql: string): Promise<PlanValues | null> {
  if (!needsValues(tab.connectionId, sql)) return [];
  const bound = await bind(tab, sql, [{ sql, start: 0, end: sql.length }], 'Explain');
  return bound?.parameters?.[0] ?? null;
}
