import type { SchemaSummary, TableSummary } from '../../electron/workbench/api.ts';
import type { SchemaObject } from '../../electron/workbench/worker/tasks/structure-api.ts';
import { type Leaf, type TreeNode, groupNodes, noteFor } from './node.ts';
import { type Tree, nodeId } from './store.ts';
import { partNodes } from './table-nodes.ts';

const ACCESS_ID = 'access';

const GROUPS: Readonly<Record<string, readonly SchemaObject['kind'][]>> = {
  Sequences: ['sequence'],
  Functions: ['function'],
  Procedures: ['procedure'],
  Triggers: ['trigger'],
  Types: ['type', 'domain'],
};

export interface TreeView {
  /** In lower case. */
  readonly search: string;
  readonly showsSystem: boolean;
  /** Without names of schemas, all that they hold is in one list. */
  readonly showsSchemas: boolean;
  readonly hasUsers: boolean;
}

function matches(name: string, search: string): boolean {
  return name.toLowerCase().includes(search);
}

interface TableLine {
  readonly table: TableSummary;
  readonly node: TreeNode;
  /** Its name, in lower case. */
  readonly text: string;
}

/** Thousands of closed tables are made once, and not at each key and click. */
const closedLines = new WeakMap<readonly TableSummary[], readonly TableLine[]>();

/** Tables come before views. */
function linesOf(tables: readonly TableSummary[], level: number): readonly TableLine[] {
  const known = closedLines.get(tables);
  if (known?.at(0)?.node.level === level) return known;
  const lines = tables
    .toSorted((a, b) => Number(a.kind === 'view') - Number(b.kind === 'view'))
    .map((table): TableLine => {
      const { kind, schema, name, sqlName } = table;
      const node = {
        id: nodeId(schema, name),
        kind,
        level,
        label: name,
        tooltip: sqlName,
        expanded: false,
        table,
        object: table,
      };
      return { table, node, text: name.toLowerCase() };
    });
  closedLines.set(tables, lines);
  return lines;
}

/** A table that is found by its columns comes last, and says which they are. */
function tableNodes(tree: Tree, schema: string, level: number, search: string): TreeNode[] {
  const parts = tree.parts[nodeId(schema)];
  const opened = new Set(Object.keys(tree.expanded).filter((id) => tree.expanded[id]));
  const [byName, byParts]: TreeNode[][] = [[], []];
  function add(nodes: TreeNode[], table: TableSummary, node: TreeNode): void {
    if (!opened.has(node.id)) return void nodes.push(node);
    const tooltip = [table.sqlName, tree.structures[node.id]?.value?.comment]
      .filter(Boolean)
      .join('\n');
    nodes.push({ ...node, tooltip, expanded: true }, ...partNodes(tree, table, level + 1));
  }
  for (const { table, node, text } of linesOf(tree.tables[nodeId(schema)]?.value ?? [], level)) {
    const own = search ? parts?.get(table.name) : undefined;
    if (text.includes(search)) add(byName, table, node);
    else if (own?.text.includes(search))
      add(byParts, table, {
        ...node,
        detail: own.names.filter((name) => matches(name, search)).join(', '),
      });
  }
  return byName.concat(byParts);
}

function objectNodes(
  tree: Tree,
  id: string,
  schemas: readonly string[],
  level: number,
  search: string,
): TreeNode[] {
  const answers = schemas.map((schema) => tree.objects[nodeId(schema)]);
  const objects = answers
    .flatMap((answer) => answer?.value ?? [])
    .filter(({ name }) => matches(name, search));
  const leafOf = ({ detail, ...object }: SchemaObject): Leaf => ({
    kind: object.kind,
    label: object.name,
    detail,
    tooltip: `${object.name} ${detail}`,
    object,
  });
  const failed = answers.find((answer) => answer?.error);
  return [
    ...Object.entries(GROUPS).flatMap(([label, kinds]) => {
      const leaves = objects.filter(({ kind }) => kinds.includes(kind)).map(leafOf);
      return groupNodes(
        `${id} ${label}`,
        level,
        label,
        leaves,
        search !== '' || (tree.expanded[`${id} ${label}`] ?? false),
      );
    }),
    ...(failed && !search ? [noteFor(`${id} objects`, level, failed)] : []),
  ];
}

function contentNodes(
  tree: Tree,
  id: string,
  schemas: readonly string[],
  level: number,
  search: string,
): TreeNode[] {
  const tables = schemas.flatMap((schema) => tableNodes(tree, schema, level, search));
  const note =
    tables.length === 0 && !search ? [noteFor(id, level, tree.tables[nodeId(schemas[0])])] : [];
  return [...tables, ...note, ...objectNodes(tree, id, schemas, level, search)];
}

function schemaNodes(tree: Tree, { name, current }: SchemaSummary, search: string): TreeNode[] {
  const id = nodeId(name);
  const expanded = search !== '' || (tree.expanded[id] ?? (current || name === tree.onlySchema));
  const children = expanded ? contentNodes(tree, id, [name], 2, search) : [];
  return search && children.length === 0
    ? []
    : [{ id, kind: 'schema', level: 1, label: name, expanded, schema: name }, ...children];
}

function accessNodes({ grantees, expanded: opened }: Tree, search: string): TreeNode[] {
  const expanded = search !== '' || (opened[ACCESS_ID] ?? false);
  const found = grantees.value?.filter(({ name }) => matches(name, search)) ?? [];
  if (search && found.length === 0) return [];
  const children = found.map(({ name, kind, admin }): TreeNode => ({
    id: `${ACCESS_ID} ${name}`,
    kind,
    level: 2,
    label: name,
    detail: admin ? 'admin' : undefined,
  }));
  const shown =
    children.length > 0 ? children : [noteFor(ACCESS_ID, 2, grantees, 'None that you may see')];
  return [
    { id: ACCESS_ID, kind: 'access', level: 1, label: 'Users and roles', expanded },
    ...(expanded ? shown : []),
  ];
}

/** The user's schemas come first. */
export function shownSchemas(
  { schemas, onlySchema }: Pick<Tree, 'schemas' | 'onlySchema'>,
  showsSystem: boolean,
): SchemaSummary[] {
  const isShown = ({ name, system, current }: SchemaSummary): boolean =>
    onlySchema === undefined ? showsSystem || !system || current : name === onlySchema;
  return schemas.value?.filter(isShown).sort((a, b) => Number(a.system) - Number(b.system)) ?? [];
}

/** The lines that are showing. */
export function visibleNodes(
  tree: Tree,
  { search, showsSystem, showsSchemas, hasUsers }: TreeView,
): TreeNode[] {
  if (!tree.schemas.value) return [];
  const schemas = shownSchemas(tree, showsSystem);
  const names = schemas.map(({ name }) => name);
  return [
    ...(showsSchemas || names.length === 0
      ? schemas.flatMap((schema) => schemaNodes(tree, schema, search))
      : contentNodes(tree, 'all', names, 1, search)),
    ...(hasUsers ? accessNodes(tree, search) : []),
    ...(search
      ? []
      : [{ id: 'properties', kind: 'properties', level: 1, label: 'Properties' } as const]),
  ];
}
