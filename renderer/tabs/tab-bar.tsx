import { Plus, X } from 'lucide-react';
import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { CommandIconButton } from '../commands/command-controls.tsx';
import { Spinner } from '../controls/controls.tsx';
import { isBusy } from '../results/runs.ts';
import { attempt } from '../shell/notice.tsx';
import { closeTab } from './close-tab.ts';
import { type Tab, showTab, tabsOf, useTabs } from './store.ts';
import './tabs.css';

/** The tabs of a connection, above the content of the one that is shown. */
export function TabbedPane({ shown, children }: { shown: Tab; children: ReactNode }): ReactNode {
  const tabs = useTabs(useShallow((state) => tabsOf(shown.connectionId, state)));
  return (
    <Tabs.Root
      className="stack"
      value={shown.id}
      activationMode="manual"
      onValueChange={(id) => showTab(tabs.find((tab) => tab.id === id) ?? shown)}
    >
      <div className="tab-bar">
        <Tabs.List aria-label="Queries">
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
              onAuxClick={(event) => event.button === 1 && attempt(closeTab(tab))}
              onKeyDown={(event) => event.key === 'Delete' && attempt(closeTab(tab))}
            >
              <span className="clipped">{tab.title}</span>
              <span
                className="tab-close"
                aria-hidden
                title="Close tab"
                onMouseDown={(event) => event.preventDefault()}
                onClick={() => attempt(closeTab(tab))}
              >
                {isBusy(tab) ? <Spinner /> : <X />}
              </span>
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <CommandIconButton id="newTab" icon={Plus} />
      </div>
      <Tabs.Content className="rest" value={shown.id} tabIndex={-1}>
        {children}
      </Tabs.Content>
    </Tabs.Root>
  );
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ inline: 'nearest', block: 'nearest' });
}
