import { create } from 'zustand';
import type {
  Grantee,
  SchemaSummary,
  TableName,
  TableStructure,
  TableSummary,
} from '../../electron/workbench/api.ts';
import type { SchemaObject } from '../../electron/workbench/worker/tasks/structure-api.ts';
import { inWorker } from '../host/tasks.ts';
import { type Answer, answerOf } from '../host/use-answer.ts';
import { autoRefresh } from './settings.ts';
import { noteChange } from './versions.ts';

type ById<Value> = Readonly<Record<string, Value | undefined>>;

/** The names of a table's columns and indexes, and all of them in lower case to search in. */
interface PartNames {
  readonly names: readonly string[];
  readonly text: string;
}

/** What is known of one database. Only what is in view, or is searched, is ever asked for. */
export interface Tree {
  readonly schemas: Answer<SchemaSummary[]>;
  readonly grantees: Answer<Grantee[]>;
  /** By `nodeId` of the schema. */
  readonly tables: ById<Answer<TableSummary[]>>;
  readonly objects: ById<Answer<SchemaObject[]>>;
  readonly parts: ById<ReadonlyMap<string, PartNames>>;
  /** By `nodeId` of the table. */
  readonly structures: ById<Answer<TableStructure>>;
  /** The nodes that the user has opened or closed. */
  readonly expanded: ById<boolean>;
  /** The one schema that is shown, if the user has chosen one. */
  readonly onlySchema?: string;
}

const EMPTY_TREE: Tree = {
  schemas: {},
  grantees: {},
  tables: {},
  objects: {},
  parts: {},
  structures: {},
  expanded: {},
};
export const useTrees = create<ById<Tree>>(() => ({}));

/** The refresh that is under way for a connection, and whether another must follow it. */
const refreshes = new Map<string, { again: boolean; done: Promise<void> }>();

export function nodeId(...names: readonly string[]): string {
  return JSON.stringify(names);
}

export function treeOf(connectionId: string, trees = useTrees.getState()): Tree {
  return trees[connectionId] ?? EMPTY_TREE;
}

/** Those of the user's own schemas. */
export function knownTables(connectionId: string): TableSummary[] {
  const { schemas, tables } = treeOf(connectionId);
  return (
    schemas.value?.flatMap(({ name, system }) =>
      system ? [] : (tables[nodeId(name)]?.value ?? []),
    ) ?? []
  );
}

/** Where a new table goes, unless the user says otherwise. */
export function homeSchema(connectionId: string): string {
  const {
    onlySchema,
    schemas: { value = [] },
  } = treeOf(connectionId);
  return (
    onlySchema ??
    (value.find(({ current }) => current) ?? value.find(({ system }) => !system))?.name ??
    ''
  );
}

function change(connectionId: string, next: (tree: Tree) => Partial<Tree>): void {
  const tree = useTrees.getState()[connectionId];
  if (tree) useTrees.setState({ [connectionId]: { ...tree, ...next(tree) } });
}

async function loadTables(connectionId: string, schema: string): Promise<void> {
  const answer = await answerOf(inWorker(connectionId, 'tables', { schema }));
  change(connectionId, ({ tables }) => ({ tables: { ...tables, [nodeId(schema)]: answer } }));
}

async function loadObjects(connectionId: string, schema: string): Promise<void> {
  const answer = await answerOf(inWorker(connectionId, 'objects', { schema }));
  change(connectionId, ({ objects }) => ({ objects: { ...objects, [nodeId(schema)]: answer } }));
}

export async function loadSchema(connectionId: string, schema: string): Promise<void> {
  await loadTables(connectionId, schema);
  await loadObjects(connectionId, schema);
}

export async function loadStructure(
  connectionId: string,
  { schema, name }: TableName,
): Promise<void> {
  const answer = await answerOf(inWorker(connectionId, 'structure', { schema, name }));
  change(connectionId, ({ structures }) => ({
    structures: { ...structures, [nodeId(schema, name)]: answer },
  }));
}

export async function loadGrantees(connectionId: string): Promise<void> {
  const grantees = await answerOf(inWorker(connectionId, 'grantees', undefined));
  change(connectionId, () => ({ grantees }));
}

