import { type ReactNode, Suspense, lazy, useEffect } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { Placeholder, Spinner } from '../controls/controls.tsx';
import { ResultsPane } from '../results/results-pane.tsx';
import { type Tab, changeTab } from './store.ts';

const Editor = lazy(() => import('../editor/editor.tsx'));

/** The editor above its results. One editor serves all tabs, each of which keeps its own split. */
export function QueryPanes({ tab }: { tab: Tab }): ReactNode {
  const panel = usePanelRef();
  useEffect(() => panel.current?.resize(`${tab.editorShare}%`), [panel, tab.editorShare]);
  return (
    <Group
      orientation="vertical"
      onLayoutChanged={({ editor }, { isUserInteraction }) =>
        isUserInteraction && changeTab(tab, { editorShare: editor })
      }
    >
      <Panel id="editor" panelRef={panel} defaultSize={`${tab.editorShare}%`} minSize={48}>
        <Suspense fallback={<Placeholder icon={<Spinner />} />}>
          <Editor tab={tab} />
        </Suspense>
      </Panel>
      <Separator className="splitter" aria-label="Resize the editor" />
      <Panel minSize={96}>
        <ResultsPane run={tab.run} />
      </Panel>
    </Group>
  );
}
