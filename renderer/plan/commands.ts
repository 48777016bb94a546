import type { Commands } from '../commands/command.ts';
import { onQuery } from '../query/commands.ts';
import { type QueryTab, currentSpan } from '../query/query-tab.ts';
import { changeState, openTab } from '../tabs/store.ts';

export interface PlanState {
  readonly sql: string;
}

function explain(tab: QueryTab): void {
  const { start, end } = currentSpan(tab);
  const state: PlanState = { sql: tab.state.text.slice(start, end) };
  changeState(
    openTab(tab.connectionId, { kind: 'plan', title: `Plan of ${tab.title}`, state }),
    state,
  );
}

export const planCommands = {
  explain: {
    menu: 'Query',
    title: 'Explain',
    shortcut: 'Mod+E',
    action: onQuery(explain, ({ state }) => /\S/.test(state.text)),
  },
} satisfies Commands;
