import type { TableName } from '../../electron/workbench/api.ts';
import type {
  NamedSchema,
  NamedTable,
  Reference,
  SpelledName,
  TableOutline,
} from '../../electron/workbench/worker/tasks/names-api.ts';
import { findNamed } from '../../src-engine/syntax/identifiers.ts';
import type { Node } from './nodes.ts';
import {
  type Source,
  branchAt,
  commonTablesOf,
  isPlainName,
  selectListOf,
  sourcesOf,
} from './scope.ts';

/** What completion may ask of a database. */
export interface Names {
  schemas(): Promise<readonly NamedSchema[]>;
  tables(schema: string): Promise<readonly NamedTable[]>;
  outline(table: TableName): Promise<TableOutline>;
  references(schema: string): Promise<readonly Reference[]>;
  functions(): Promise<readonly string[]>;
}

export interface Column extends SpelledName {
  readonly type?: string;
}

export function labelled(sources: readonly Source[], name: string): Source | undefined {
  return findNamed(sources, ({ label }) => label?.name, name);
}

function columnOf({ name = '', text }: Node): Column {
  return { name, spelled: text };
}

/** Finds the tables and the columns that sources stand for. */
export class Resolver {
  readonly names: Names;
  readonly commonTables: readonly Source[];

  constructor(names: Names, commonTables: readonly Source[]) {
    this.names = names;
    this.commonTables = commonTables;
  }

  /** Without a name, the current one. */
  async schema(name?: string): Promise<NamedSchema | undefined> {
    const schemas = await this.names.schemas();
    return name === undefined
      ? schemas.find(({ current }) => current)
      : findNamed(schemas, (each) => each.name, name);
  }

  async table({ path }: Pick<Source, 'path'>): Promise<TableName | undefined> {
    const name = path.at(-1);
    if (name === undefined || (path.length === 1 && labelled(this.commonTables, name)))
      return undefined;
    const schema = await this.schema(path.at(-2));
    const table =
      schema && findNamed(await this.names.tables(schema.name), (each) => each.name, name);
    return table && { schema: schema.name, name: table.name };
  }

  async columns(source: Pick<Source, 'path' | 'query' | 'renames'>): Promise<readonly Column[]> {
    const { path, query, renames } = source;
    if (renames?.length) return renames.map(columnOf);
    if (query) return this.#outputs(query);
    const common = path.length === 1 && labelled(this.commonTables, path[0]);
    // Left out of its own scope, so that a recursive one ends.
    if (common)
      return new Resolver(
        this.names,
        this.commonTables.filter((each) => each !== common),
      ).columns(common);
    const table = await this.table(source);
    return table ? (await this.names.outline(table)).columns : [];
  }

  async #outputs(query: readonly Node[]): Promise<Column[]> {
    const branch = branchAt(query, 0);
    if (branch.length === 1 && branch[0].children) return this.#outputs(branch[0].children);
    const inner = new Resolver(this.names, [...commonTablesOf(query), ...this.commonTables]);
    const sources = sourcesOf(branch);
    const lists = selectListOf(branch).flatMap((item) => {
      const last = item.at(-1);
      if (last?.word !== '*')
        return isPlainName(last) && last.word !== 'END' ? [Promise.resolve([columnOf(last)])] : [];
      const owner =
        item.at(-2)?.word === '.' ? labelled(sources, item.at(-3)?.name ?? '') : undefined;
      return (owner ? [owner] : sources).map((source) => inner.columns(source));
    });
    return (await Promise.all(lists)).flat();
  }
}
