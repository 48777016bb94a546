/** Where the tables of a diagram go, and the lines between them. */
import { Graph, layout } from '@dagrejs/dagre';
import type { TableName } from '../../electron/workbench/api.ts';
import type { DiagramTable } from '../../electron/workbench/worker/tasks/pictures-api.ts';

export const HEAD_HEIGHT = 32;
export const LINE_HEIGHT = 22;
const MOST_LINES = 30;
const LONGEST_NAME = 36;
const LONGEST_TYPE = 22;
const GAP = 40;
/** How far a line runs straight from a table, to hold its sign. */
const STUB = 20;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Line {
  readonly column: string;
  readonly name: string;
  readonly type: string;
  readonly role: 'primary' | 'foreign' | null;
}

export interface Box extends Point {
  readonly id: string;
  readonly table: DiagramTable;
  readonly title: string;
  readonly lines: readonly Line[];
  /** The columns that have no line. */
  readonly more: number;
  readonly width: number;
  readonly height: number;
}

export interface Relation {
  readonly name: string;
  readonly child: string;
  readonly parent: string;
  /** From the tops of the two boxes. */
  readonly childOffset: number;
  readonly parentOffset: number;
  /** A parent may have many children, and a child may have no parent. */
  readonly isMany: boolean;
  readonly isOptional: boolean;
  /** The way past other tables, for as long as the child and the parent stay in these places. */
  readonly route?: { readonly places: string; readonly via: readonly Point[] };
}

export function idOf({ schema, name }: TableName): string {
  return JSON.stringify([schema, name]);
}

function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

function boxOf(table: DiagramTable, home: string, keysOnly: boolean): Box {
  const foreign = new Set(table.foreignKeys.flatMap(({ columns }) => columns));
  const lines = table.columns
    .map(({ name, type }): Line => ({
      column: name,
      name: cut(name, LONGEST_NAME),
      type: cut(type.toLowerCase().replace('character varying', 'varchar'), LONGEST_TYPE),
      role: table.primary.includes(name) ? 'primary' : foreign.has(name) ? 'foreign' : null,
    }))
    .filter(({ role }, at) => role !== null || (!keysOnly && at < MOST_LINES));
  const title = cut(
    table.schema === home ? table.name : `${table.schema}.${table.name}`,
    LONGEST_NAME * 2,
  );
  const more = table.columns.length - lines.length;
  const width = Math.max(
    160,
    title.length * 9 + 24,
    ...lines.map(({ name, type }) => name.length * 7.3 + type.length * 6.7 + 60),
  );
  const height = HEAD_HEIGHT + (lines.length + Math.sign(more)) * LINE_HEIGHT + 8;
  return {
    id: idOf(table),
    table,
    title,
    lines,
    more,
    width: Math.ceil(width / 4) * 4,
    height,
    x: 0,
    y: 0,
  };
}

function offsetOf({ lines }: Box, column: string): number {
  const at = lines.findIndex((line) => line.column === column);
  return at < 0 ? HEAD_HEIGHT / 2 : HEAD_HEIGHT + 4 + (at + 0.5) * LINE_HEIGHT;
}

function relationsOf(boxes: readonly Box[]): Relation[] {
  const byId = new Map(boxes.map((box) => [box.id, box]));
  return boxes.flatMap((child) =>
    child.table.foreignKeys.flatMap(({ columns, target, targetColumns }) => {
      const parent = byId.get(idOf(target));
      if (!parent) return [];
      return {
        name: `${child.title} (${columns.join(', ')}) refers to ${parent.title} (${targetColumns.join(', ')})`,
        child: child.id,
        parent: parent.id,
        childOffset: offsetOf(child, columns[0]),
        parentOffset: offsetOf(parent, targetColumns[0]),
        isMany: !child.table.unique.some((key) => key.every((name) => columns.includes(name))),
        isOptional: child.table.columns.some(
          ({ name, nullable }) =>
            nullable && columns.includes(name) && !child.table.primary.includes(name),
        ),
      };
    }),
  );
}

