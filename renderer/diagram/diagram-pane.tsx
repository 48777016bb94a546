import {
  Background,
  type Node,
  type NodeProps,
  ReactFlow,
  ReactFlowProvider,
  ViewportPortal,
  useNodesState,
  useReactFlow,
} from '@xyflow/react';
import { Download, LayoutGrid, Maximize, Network, ZoomIn, ZoomOut } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useState } from 'react';
import type { Diagram } from '../../electron/workbench/worker/tasks/pictures-api.ts';
import { Button, Callout, Checkbox, IconButton, Placeholder } from '../controls/controls.tsx';
import { Answered, PaneBar } from '../controls/panes.tsx';
import { counted } from '../controls/wording.ts';
import { saveFile } from '../dialogs/save-file.ts';
import { useTask } from '../host/use-task.ts';
import { useVersion } from '../schema-tree/versions.ts';
import { attempt } from '../shell/notice.tsx';
import type { DiagramState } from '../structure/opening.ts';
import { openTable } from '../table-tab/table-tab.ts';
import { type Box, layOut } from './layout.ts';
import { RelationShapes, TableShape, onScreen } from './shapes.tsx';
import { svgOf } from './svg-file.tsx';
import '@xyflow/react/dist/base.css';
import './diagram.css';

type TableNode = Node<{ box: Box }, 'table'>;

const FITTING = { maxZoom: 1, padding: 0.08 };

function TableNodeView({ data: { box }, selected }: NodeProps<TableNode>): ReactNode {
  return (
    <svg width={box.width} height={box.height}>
      <TableShape box={box} paint={onScreen} isLit={selected} />
    </svg>
  );
}

const NODE_TYPES = { table: TableNodeView };

interface Props {
  readonly connectionId: string;
  readonly state: DiagramState;
  /** The table whose neighbours are shown. Null shows the whole schema. */
  readonly around: string | null;
  readonly heading: ReactNode;
  readonly onChange: (parts: Partial<DiagramState>) => void;
}

function Canvas({
  connectionId,
  state,
  around,
  heading,
  onChange,
  diagram,
}: Props & { diagram: Diagram }): ReactNode {
  const { schema, keysOnly = false, places } = state;
  const { boxes, relations } = useMemo(
    () => layOut(diagram.tables, schema, keysOnly),
    [diagram, schema, keysOnly],
  );
  const arranged = useMemo(
    () =>
      boxes.map((box): TableNode => {
        const { id, x, y, width, height, title, table } = box;
        return {
          id,
          type: 'table',
          position: places?.[id] ?? { x, y },
          width,
          height,
          data: { box },
          ariaLabel: title,
          selected: table.name === around,
        };
      }),
    [boxes, places, around],
  );
  const [nodes, setNodes, onNodesChange] = useNodesState(arranged);
  const [hovered, setHovered] = useState<string>();
  const flow = useReactFlow();
  useEffect(() => setNodes(arranged), [setNodes, arranged]);
  const isAutomatic = places === undefined;
  useEffect(() => {
    if (!isAutomatic) return undefined;
    const frame = requestAnimationFrame(() => void flow.fitView(FITTING));
    return () => cancelAnimationFrame(frame);
  }, [flow, boxes, isAutomatic]);
  const placed = nodes.map(({ data, position }) => ({ ...data.box, ...position }));

  function onKeyDown({ key, target }: KeyboardEvent): void {
    const box = target instanceof HTMLElement && boxes.find(({ id }) => id === target.dataset.id);
    if (box && key === 'Enter') openTable(connectionId, box.table);
  }

  return (
    <div className="stack">
      <PaneBar>
        {heading}
        <span className="spacer" />
        <Checkbox
          label="Keys only"
          value={keysOnly}
          onChange={(isOn) => onChange({ keysOnly: isOn, places: undefined })}
        />
        <IconButton icon={ZoomOut} label="Zoom out" onClick={() => void flow.zoomOut()} />
        <IconButton icon={ZoomIn} label="Zoom in" onClick={() => void flow.zoomIn()} />
        <IconButton
          icon={Maximize}
          label="Fit in the window"
          onClick={() => void flow.fitView(FITTING)}
        />
        <IconButton
          icon={LayoutGrid}
          label="Lay out again"
          disabled={isAutomatic}
          onClick={() => onChange({ places: undefined })}
        />
        <Button
          look="quiet"
          onClick={() =>
            attempt(saveFile('Save the diagram', around ?? schema, 'svg', svgOf(placed, relations)))
          }
        >
          <Download /> Save as SVG…
        </Button>
      </PaneBar>
      {diagram.omitted > 0 && (
        <Callout banner tone="note">
          {counted(diagram.omitted, 'more table')} did not fit. Each table shows its own neighbours
          under Relations.
        </Callout>
      )}
      <div className="rest diagram" role="region" aria-label="Diagram" onKeyDown={onKeyDown}>
        <ReactFlow
          nodes={nodes}
          nodeTypes={NODE_TYPES}
          fitView
          fitViewOptions={FITTING}
          minZoom={0.05}
          maxZoom={2}
          panOnScroll
          zoomOnDoubleClick={false}
          nodesConnectable={false}
          deleteKeyCode={null}
          proOptions={{ hideAttribution: true }}
          onNodesChange={onNodesChange}
          onNodeMouseEnter={(_, { id }) => setHovered(id)}
          onNodeMouseLeave={() => setHovered(undefined)}
          onNodeDoubleClick={(_, { data }) => openTable(connectionId, data.box.table)}
          onNodeDragStop={() =>
            onChange({
              places: Object.fromEntries(flow.getNodes().map(({ id, position }) => [id, position])),
            })
          }
        >
          <Background gap={16} color="var(--border-strong)" />
          <ViewportPortal>
            <svg className="relations">
              <RelationShapes
                boxes={placed}
                relations={relations}
                paint={onScreen}
                lit={hovered ?? nodes.find(({ selected }) => selected)?.id}
              />
            </svg>
          </ViewportPortal>
        </ReactFlow>
      </div>
    </div>
  );
}

export function DiagramPane(props: Props): ReactNode {
  const {
    connectionId,
    state: { schema },
    around,
    heading,
  } = props;
  const answer = useTask(
    connectionId,
    'diagram',
    { schema, around },
    useVersion(connectionId, 'schema'),
  );
  if (answer.value?.tables.length) {
    return (
      <ReactFlowProvider>
        <Canvas {...props} diagram={answer.value} />
      </ReactFlowProvider>
    );
  }
  return (
    <div className="stack">
      <PaneBar>{heading}</PaneBar>
      <Answered answer={answer} subject="The tables">
        {() => (
          <Placeholder icon={<Network />} title="No tables">
            Tables and their foreign keys will appear here.
          </Placeholder>
        )}
      </Answered>
    </div>
  );
}
