import type { SchemaSummary, TableStructure, TableSummary } from '../../electron/workbench/api.ts';
import type { Answer } from '../host/use-answer.ts';
import { type Tree, nodeId } from './store.ts';

export type NodeKind =
  | 'schema'
  | 'table'
  | 'view'
  | 'column'
  | 'group'
  | 'primary'
  | 'unique'
  | 'foreign'
  | 'index'
  | 'note'
  | 'error';

/** One line of the tree. */
export interface TreeNode {
  readonly id: string;
  readonly kind: NodeKind;
  /** From 1. */
  readonly level: number;
  readonly label: string;
  readonly detail?: string;
  readonly tooltip?: string;
  /** Absent from a leaf. */
  readonly expanded?: boolean;
  /** Set on a table's or a view's own line. */
  readonly table?: TableSummary;
}

type Leaf = Pick<TreeNode, 'kind' | 'label' | 'detail' | 'tooltip'>;

/** The line that stands for children which are missing. */
function noteFor(
  parentId: string,
  level: number,
  { value, error }: Answer<unknown> = {},
): TreeNode {
  const label = error ?? (value ? 'No tables' : 'Loading…');
  return { id: `${parentId} note`, kind: error ? 'error' : 'note', level, label };
}

function columnLeaves({ columns, keys, foreignKeys }: TableStructure): Leaf[] {
  const primary = new Set(keys.find(({ kind }) => kind === 'primary')?.columns);
  const foreign = new Set(foreignKeys.flatMap((key) => key.columns));
  return columns.map(({ name, type, nullable, defaultValue, generated }) => ({
    kind: primary.has(name) ? 'primary' : foreign.has(name) ? 'foreign' : 'column',
    label: name,
    detail: type,
    tooltip: [
      name,
      type,
      defaultValue && `DEFAULT ${defaultValue}`,
      !nullable && 'NOT NULL',
      generated && `(${generated})`,
    ]
      .filter(Boolean)
      .join(' '),
  }));
}

function keyLeaves({ keys, foreignKeys }: TableStructure): Leaf[] {
  return [
    ...keys.map(({ name, kind, columns }): Leaf => ({
      kind,
      label: name,
      detail: columns.join(', '),
      tooltip: `${name}: ${kind === 'primary' ? 'PRIMARY KEY' : 'UNIQUE'} (${columns.join(', ')})`,
    })),
    ...foreignKeys.map(({ name, columns, target, targetColumns }): Leaf => ({
      kind: 'foreign',
      label: name,
      detail: `→ ${target.name}`,
      tooltip: `${name}: (${columns.join(', ')}) REFERENCES ${target.schema}.${target.name} (${targetColumns.join(', ')})`,
    })),
  ];
}

function indexLeaves({ indexes }: TableStructure): Leaf[] {
  return indexes.map(({ name, unique, columns }) => ({
    kind: 'index',
    label: name,
    detail: columns.join(', '),
    tooltip: `${name}: ${unique ? 'UNIQUE ' : ''}INDEX (${columns.join(', ')})`,
  }));
}

const GROUPS = { Keys: keyLeaves, Indexes: indexLeaves };

function* tableNodes(tree: Tree, table: TableSummary): Generator<TreeNode, void, void> {
  const id = nodeId(table.schema, table.name);
  const expanded = tree.expanded[id] ?? false;
  yield { id, kind: table.kind, level: 2, label: table.name, expanded, table };
  if (!expanded) return;
  const structure = tree.structures[id]?.value;
  if (!structure) return yield noteFor(id, 3, tree.structures[id]);
  for (const leaf of columnLeaves(structure))
    yield { ...leaf, id: `${id} ${nodeId(leaf.label)}`, level: 3 };
  for (const [label, leavesOf] of Object.entries(GROUPS)) {
    const leaves = leavesOf(structure);
    const group = `${id} ${label}`;
    const isOpen = tree.expanded[group] ?? false;
    if (leaves.length === 0) continue;
    yield {
      id: group,
      kind: 'group',
      level: 3,
      label,
      detail: `${leaves.length}`,
      expanded: isOpen,
    };
    if (isOpen)
      yield* leaves.map((leaf, index) => ({ ...leaf, id: `${group} ${index}`, level: 4 }));
  }
}

function* schemaNodes(
  tree: Tree,
  { name, current }: SchemaSummary,
  filter: string,
): Generator<TreeNode, void, void> {
  const id = nodeId(name);
  const answer = tree.tables[id];
  const tables = answer?.value?.filter((table) => table.name.toLowerCase().includes(filter)) ?? [];
  if (filter && tables.length === 0) return;
  const expanded = filter !== '' || (tree.expanded[id] ?? current);
  yield { id, kind: 'schema', level: 1, label: name, expanded };
  if (!expanded) return;
  if (tables.length === 0) yield noteFor(id, 2, answer);
  for (const kind of ['table', 'view']) {
    for (const table of tables) if (table.kind === kind) yield* tableNodes(tree, table);
  }
}

/** The lines that are showing: the user's schemas first, and in each the tables before the views. */
export function visibleNodes(tree: Tree, filter: string): TreeNode[] {
  const schemas = tree.schemas.value?.toSorted((a, b) => Number(a.system) - Number(b.system)) ?? [];
  return schemas.flatMap((schema) => [...schemaNodes(tree, schema, filter.trim().toLowerCase())]);
}
