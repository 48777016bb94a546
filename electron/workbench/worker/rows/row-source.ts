// What a result's rows are rows of.
import type { Dialect } from '../../../../src-engine/drivers/dialect.ts';
import { unquoted } from '../../../../src-engine/drivers/dialects/tokens.ts';
import type {
  TableKey,
  TableName,
  TableStructure,
} from '../../../../src-engine/drivers/introspection.ts';
import { piecesOf } from '../../../../src-engine/syntax/pieces.ts';
import type { ResultColumn } from '../../api.ts';
import { isView, referringTables } from '../structure/catalog-queries.ts';
import type { WorkerSession } from '../task.ts';
import type { EditTarget, EditedColumn, Link, RowSource } from '../tasks/rows-api.ts';

const MOST_TABLES = 8;
const MOST_CHILDREN = 100;
const MIXES_ROWS = /^(UNION|INTERSECT|EXCEPT|MINUS|GROUP|WITH|SYSTEM_TIME|RETURNING)$/;
const AFTER_FROM = /^(WHERE|ORDER|LIMIT|OFFSET|FETCH|FOR|WINDOW|HAVING)$/;

type Origin = ResultColumn['origin'] | null;

/** One of the tables behind a result. `names` are in step with the result's columns. */
interface Part {
  readonly table: TableName;
  readonly structure: TableStructure;
  readonly names: readonly (string | null)[];
}

/** The first key that `names` hold whole, and that no NULL can make ambiguous. */
export function keyAmong(
  { keys, indexes, columns }: TableStructure,
  names: readonly (string | null)[],
): readonly string[] | undefined {
  const unique = indexes.filter((index) => index.unique && !index.definition);
  const isRequired = (name: string): boolean =>
    columns.some((column) => column.name === name && !column.nullable);
  const isSure = (key: Partial<TableKey>): boolean =>
    key.kind === 'primary' || (key.columns ?? []).every(isRequired);
  return [...keys, ...unique].find(
    (key) => isSure(key) && key.columns.every((name) => names.includes(name)),
  )?.columns;
}

/** Null when a row of the result may be made of several rows of one table. */
function shapeOf(sql: string, dialect: Dialect, table: TableName): 'plain' | 'join' | null {
  const pieces = [...piecesOf(sql, dialect.name)];
  const start = pieces.findIndex(({ word, depth }) => word === 'FROM' && depth === 0);
  const end = pieces.findIndex(
    ({ word, depth }, at) => at > start && depth === 0 && AFTER_FROM.test(word),
  );
  const from = pieces.slice(Math.max(0, start), end < 0 ? undefined : end);
  const mixing = [...from, ...pieces.filter(({ depth }) => depth === 0)];
  if (mixing.some(({ word }) => MIXES_ROWS.test(word))) return null;
  const mentions = from.filter(
    (piece, at) =>
      unquoted(sql.slice(piece.start, piece.end)).toLowerCase() === table.name.toLowerCase() &&
      /^(FROM|JOIN|ONLY|TABLE|[,.(])$/.test(from[at - 1]?.word ?? '') &&
      from[at + 1]?.word !== '.',
  );
  if (mentions.length !== 1) return null;
  return from.some(({ word }) => word === 'JOIN' || word === ',') ? 'join' : 'plain';
}

function editedColumn({ structure, names }: Part, place: number): EditedColumn | null {
  const column = structure.columns.find(({ name }) => name === names[place]);
  if (!column) return null;
  const { name, generated, identity, nullable, defaultValue, sequence } = column;
  return {
    name,
    nullable:
      nullable &&
      !structure.keys.some(({ kind, columns }) => kind === 'primary' && columns.includes(name)),
    writable: generated !== 'computed' && !identity?.always,
    hasDefault: generated !== null || defaultValue !== null || sequence !== undefined,
    isIdentity: generated === 'identity' || sequence !== undefined,
  };
}

function targetOf(part: Part, shape: 'plain' | 'join'): EditTarget | null {
  const { table, structure, names } = part;
  const all = structure.columns.map(({ name }) => name);
  const isWhole = shape === 'plain' && all.every((name) => names.includes(name));
  const key = keyAmong(structure, names) ?? (isWhole ? all : undefined);
  if (!key) return null;
  const columns = names.map((_, place) => editedColumn(part, place));
  return {
    table,
    columns,
    key: key.map((name) => names.indexOf(name)),
    ownsRows: shape === 'plain',
  };
}

async function linksOf(session: WorkerSession, { table, structure, names }: Part): Promise<Link[]> {
  const places = (columns: readonly string[]): number[] =>
    columns.map((name) => names.indexOf(name));
  const links = structure.foreignKeys.map((key): Link => ({
    direction: 'parent',
    from: places(key.columns),
    table: key.target,
    columns: key.targetColumns,
  }));
  for (const child of (await referringTables(session.connection, table)).slice(0, MOST_CHILDREN)) {
    for (const { target, columns, targetColumns } of (await session.introspector.structure(child))
      .foreignKeys) {
      if (target.schema !== table.schema || target.name !== table.name) continue;
      links.push({ direction: 'children', from: places(targetColumns), table: child, columns });
    }
  }
  return links.filter(({ from }) => !from.includes(-1));
}

async function partsOf(
  { introspector }: WorkerSession,
  origins: readonly Origin[],
): Promise<Part[]> {
  const tables = new Map(
    origins
      .filter((origin) => !!origin)
      .map(({ schema, table: name }) => [JSON.stringify([schema, name]), { schema, name }]),
  );
  const parts: Part[] = [];
  for (const table of [...tables.values()].slice(0, MOST_TABLES)) {
    const names = origins.map((origin) =>
      origin?.schema === table.schema && origin.table === table.name ? origin.column : null,
    );
    parts.push({ table, names, structure: await introspector.structure(table) });
  }
  return parts.filter(({ structure }) => structure.columns.length > 0);
}

export async function rowSource(
  session: WorkerSession,
  sql: string,
  origins: readonly Origin[],
): Promise<RowSource> {
  const { connection } = session;
  const links: Link[] = [];
  const primary: number[] = [];
  let target: EditTarget | null = null;
  let reason = 'These rows are not those of one table.';
  for (const part of await partsOf(session, origins)) {
    const key = part.structure.keys.find(({ kind }) => kind === 'primary');
    primary.push(...(key?.columns ?? []).map((name) => part.names.indexOf(name)));
    links.push(...(await linksOf(session, part)));
    const shape = shapeOf(sql, connection.dialect, part.table);
    if (target || !shape) continue;
    if (await isView(connection, part.table)) reason = `${part.table.name} is a view.`;
    else if (!(target = targetOf(part, shape)))
      reason = `The result lacks the key of ${part.table.name}.`;
  }
  return { target, reason: target ? '' : reason, primary, links };
}
