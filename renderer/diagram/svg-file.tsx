import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { Box, Relation } from './layout.ts';
import { RelationShapes, TableShape, inFile } from './shapes.tsx';

/** Wide enough for a line that loops out of a table. */
const MARGIN = 56;

/** The diagram as it is arranged now, in the theme's colours. */
export function svgOf(boxes: readonly Box[], relations: readonly Relation[]): string {
  const left = Math.min(...boxes.map(({ x }) => x)) - MARGIN;
  const top = Math.min(...boxes.map(({ y }) => y)) - MARGIN;
  const width = Math.max(...boxes.map((box) => box.x + box.width)) + MARGIN - left;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) + MARGIN - top;
  const holder = document.createElement('div');
  const root = createRoot(holder);
  flushSync(() =>
    root.render(
      <svg width={width} height={height} viewBox={`${left} ${top} ${width} ${height}`}>
        <rect x={left} y={top} width={width} height={height} fill={inFile('surface')} />
        <RelationShapes boxes={boxes} relations={relations} paint={inFile} />
        {boxes.map((box) => (
          <g key={box.id} transform={`translate(${box.x} ${box.y})`}>
            <TableShape box={box} paint={inFile} />
          </g>
        ))}
      </svg>,
    ),
  );
  const text = new XMLSerializer().serializeToString(holder.children[0]);
  root.unmount();
  // A name may hold characters that XML has no place for.
  return `${text.replaceAll(/[\0-\x08\v\f\x0e-\x1f]/g, '\ufffd')}\n`;
}
