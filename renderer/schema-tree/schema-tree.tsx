import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronRight, Play } from 'lucide-react';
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
import { grouped } from '../controls/wording.ts';
import { NODE_ICONS } from './icons.ts';
import { nodeMenu, opener } from './menus.ts';
import type { TreeNode } from './node.ts';
import { tooltips } from './settings.ts';
import { loadGrantees, loadSchema, loadStructure, setExpanded } from './store.ts';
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
    overscan: 20,
    paddingEnd: 8,
  });

  function toggle({ id, kind, schema, expanded, table }: TreeNode): void {
    if (expanded === undefined) return;
    setExpanded(connectionId, id, !expanded);
    if (!expanded && table) void loadStructure(connectionId, table);
    if (!expanded && schema !== undefined) void loadSchema(connectionId, schema);
    if (!expanded && kind === 'access') void loadGrantees(connectionId);
  }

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
    else if (key === 'Enter' || key === ' ' || key === togglingArrow) toggle(node);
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
        {shown.map(({ index, start }) => {
          const node = nodes[index];
          const { id, kind, level, label, expanded, table } = node;
          const Icon = NODE_ICONS[kind];
          const count = countOf(node);
          const detail = node.detail ?? (count === undefined ? '' : grouped(count));
          const open = opener(connectionId, node);
          return (
            <div
              key={id}
              role="treeitem"
              aria-level={level}
              aria-expanded={expanded}
              aria-selected={index === activeIndex}
              id={index === activeIndex ? activeElementId : undefined}
              data-kind={kind}
              data-part={node.owner ? '' : undefined}
              title={showsTooltips ? (node.tooltip ?? label) : undefined}
              style={{ top: start, '--level': level }}
              onClick={(event) => {
                setActiveId(id);
                // The second click of a double-click undoes the first, so the table stays as it was.
                if (event.detail <= 1 || table) toggle(node);
                if (kind === 'properties') open?.();
              }}
              onDoubleClick={() => open?.()}
              onContextMenu={(event) => {
                setActiveId(id);
                showContextMenu(event, nodeMenu(connectionId, node));
              }}
            >
              <ChevronRight className="twisty" />
              {Icon && <Icon className="node-icon" />}
              <span className="clipped node-label">{label}</span>
              {detail && <span className="clipped node-detail">{detail}</span>}
              {table && (
                <span
                  aria-hidden
                  className="node-action"
                  title={showsTooltips ? 'Open the data' : undefined}
                  onClick={(event) => {
                    event.stopPropagation();
                    open?.();
                  }}
                >
                  <Play />
                </span>
              )}
            </div>
          );
        })}
      </div>
    </div>
  );
}
