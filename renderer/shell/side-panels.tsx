import { Bookmark, History, ListTree } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { IconButton } from '../controls/controls.tsx';
import { HistoryPanel } from '../library/history-panel.tsx';
import { SavedQueriesPanel } from '../library/saved-queries-panel.tsx';
import { Sidebar } from '../schema-tree/sidebar.tsx';

const PANELS = {
  tree: { title: 'Show the tree', icon: ListTree, View: Sidebar },
  queries: { title: 'Show the saved queries', icon: Bookmark, View: SavedQueriesPanel },
  history: { title: 'Show the history', icon: History, View: HistoryPanel },
};

type PanelName = keyof typeof PANELS;

const useSidePanel = create<PanelName>(() => 'tree');

export function showSidePanel(name: PanelName): void {
  useSidePanel.setState(name, true);
}

export function SidePanelChoice(): ReactNode {
  const shown = useSidePanel();
  return Object.entries(PANELS).map(([name, { title, icon }]) => (
    <IconButton
      key={name}
      icon={icon}
      label={title}
      aria-pressed={name === shown}
      onClick={() => showSidePanel(name as PanelName)}
    />
  ));
}

export function SidePanel({ connectionId }: { connectionId: string }): ReactNode {
  const { View } = PANELS[useSidePanel()];
  return <View connectionId={connectionId} />;
}
