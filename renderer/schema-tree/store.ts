import { create } from 'zustand';
import type {
  SchemaSummary,
  TableName,
  TableStructure,
  TableSummary,
} from '../../electron/workbench/api.ts';
import { inWorker } from '../host/tasks.ts';
import { type Answer, answerOf } from '../host/use-answer.ts';

/** What is known of one database. Only what has been expanded is ever asked for. */
export interface Tree {
  readonly schemas: Answer<SchemaSummary[]>;
  /** By `nodeId` of the schema, and of the table. */
  readonly tables: Readonly<Record<string, Answer<TableSummary[]> | undefined>>;
  readonly structures: Readonly<Record<string, Answer<TableStructure> | undefined>>;
  /** The nodes that the user has opened or closed. */
  readonly expanded: Readonly<Record<string, boolean | undefined>>;
}

export const EMPTY_TREE: Tree = { schemas: {}, tables: {}, structures: {}, expanded: {} };
export const useTrees = create<Readonly<Record<string, Tree | undefined>>>(() => ({}));

export function nodeId(...names: readonly string[]): string {
  return JSON.stringify(names);
}

function change(connectionId: string, next: (tree: Tree) => Partial<Tree>): void {
  const tree = useTrees.getState()[connectionId];
  if (tree) useTrees.setState({ [connectionId]: { ...tree, ...next(tree) } });
}

export async function loadTables(connectionId: string, schema: string): Promise<void> {
  const answer = await answerOf(inWorker(connectionId, 'tables', { schema }));
  change(connectionId, ({ tables }) => ({ tables: { ...tables, [nodeId(schema)]: answer } }));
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

export function setExpanded(connectionId: string, id: string, isExpanded: boolean): void {
  change(connectionId, ({ expanded }) => ({ expanded: { ...expanded, [id]: isExpanded } }));
}

/** Reads again what is in view. The old nodes stay until then, so the tree doesn't flicker. */
export async function refreshTree(connectionId: string): Promise<void> {
  useTrees.setState((trees) => ({ [connectionId]: trees[connectionId] ?? EMPTY_TREE }));
  const schemas = await answerOf(inWorker(connectionId, 'schemas', undefined));
  change(connectionId, () => ({ schemas }));
  const current = (): Tree => useTrees.getState()[connectionId] ?? EMPTY_TREE;
  for (const { name: schema, system } of schemas.value ?? []) {
    // The filter searches the tables of every schema of the user's.
    if (system && !current().expanded[nodeId(schema)]) continue;
    await loadTables(connectionId, schema);
    const { tables, expanded } = current();
    for (const table of tables[nodeId(schema)]?.value ?? []) {
      if (expanded[nodeId(schema, table.name)]) await loadStructure(connectionId, table);
    }
  }
}

export function forgetTree(connectionId: string): void {
  useTrees.setState({ [connectionId]: undefined });
}
