/** What a line of the tree does. Each function of `NODE_MENU` gives one section of its context menu. */
import { connectionOf } from '../connections/store.ts';
import type { MenuEntry } from '../controls/menu.tsx';
import { dropObject, emptyTable } from '../structure/defining.tsx';
import {
  openAccess,
  openComparison,
  openDefinition,
  openDiagram,
  openNewTable,
  openProperties,
} from '../structure/opening.ts';
import { type Section, openTable } from '../table-tab/table-tab.ts';
import { templateEntries } from '../templates/entries.ts';
import { exportChoices } from '../tools/exporting.ts';
import { importData } from '../tools/import/importing.tsx';
import type { TreeNode } from './node.ts';
import { refreshTree, showOnlySchema, treeOf } from './store.ts';

export interface NodeContext {
  readonly connectionId: string;
  readonly node: TreeNode;
  readonly canWrite: boolean;
}

/** What Enter and a double-click do. Null for a line that only opens and closes. */
export function opener(
  connectionId: string,
  { kind, label, table, owner, object }: TreeNode,
): (() => void) | null {
  if (table) return () => openTable(connectionId, table);
  if (object) return () => openDefinition(connectionId, object);
  if (owner && kind !== 'group')
    return () => openTable(connectionId, owner, owner.kind === 'view' ? 'definition' : 'structure');
  if (kind === 'user' || kind === 'role') return () => openAccess(connectionId, label);
  return kind === 'properties' ? () => openProperties(connectionId) : null;
}

function openingEntries({ connectionId, node }: NodeContext): MenuEntry[] {
  const { table, object, owner, kind } = node;
  if (!table) {
    const action = kind === 'access' ? () => openAccess(connectionId) : opener(connectionId, node);
    return [
      action && { title: object ? 'Show the DDL' : owner ? 'Show the structure' : 'Open', action },
    ];
  }
  const entry = (title: string, section: Section): MenuEntry => ({
    title,
    action: () => openTable(connectionId, table, section),
  });
  return [
    entry('Open the data', 'rows'),
    kind === 'table' && entry('Show the structure', 'structure'),
    entry('Show the DDL', 'definition'),
    kind === 'table' && entry('Show the relations', 'relations'),
    entry('Profile the columns', 'profile'),
  ];
}

function statementEntries({
  connectionId,
  node: { table, owner, column },
}: NodeContext): MenuEntry[] {
  if (table) return [{ title: 'Write a statement', entries: templateEntries(connectionId, table) }];
  return owner && column !== undefined ? templateEntries(connectionId, owner, column) : [];
}

function schemaEntries({
  connectionId,
  node: { schema, table },
  canWrite,
}: NodeContext): MenuEntry[] {
  const home = schema ?? table?.schema;
  const isOnly = treeOf(connectionId).onlySchema === schema;
  return [
    home !== undefined && {
      title: 'New table…',
      action: canWrite ? () => openNewTable(connectionId, home) : null,
    },
    ...(schema === undefined
      ? []
      : [
          { title: 'Show the diagram', action: () => openDiagram(connectionId, schema) },
          { title: 'Compare with…', action: () => openComparison(connectionId, schema) },
          {
            title: 'Show only this schema',
            checked: isOnly,
            action: () => showOnlySchema(connectionId, isOnly ? undefined : schema),
          },
        ]),
  ];
}

function fileEntries({ connectionId, node: { table }, canWrite }: NodeContext): MenuEntry[] {
  return [
    table?.kind === 'table' && {
      title: 'Import a file…',
      action: canWrite ? () => importData(connectionId, table) : null,
    },
    table && { title: 'Export as', entries: exportChoices(connectionId, table) },
  ];
}

function commonEntries({ connectionId, node: { label, kind } }: NodeContext): MenuEntry[] {
  const isNamed = !/^(group|note|error|access|properties)$/.test(kind);
  return [
    isNamed && { title: 'Copy the name', action: () => navigator.clipboard.writeText(label) },
    { title: 'Refresh', action: () => refreshTree(connectionId) },
  ];
}

function destroyingEntries({
  connectionId,
  node: { table, object },
  canWrite,
}: NodeContext): MenuEntry[] {
  return [
    table?.kind === 'table' && {
      title: 'Delete all rows…',
      action: canWrite ? () => emptyTable(connectionId, table) : null,
    },
    object && {
      title: `Drop the ${object.kind}…`,
      action: canWrite ? () => dropObject(connectionId, object) : null,
    },
  ];
}

const NODE_MENU: readonly ((context: NodeContext) => MenuEntry[])[] = [
  openingEntries,
  statementEntries,
  schemaEntries,
  fileEntries,
  commonEntries,
  destroyingEntries, //
];

export function nodeMenu(connectionId: string, node: TreeNode): MenuEntry[] {
  const context = { connectionId, node, canWrite: connectionOf(connectionId)?.readOnly === false };
  return NODE_MENU.flatMap((section) => [...section(context), 'separator' as const]);
}
