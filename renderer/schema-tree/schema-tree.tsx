import { useVirtualizer } from '@tanstack/react-virtual';
import {
  ChevronRight,
  CircleAlert,
  Columns2,
  Eye,
  Fingerprint,
  Folder,
  KeyRound,
  Layers,
  Link2,
  ListOrdered,
  type LucideIcon,
  Play,
  Table2,
} from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import type { TableSummary } from '../../electron/workbench/api.ts';
import { openQuery } from '../query/query-tab.ts';
import { runScript } from '../query/running.tsx';
import { canRun } from '../results/runs.ts';
import { attempt } from '../shell/notice.tsx';
import type { NodeKind, TreeNode } from './nodes.ts';
import { loadStructure, loadTables, setExpanded } from './store.ts';

const LINE_HEIGHT = 24;
const ICONS: Record<NodeKind, LucideIcon | null> = {
  schema: Layers,
  table: Table2,
  view: Eye,
  column: Columns2,
  group: Folder,
  primary: KeyRound,
  unique: Fingerprint,
  foreign: Link2,
  index: ListOrdered,
  note: null,
  error: CircleAlert,
};

function showRows(connectionId: string, { name, sqlName }: TableSummary): void {
  const tab = openQuery(connectionId, `SELECT * FROM ${sqlName}`, name);
  if (canRun(tab)) attempt(runScript(tab));
}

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
  const activeIndex = Math.max(
    0,
    nodes.findIndex(({ id }) => id === activeId),
  );
  const lines = useVirtualizer({
    count: nodes.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => LINE_HEIGHT,
    overscan: 20,
    paddingEnd: 8,
  });

  function toggle({ id, kind, label, expanded, table }: TreeNode): void {
    if (expanded === undefined) return;
    setExpanded(connectionId, id, !expanded);
    if (!expanded && table) void loadStructure(connectionId, table);
    if (!expanded && kind === 'schema') void loadTables(connectionId, label);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const node = nodes[activeIndex];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const togglingArrow = node.expanded ? 'ArrowLeft' : 'ArrowRight';
    const next = indexAfter(key, nodes, activeIndex);
    if (key === 'Enter' && node.table) showRows(connectionId, node.table);
    else if (key === 'Enter' || key === ' ' || key === togglingArrow) toggle(node);
    else if (next === undefined) return;
    else if (nodes[next]) {
      setActiveId(nodes[next].id);
      lines.scrollToIndex(next);
    }
    event.preventDefault();
  }

  const shown = lines.getVirtualItems();
  return (
    <div
      ref={scroller}
      role="tree"
      aria-label="Schema"
      tabIndex={0}
      data-pane
      className="tree rest"
      onKeyDown={onKeyDown}
      aria-activedescendant={
        shown.some(({ index }) => index === activeIndex) ? activeElementId : undefined
      }
    >
      <div role="none" style={{ height: lines.getTotalSize() }}>
        {shown.map(({ index, start }) => {
          const node = nodes[index];
          const { id, kind, level, label, detail, expanded, table } = node;
          const Icon = ICONS[kind];
          return (
            <div
              key={id}
              role="treeitem"
              aria-level={level}
              aria-expanded={expanded}
              aria-selected={index === activeIndex}
              id={index === activeIndex ? activeElementId : undefined}
              data-kind={kind}
              title={node.tooltip ?? label}
              style={{ top: start, '--level': level }}
              onClick={(event) => {
                setActiveId(id);
                // The second click of a double-click undoes the first, so the table stays as it was.
                if (event.detail <= 1 || table) toggle(node);
              }}
              onDoubleClick={() => table && showRows(connectionId, table)}
            >
              <ChevronRight className="twisty" />
              {Icon && <Icon className="node-icon" />}
              <span className="clipped node-label">{label}</span>
              {detail && <span className="clipped node-detail">{detail}</span>}
              {table && (
                <span
                  aria-hidden
                  className="node-action"
                  title="Show rows"
                  onClick={(event) => {
                    event.stopPropagation();
                    showRows(connectionId, table);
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
