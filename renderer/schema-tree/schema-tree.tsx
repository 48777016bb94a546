import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useId,
  useMemo,
  useRef,
  useState,
} from 'react';
import { showContextMenu } from '../controls/menu.tsx';
import { Line, toggle } from './line.tsx';
import { nodeMenu, opener } from './menus.ts';
import type { TreeNode } from './node.ts';
import { tooltips } from './settings.ts';
import { useRowCounts } from './use-row-counts.ts';

const LINE_HEIGHT = 24;

/** The index of the line that a key moves to, as the ARIA tree pattern has it. */
function indexAfter(key: string, nodes: readonly TreeNode[], index: number): number | undefined {
  const { level, expanded } = nodes[index];
  if (key.length === 1) {
    const starts = ({ label }: TreeNode): boolean =>
      label.toLowerCase().startsWith(key.toLowerCase());
    const next = nodes.findIndex((node, at) => at > index && starts(node));
    return next >= 0 ? next : nodes.findIndex(starts);
  }
  return {
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    ArrowRight: expanded ? index + 1 : index,
    ArrowLeft: nodes.findLastIndex((node, at) => at < index && node.level < level),
    PageDown: Math.min(nodes.length - 1, index + 20),
    PageUp: Math.max(0, index - 20),
    Home: 0,
    End: nodes.length - 1,
  }[key];
}

export function SchemaTree({
  connectionId,
  nodes,
}: {
  connectionId: string;
  nodes: readonly TreeNode[];
}): ReactNode {
  const activeElementId = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [activeId, setActiveId] = useState<string>();
  const activeIndex = useMemo(
    () =>
      Math.max(
        0,
        nodes.findIndex(({ id }) => id === activeId),
      ),
    [nodes, activeId],
  );
  const showsTooltips = tooltips.use();
  const lines = useVirtualizer({
    count: nodes.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => LINE_HEIGHT,
    overscan: 6,
    paddingEnd: 8,
  });

  /** The menu key points at no line. */
  function onMenuKey(event: MouseEvent): void {
    const box = document.getElementById(activeElementId)?.getBoundingClientRect();
    if (event.button === 2 || event.defaultPrevented || !box) return;
    const corner = {
      clientX: box.left + LINE_HEIGHT,
      clientY: box.bottom,
      preventDefault: () => event.preventDefault(),
    };
    showContextMenu(corner, nodeMenu(connectionId, nodes[activeIndex]));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const node = nodes[activeIndex];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const togglingArrow = node.expanded ? 'ArrowLeft' : 'ArrowRight';
    const next = indexAfter(key, nodes, activeIndex);
    const open = opener(connectionId, node);
    if (key === 'Enter' && open) open();
    else if (key === 'Enter' || key === ' ' || key === togglingArrow) toggle(connectionId, node);
    else if (next === undefined) return;
    else if (nodes[next]) {
      setActiveId(nodes[next].id);
      lines.scrollToIndex(next);
    }
    event.preventDefault();
  }

  const shown = lines.getVirtualItems();
  const countOf = useRowCounts(
    connectionId,
    shown.map(({ index }) => nodes[index]),
  );
  return (
    <div
      ref={scroller}
      role="tree"
      aria-label="Schema"
      tabIndex={0}
      data-pane
      className="tree rest"
      onKeyDown={onKeyDown}
      onContextMenu={onMenuKey}
      aria-activedescendant={
        shown.some(({ index }) => index === activeIndex) ? activeElementId : undefined
      }
    >
      <div role="none" style={{ height: lines.getTotalSize() }}>
        {shown.map(({ index, start }) => (
          <Line
            key={nodes[index].id}
            connectionId={connectionId}
            node={nodes[index]}
            top={start}
            activeId={index === activeIndex ? activeElementId : undefined}
            count={countOf(nodes[index])}
            showsTooltips={showsTooltips}
            onActivate={setActiveId}
          />
        ))}
      </div>
    </div>
  );
}