function placesOf(child: Point, parent: Point): string {
  return [child.x, child.y, parent.x, parent.y].join();
}

/** Parents lie left of their children. Tables that have neither fill rows below. */
export function layOut(
  tables: readonly DiagramTable[],
  home: string,
  keysOnly: boolean,
): { boxes: Box[]; relations: Relation[] } {
  const unplaced = tables.map((table) => boxOf(table, home, keysOnly));
  const relations = relationsOf(unplaced);
  const between = relations.filter(({ child, parent }) => child !== parent);
  const related = new Set(between.flatMap(({ child, parent }) => [child, parent]));
  const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: GAP, ranksep: GAP * 2.75 });
  for (const { id, width, height } of unplaced)
    if (related.has(id)) graph.setNode(id, { width, height });
  for (const { child, parent } of between) graph.setEdge(parent, child, {});
  if (related.size > 0) layout(graph);
  const boxes = unplaced
    .filter(({ id }) => related.has(id))
    .map((box) => {
      const { x, y } = graph.node(box.id) as Point;
      return { ...box, x: x - box.width / 2, y: y - box.height / 2 };
    });

  const lone = unplaced.filter(({ id }) => !related.has(id));
  const area = lone.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const rowWidth = Math.max(900, Math.sqrt(area * 2), ...boxes.map(({ x, width }) => x + width));
  let [x, y] = [Infinity, 0];
  for (const box of lone) {
    if (x + box.width > rowWidth)
      [x, y] = [0, Math.max(0, ...boxes.map((each) => each.y + each.height + GAP))];
    boxes.push({ ...box, x, y });
    x += box.width + GAP;
  }
  const byId = new Map(boxes.map((box) => [box.id, box]));
  const routed = relations.map((relation) => {
    const [child, parent] = [byId.get(relation.child), byId.get(relation.parent)];
    if (!child || !parent || child === parent) return relation;
    const via = (graph.edge(parent.id, child.id) as { points: Point[] }).points
      .slice(1, -1)
      .reverse();
    return via.length > 1
      ? { ...relation, route: { places: placesOf(child, parent), via } }
      : relation;
  });
  return { boxes, relations: routed };
}

/** A curve from the child's column to the parent's, with a crow's foot for many and a bar for one. */
export function pathOf(
  { childOffset, parentOffset, isMany, route }: Relation,
  child: Box,
  parent: Box,
): { line: string; signs: string; ring: Point } {
  const isLeft = parent.x + parent.width + STUB * 2 <= child.x;
  const isRight = child.x + child.width + STUB * 2 <= parent.x;
  const from = {
    x: isLeft ? child.x : child.x + child.width,
    y: child.y + childOffset,
    way: isLeft ? -1 : 1,
  };
  const to = {
    x: isRight ? parent.x : parent.x + parent.width,
    y: parent.y + parentOffset,
    way: isRight ? -1 : 1,
  };
  const out = (end: typeof from, distance: number): number => end.x + end.way * distance;
  const [start, end] = [out(from, STUB), out(to, STUB)];
  const via = route?.places === placesOf(child, parent) ? route.via : [];
  const points = [{ x: start, y: from.y }, ...via, { x: end, y: to.y }];
  const curves = points.slice(1).map(({ x, y }, at) => {
    const bend = isLeft || isRight ? (points[at].x + x) / 2 : Math.max(start, end) + STUB * 1.5;
    return `C${bend} ${points[at].y} ${bend} ${y} ${x} ${y}`;
  });
  const bar = (side: typeof from): string => `M${out(side, 7)} ${side.y - 5}v10`;
  return {
    line: `M${from.x} ${from.y}H${start}${curves.join('')}H${to.x}`,
    signs:
      (isMany
        ? `M${from.x} ${from.y - 5}L${out(from, 10)} ${from.y}L${from.x} ${from.y + 5}`
        : bar(from)) + bar(to),
    ring: { x: out(to, 15), y: to.y },
  };
}
