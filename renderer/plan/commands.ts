import type { Commands } from '../commands/command.ts';
import { onQuery } from '../query/commands.ts';
import { type QueryTab, currentSpan } from '../query/query-tab.ts';
import { changeState, openTab } from '../tabs/store.ts';
import { askForPlanValues, usePlanValues } from './values.ts';

export interface PlanState {
  readonly sql: string;
}

async function explain(tab: QueryTab): Promise<void> {
  const { start, end } = currentSpan(tab);
  const state: PlanState = { sql: tab.state.text.slice(start, end) };
  const values = await askForPlanValues(tab, state.sql);
  if (!values) return;
  const plan = openTab(tab.connectionId, { kind: 'plan', title: `Plan of ${tab.title}`, state });
  usePlanValues.setState({ [plan.id]: values });
  changeState(plan, state);
}

export const planCommands = {
  explain: {
    menu: 'Query',
    title: 'Explain',
    shortcut: 'Mod+E',
    action: onQuery(explain, ({ state }) => /\S/.test(state.text)),
  },
} satisfies Commands;