/** Reads what a search needs of a schema and the tree has not needed so far. */
export async function loadForSearch(connectionId: string, schema: string): Promise<void> {
  const id = nodeId(schema);
  const { tables, objects, parts: known } = treeOf(connectionId);
  if (known[id]) return;
  const setParts = (names: Map<string, PartNames>): void =>
    change(connectionId, ({ parts }) => ({ parts: { ...parts, [id]: names } }));
  setParts(new Map());
  if (!tables[id]) await loadTables(connectionId, schema);
  if (!objects[id]) await loadObjects(connectionId, schema);
  const { value = [] } = await answerOf(inWorker(connectionId, 'partNames', { schema }));
  setParts(
    new Map(
      value.map(([table, ...names]) => [table, { names, text: names.join('\n').toLowerCase() }]),
    ),
  );
}

export function setExpanded(connectionId: string, id: string, isExpanded: boolean): void {
  change(connectionId, ({ expanded }) => ({ expanded: { ...expanded, [id]: isExpanded } }));
}

export async function showOnlySchema(
  connectionId: string,
  onlySchema: string | undefined,
): Promise<void> {
  change(connectionId, () => ({ onlySchema }));
  if (onlySchema !== undefined) await loadSchema(connectionId, onlySchema);
}

/** Where the current schema is empty, opens the first that is not, unless the user has opened any. */
async function showFirstTables(connectionId: string, all: readonly SchemaSummary[]): Promise<void> {
  const { tables, expanded } = treeOf(connectionId);
  const first = all.find(({ name, system }) => !system && tables[nodeId(name)]?.value?.length);
  if (!first || first.current || Object.keys(expanded).length > 0) return;
  change(connectionId, () => ({ expanded: { [nodeId(first.name)]: true } }));
  await loadObjects(connectionId, first.name);
}

/** The old nodes stay until the new ones come, so the tree doesn't flicker. */
async function readAgain(connectionId: string): Promise<void> {
  const schemas = await answerOf(inWorker(connectionId, 'schemas', undefined));
  change(connectionId, ({ onlySchema }) => ({
    schemas,
    onlySchema: schemas.value?.find(({ name }) => name === onlySchema)?.name,
  }));
  const all = schemas.value?.toSorted((a, b) => Number(b.current) - Number(a.current)) ?? [];
  for (const { name: schema, system, current } of all) {
    const id = nodeId(schema);
    // Any table of the user's can be opened by its name.
    if (system && !treeOf(connectionId).tables[id]) continue;
    await loadTables(connectionId, schema);
    const { tables, objects, expanded } = treeOf(connectionId);
    if (current || objects[id]) await loadObjects(connectionId, schema);
    for (const table of tables[id]?.value ?? []) {
      if (expanded[nodeId(schema, table.name)]) await loadStructure(connectionId, table);
    }
  }
  await showFirstTables(connectionId, all);
  if (treeOf(connectionId).grantees.value) await loadGrantees(connectionId);
  change(connectionId, () => ({ parts: {} }));
}

/** Reads again what is in view, in the tree and in the tabs. */
export function refreshTree(connectionId: string): Promise<void> {
  useTrees.setState((trees) => ({ [connectionId]: treeOf(connectionId, trees) }));
  noteChange(connectionId, 'schema');
  const running = refreshes.get(connectionId);
  if (running) {
    running.again = true;
    return running.done;
  }
  const refresh = { again: true, done: Promise.resolve() };
  refreshes.set(connectionId, refresh);
  refresh.done = (async () => {
    while (refresh.again) {
      refresh.again = false;
      await readAgain(connectionId);
    }
    refreshes.delete(connectionId);
  })();
  return refresh.done;
}

/** For after a statement that may have changed the schema. */
export function followSchema(connectionId: string): void {
  if (autoRefresh.get()) void refreshTree(connectionId);
  else noteChange(connectionId, 'schema');
}

export function forgetTree(connectionId: string): void {
  useTrees.setState({ [connectionId]: undefined });
}
