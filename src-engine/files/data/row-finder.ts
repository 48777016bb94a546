// Finds the rows of tables in a damaged file: by every link that both of its ends agree on, and
// then by a sweep of the room that no row so found accounts for.
import type { RowId } from '../../storage/store.ts';
import type { DataFile } from './data-file.ts';
import { IdSet } from './id-set.ts';
import { LEFT, NONE, type Nodes, PARENT, RIGHT } from './nodes.ts';
import type { StoredRows } from './stored-rows.ts';

const SIDES = [LEFT, RIGHT] as const;
/** No balanced tree is higher. */
const LONGEST_CLIMB = 64;
/** The units that a row of another table, or a dead one, is looked back for. */
const LONGEST_LOOK_BACK = 256;

export class RowFinder {
  readonly rows: StoredRows;
  /** Those that the script's roots lead to. */
  readonly linked = new IdSet();
  /** Those that damage has cut off from the roots. One may have been deleted before. */
  readonly stray = new IdSet();
  /** Where a row should be, and none is. */
  readonly holes = new Set<RowId>();
  readonly #nodes: readonly Nodes[];

  constructor(rows: StoredRows) {
    this.rows = rows;
    this.#nodes = rows.trees.map(({ nodes }) => nodes);
    for (const { root, nodes } of rows.trees) {
      if (this.isRecord(root) && nodes.link(root, PARENT) === NONE) this.spread(root, this.linked);
      else this.holes.add(root);
    }
  }

  get isComplete(): boolean {
    const { count } = this.rows;
    return count === undefined ? this.holes.size === 0 : this.linked.size >= count;
  }

  has(id: RowId): boolean {
    return this.linked.has(id) || this.stray.has(id);
  }

  isRecord(id: RowId): boolean {
    return this.#nodes[0].isInside(id) && this.rows.records.plausibleSize(id) > 0;
  }

  /** Whether the bytes at `id` are a row of this table in every respect. */
  isRow(id: RowId): boolean {
    if (!this.isRecord(id)) return false;
    for (const nodes of this.#nodes) {
      if (Math.abs(nodes.balance(id)) > 1) return false;
      for (const link of [LEFT, RIGHT, PARENT] as const) {
        const target = nodes.link(id, link);
        if (target === id || (target !== NONE && !nodes.isInside(target))) return false;
      }
    }
    return this.rows.records.isSnug(id);
  }

  /**
   * Climbs from a row in each index, and gives the places where the way up ends in no row. There
   * are none for a dead row: some row above it has disowned its child, or is the root of an old tree.
   */
  breaksAbove(id: RowId): RowId[] {
    const breaks: RowId[] = [];
    for (const nodes of this.#nodes) {
      for (let [node, steps] = [id, 0]; ; steps++) {
        const parent = nodes.link(node, PARENT);
        if (parent === NONE || steps > LONGEST_CLIMB) return [];
        if (this.holes.has(parent) || !(this.has(parent) || this.isRow(parent))) {
          breaks.push(parent);
          break;
        }
        // Had a known row been its parent, the link would have been followed, unless it is damaged.
        if (!SIDES.some((side) => nodes.link(parent, side) === node)) {
          if (!SIDES.some((side) => this.holes.has(nodes.link(parent, side)))) return [];
          if (this.has(parent)) return [parent];
          return [];
        }
        node = parent;
      }
    }
    return breaks;
  }

  /** Adds a row to `found`, and all that are linked with it. */
  spread(start: RowId, found: IdSet): void {
    const waiting = this.has(start) ? [] : [start];
    if (waiting.length > 0) found.add(start);
    const reach = (id: RowId): void => {
      if (!this.has(id) && found.add(id)) waiting.push(id);
    };
    for (let id = waiting.pop(); id !== undefined; id = waiting.pop()) {
      // The first index comes last, and so is followed first: it keeps closest to the file's order.
      for (let at = this.#nodes.length - 1; at >= 0; at--) {
        const nodes = this.#nodes[at];
        const parent = nodes.link(id, PARENT);
        if (parent !== NONE && !this.has(parent)) {
          const isOwned =
            this.isRecord(parent) && SIDES.some((side) => nodes.link(parent, side) === id);
          if (isOwned) reach(parent);
          else this.holes.add(parent);
        }
        for (const side of [RIGHT, LEFT] as const) {
          const child = nodes.link(id, side);
          if (child === NONE) continue;
          if (this.isRecord(child) && nodes.link(child, PARENT) === id) reach(child);
          else this.holes.add(child);
        }
      }
    }
  }
}

/** Whether a place lies in a row that has been found, and so is no hole but room used again. */
function isOccupied(finders: readonly RowFinder[], place: RowId, scale: number): boolean {
  for (let id = place; id > 0 && id > place - LONGEST_LOOK_BACK; id--) {
    const owner = finders.find((finder) => finder.has(id));
    if (owner) return id + owner.rows.records.plausibleSize(id) / scale > place;
  }
  return false;
}

/** Looks through the file for the stray rows of the tables that are not complete. */
export function sweep(file: DataFile, finders: readonly RowFinder[]): void {
  let seekers = finders.filter(({ isComplete }) => !isComplete);
  const step = file.padded(1) / file.scale;
  const end = Math.min(file.end, file.gap.end > 0 ? file.gap.start : Infinity) / file.scale;
  for (let id = step; id < end && seekers.length > 0; id += step) {
    const owner = finders.find((finder) => finder.has(id)) ?? claim(finders, seekers, id);
    if (!owner) continue;
    // Among tables of one shape, a row most likely belongs with the one before it.
    if (owner !== seekers[0] && seekers.includes(owner)) {
      seekers = [owner, ...seekers.filter((other) => other !== owner)];
    }
    const { records } = owner.rows;
    if (records.isSnug(id)) id += file.padded(records.sizeOf(id)) / file.scale - step;
  }
}

function claim(
  finders: readonly RowFinder[],
  seekers: readonly RowFinder[],
  id: RowId,
): RowFinder | undefined {
  let likely: RowFinder | undefined;
  for (const finder of seekers) {
    if (!finder.isRow(id)) continue;
    const breaks = finder.breaksAbove(id);
    const isKnown = (place: RowId): boolean => finder.holes.has(place) || finder.has(place);
    if (finder.holes.has(id) || breaks.some(isKnown)) {
      likely = finder;
      break;
    }
    const isFree = (place: RowId): boolean => !isOccupied(finders, place, finder.rows.file.scale);
    if (breaks.length > 0 && breaks.every(isFree)) likely ??= finder;
  }
  likely?.spread(id, likely.stray);
  return likely;
}
