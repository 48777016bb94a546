import { type ReactNode, Suspense, lazy, useEffect } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { Placeholder, Spinner } from '../controls/controls.tsx';
import { ResultsPane } from '../results/results-pane.tsx';
import { changeState } from '../tabs/store.ts';
import type { QueryTab } from './query-tab.ts';

const Editor = lazy(() => import('../editor/editor.tsx'));

/** The editor above its results. One editor serves all tabs, each of which keeps its own split. */
export function QueryView({ tab }: { tab: QueryTab }): ReactNode {
  const { editorShare = 36 } = tab.state;
  const panel = usePanelRef();
  useEffect(() => panel.current?.resize(`${editorShare}%`), [panel, editorShare]);
  return (
    <Group
      orientation="vertical"
      onLayoutChanged={({ editor }, { isUserInteraction }) =>
        isUserInteraction && changeState(tab, { editorShare: editor })
      }
    >
      <Panel id="editor" panelRef={panel} defaultSize={`${editorShare}%`} minSize={48}>
        <Suspense fallback={<Placeholder icon={<Spinner />} />}>
          <Editor tab={tab} />
        </Suspense>
      </Panel>
      <Separator className="splitter" aria-label="Resize the editor" />
      <Panel minSize={96}>
        <ResultsPane tab={tab} />
      </Panel>
    </Group>
  );
}
