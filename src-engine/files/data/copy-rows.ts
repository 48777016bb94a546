// Moves a table's rows: to a new file, or to records that have other nodes.
import type { RowId, StoreLayout } from '../../storage/store.ts';
import type { DataFile } from './data-file.ts';
import type { FileIndex } from './file-index.ts';
import { IdSet } from './id-set.ts';
import { LEFT, NONE, PARENT, RIGHT } from './nodes.ts';
import type { RowWalk } from './sorted-ids.ts';
import { StoredRows } from './stored-rows.ts';
import { forEachRow } from './tree-cursor.ts';
import type { Tree } from './tree.ts';

const LINKS = [LEFT, RIGHT, PARENT] as const;

function appendAll(copy: StoredRows, old: StoredRows, rows: RowWalk): IdSet {
  const ids = new IdSet();
  rows((id) => {
    copy.file.requireWritable();
    ids.add(copy.records.append(old.records, id));
  });
  copy.count = ids.size;
  return ids;
}

function build(copy: StoredRows, indexes: readonly FileIndex[], ids: IdSet): void {
  for (const index of indexes) {
    index.fill(copy.trees[copy.indexes.indexOf(index)], (visit) => ids.forEach(visit));
    copy.file.requireWritable();
    copy.hasOurOrder ||= ids.size > 0;
  }
}

/**
 * The rows keep their order in the file, which decides among equal keys. So a tree that the new
 * layout also has keeps its shape, and only the others are built. The old rows stay as they are.
 */
export function copyRows(old: StoredRows, file: DataFile, layout: StoreLayout): StoredRows {
  const copy = StoredRows.empty(file, layout, old.records.format);
  const oldIds = old.ids();
  const newIds = appendAll(copy, old, (visit) => oldIds.forEach(visit));
  copy.hasOurOrder = old.hasOurOrder;

  const kept: [from: Tree, to: Tree][] = [];
  const missing = copy.indexes.filter((index, at) => {
    const twin = old.indexes.find(({ columns }) => columns.join() === index.columns.join());
    if (!twin?.tree || !old.hasPresentCollation) return true;
    index.isInDoubt = twin.isUnsure;
    kept.push([twin.tree, copy.trees[at]]);
    return false;
  });
  const moved = (id: RowId): RowId => {
    if (id === NONE) return NONE;
    const rank = oldIds.rankOf(id);
    if (rank < 0) throw old.records.damage(id, 'is in one index but not in another');
    return newIds.at(rank);
  };
  let rank = 0;
  oldIds.forEach((oldId) => {
    const id = newIds.at(rank++);
    file.requireWritable();
    for (const [from, to] of kept) {
      to.nodes.setBalance(id, from.nodes.balance(oldId));
      for (const link of LINKS) to.nodes.setLink(id, link, moved(from.nodes.link(oldId, link)));
    }
  });
  for (const [from, to] of kept) to.root = moved(from.root);
  build(copy, missing, newIds);
  return copy;
}

/** The rows come to lie in the order of one index, so every tree is built anew. */
export function clusterRows(old: StoredRows, file: DataFile, index: number): StoredRows {
  const copy = StoredRows.empty(file, old.layout, old.records.format);
  const tree = old.indexes[index].treeFor(false);
  const ids = appendAll(copy, old, (visit) => forEachRow(tree, visit));
  if (ids.size !== old.ids().size) throw old.records.damage(tree.root, 'heads an incomplete index');
  build(copy, copy.indexes, ids);
  return copy;
}
