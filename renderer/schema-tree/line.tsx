import { ChevronRight, Play } from 'lucide-react';
import { type ReactNode, memo, useState } from 'react';
import { showContextMenu } from '../controls/menu.tsx';
import { grouped } from '../controls/wording.ts';
import { NODE_ICONS } from './icons.ts';
import { nodeMenu, opener } from './menus.ts';
import type { TreeNode } from './node.ts';
import { loadGrantees, loadSchema, loadStructure, setExpanded } from './store.ts';

export function toggle(
  connectionId: string,
  { id, kind, schema, expanded, table }: TreeNode,
): void {
  if (expanded === undefined) return;
  setExpanded(connectionId, id, !expanded);
  if (!expanded && table) void loadStructure(connectionId, table);
  if (!expanded && schema !== undefined) void loadSchema(connectionId, schema);
  if (!expanded && kind === 'access') void loadGrantees(connectionId);
}

interface Props {
  readonly connectionId: string;
  readonly node: TreeNode;
  readonly top: number;
  /** The element's id, on the active line only. */
  readonly activeId: string | undefined;
  readonly count: number | undefined;
  readonly showsTooltips: boolean;
  readonly onActivate: (id: string) => void;
}

export const Line = memo(function Line(props: Props): ReactNode {
  const { connectionId, node, top, activeId, count, showsTooltips, onActivate } = props;
  const { id, kind, level, label, expanded, table } = node;
  const [wasHovered, setHovered] = useState(false);
  const Icon = NODE_ICONS[kind];
  const detail = node.detail ?? (count === undefined ? '' : grouped(count));
  const open = opener(connectionId, node);
  return (
    <div
      role="treeitem"
      aria-level={level}
      aria-expanded={expanded}
      aria-selected={activeId !== undefined}
      id={activeId}
      data-kind={kind}
      data-part={node.owner ? '' : undefined}
      title={showsTooltips ? (node.tooltip ?? label) : undefined}
      style={{ top, '--level': level }}
      onMouseEnter={() => setHovered(true)}
      onClick={(event) => {
        onActivate(id);
        // The second click of a double-click undoes the first, so the table stays as it was.
        if (event.detail <= 1 || table) toggle(connectionId, node);
        if (kind === 'properties') open?.();
      }}
      onDoubleClick={() => open?.()}
      onContextMenu={(event) => {
        onActivate(id);
        showContextMenu(event, nodeMenu(connectionId, node));
      }}
    >
      <ChevronRight className="twisty" />
      {Icon && <Icon className="node-icon" />}
      <span className="clipped node-label">{label}</span>
      {detail && <span className="clipped node-detail">{detail}</span>}
      {table && wasHovered && (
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
});
