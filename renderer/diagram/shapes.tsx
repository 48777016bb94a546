/** The diagram's parts in plain SVG. The screen and the saved file both draw these. */
import { KeyRound, Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { token } from '../theme/token.ts';
import { type Box, HEAD_HEIGHT, LINE_HEIGHT, type Relation, pathOf } from './layout.ts';

/** A file cannot refer to the page's variables, so it gets their values. */
export type Paint = (name: string) => string;

export const onScreen: Paint = (name) => `var(--${name})`;
export const inFile: Paint = token;

export function TableShape({
  box,
  paint,
  isLit,
}: {
  box: Box;
  paint: Paint;
  isLit?: boolean;
}): ReactNode {
  const { title, lines, more, width, height } = box;
  const baseline = (at: number): number => HEAD_HEIGHT + 4 + at * LINE_HEIGHT + 15;
  return (
    <g fontSize={12} style={{ fontFamily: paint('monospace') }}>
      <rect width={width} height={height} rx={8} fill={paint('surface-raised')} />
      <path
        d={`M0 ${HEAD_HEIGHT}V8q0-8 8-8H${width - 8}q8 0 8 8V${HEAD_HEIGHT}z`}
        fill={paint('accent')}
        fillOpacity={0.1}
      />
      <rect
        x={0.5}
        y={0.5}
        width={width - 1}
        height={height - 1}
        rx={7.5}
        fill="none"
        stroke={paint(isLit ? 'accent' : 'border-strong')}
      />
      <text
        x={12}
        y={21}
        fontSize={13}
        fontWeight={600}
        fill={paint('text')}
        style={{ fontFamily: paint('font') }}
      >
        {title}
      </text>
      {lines.map(({ column, name, type, role }, at) => {
        const Icon = role === 'primary' ? KeyRound : Link2;
        return (
          <g key={column}>
            {role && (
              <Icon
                x={10}
                y={baseline(at) - 10}
                size={12}
                color={paint(role === 'primary' ? 'warning' : 'text-muted')}
              />
            )}
            <text x={28} y={baseline(at)} fill={paint('text')}>
              {name}
            </text>
            <text
              x={width - 12}
              y={baseline(at)}
              fontSize={11}
              textAnchor="end"
              fill={paint('text-muted')}
            >
              {type}
            </text>
          </g>
        );
      })}
      {more > 0 && (
        <text x={28} y={baseline(lines.length)} fontSize={11} fill={paint('text-muted')}>
          {more} more
        </text>
      )}
    </g>
  );
}

interface RelationsProps {
  readonly boxes: readonly Box[];
  readonly relations: readonly Relation[];
  readonly paint: Paint;
  /** The id of the table whose relations stand out. */
  readonly lit?: string;
}

export function RelationShapes({ boxes, relations, paint, lit }: RelationsProps): ReactNode {
  const byId = new Map(boxes.map((box) => [box.id, box]));
  return relations.map((relation, at) => {
    const [child, parent] = [byId.get(relation.child), byId.get(relation.parent)];
    if (!child || !parent) return null;
    const { line, signs, ring } = pathOf(relation, child, parent);
    const isLit = lit === child.id || lit === parent.id;
    return (
      <g
        key={at}
        className="relation"
        fill="none"
        stroke={paint(isLit ? 'accent' : 'text-faint')}
        strokeWidth={isLit ? 1.75 : 1.25}
      >
        <title>{relation.name}</title>
        <path d={line + signs} />
        {relation.isOptional && <circle cx={ring.x} cy={ring.y} r={3.5} fill={paint('surface')} />}
      </g>
    );
  });
}
