import { Plus, X } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { type ReactNode, Suspense } from 'react';
import { useShallow } from 'zustand/shallow';
import { CommandIconButton } from '../commands/command-controls.tsx';
import { Placeholder, Spinner } from '../controls/controls.tsx';
import { Fallback } from '../controls/fallback.tsx';
import { showContextMenu } from '../controls/menu.tsx';
import { isQuery } from '../query/query-tab.ts';
import { isBusy, useRuns } from '../results/runs.ts';
import { attempt } from '../shell/notice.tsx';
import { closeTab, tabEntries } from './close-tab.ts';
import { kindOf } from './kinds.ts';
import { type Tab, showTab, tabsOf, useTabs } from './store.ts';
import './tabs.css';

function isEdited(tab: Tab): boolean {
  if (!isQuery(tab)) return tab.unsaved !== undefined;
  return (tab.state.file ?? tab.state.savedAs) !== undefined && !tab.state.isSaved;
}

function TabIcon({ tab }: { tab: Tab }): ReactNode {
  const busy = useRuns(() => isBusy(tab));
  const kind = kindOf(tab);
  return busy ? <Spinner /> : kind && <kind.icon />;
}

function Content({ tab }: { tab: Tab }): ReactNode {
  const kind = kindOf(tab);
  if (!kind) return <Placeholder>This tab needs a later version of HyperDesk.</Placeholder>;
  // One editor serves all queries.
  const key = tab.kind === 'query' ? 'query' : tab.id;
  return (
    <Fallback key={key}>
      <Suspense fallback={<Placeholder icon={<Spinner />} />}>
        <kind.View tab={tab as Tab<never>} />
      </Suspense>
    </Fallback>
  );
}

/** The tabs of a connection, above the content of the one that is shown. */
export function TabbedPane({ shown }: { shown: Tab }): ReactNode {
  const tabs = useTabs(useShallow((state) => tabsOf(shown.connectionId, state)));
  const Actions = kindOf(shown)?.Actions;
  return (
    <Tabs.Root
      className="stack"
      value={shown.id}
      activationMode="manual"
      onValueChange={(id) => showTab(tabs.find((tab) => tab.id === id) ?? shown)}
    >
      <div className="tab-bar">
        <Tabs.List aria-label="Tabs">
          {tabs.map((tab) => (
            <Tabs.Trigger
              key={tab.id}
              value={tab.id}
              title={tab.title}
              ref={tab.id === shown.id ? reveal : null}
              onMouseDown={(event) => {
                if (event.button === 0 && !event.defaultPrevented) showTab(tab);
                event.preventDefault(); // The caret goes to the editor, not to the tab.
              }}
              data-edited={isEdited(tab) || undefined}
              onContextMenu={(event) => showContextMenu(event, tabEntries(tab))}
              onAuxClick={(event) => event.button === 1 && attempt(closeTab(tab))}
              onKeyDown={(event) => event.key === 'Delete' && attempt(closeTab(tab))}
            >
              <TabIcon tab={tab} />
              <span className="clipped spacer">{tab.title}</span>
              <span
                className="tab-close"
                aria-hidden
                title="Close tab"
                onMouseDown={(event) => event.preventDefault()}
                onClick={() => attempt(closeTab(tab))}
              >
                <X />
              </span>
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <CommandIconButton id="newTab" icon={Plus} />
        <span className="spacer" />
        {Actions && <Actions />}
      </div>
      <Tabs.Content className="rest" value={shown.id} tabIndex={-1}>
        <Content tab={shown} />
      </Tabs.Content>
    </Tabs.Root>
  );
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ inline: 'nearest', block: 'nearest' });
}
