import type { TableStructure, TableSummary } from '../../electron/workbench/api.ts';
import { type Leaf, type TreeNode, groupNodes, noteFor } from './node.ts';
import { type Tree, nodeId } from './store.ts';

function columnLeaves({ columns, keys, foreignKeys }: TableStructure): Leaf[] {
  const primary = new Set(keys.find(({ kind }) => kind === 'primary')?.columns);
  const foreign = new Set(foreignKeys.flatMap((key) => key.columns));
  return columns.map(({ name, type, nullable, defaultValue, generated, comment }) => ({
    column: name,
    kind: primary.has(name) ? 'primary' : foreign.has(name) ? 'foreign' : 'column',
    label: name,
    detail: type,
    tooltip: [
      name,
      type,
      defaultValue && `DEFAULT ${defaultValue}`,
      !nullable && 'NOT NULL',
      generated && `(${generated})`,
      comment && `\n${comment}`,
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

function indexLeaves({ indexes }: TableStructure, table: TableSummary): Leaf[] {
  return indexes.map(({ name, unique, columns, implied }) => ({
    kind: 'index',
    object: implied ? undefined : { kind: 'index', schema: table.schema, name, table: table.name },
    label: name,
    detail: columns.join(', '),
    tooltip: `${name}: ${unique ? 'UNIQUE ' : ''}INDEX (${columns.join(', ')})`,
  }));
}

function checkLeaves({ checks }: TableStructure): Leaf[] {
  return checks.map(({ name, condition }) => ({
    kind: 'check',
    label: name,
    detail: condition,
    tooltip: `${name}: CHECK (${condition})`,
  }));
}

const GROUPS = { Keys: keyLeaves, Indexes: indexLeaves, Checks: checkLeaves };

/** The lines under a table that is open. */
export function partNodes(tree: Tree, owner: TableSummary, level: number): TreeNode[] {
  const id = nodeId(owner.schema, owner.name);
  const structure = tree.structures[id]?.value;
  if (!structure) return [noteFor(id, level, tree.structures[id])];
  const columns = columnLeaves(structure).map((leaf) => ({
    ...leaf,
    id: `${id} ${nodeId(leaf.label)}`,
    level,
  }));
  const groups = Object.entries(GROUPS).flatMap(([label, leavesOf]) =>
    groupNodes(
      `${id} ${label}`,
      level,
      label,
      leavesOf(structure, owner),
      tree.expanded[`${id} ${label}`] ?? false,
    ),
  );
  return [...columns, ...groups].map((node) => ({ ...node, owner }));
}
