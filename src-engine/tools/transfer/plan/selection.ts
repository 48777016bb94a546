import type { Connection } from '../../../client/connection.ts';
import type { TableSummary } from '../../../drivers/introspection.ts';
import { findNamed } from '../../../syntax/identifiers.ts';
import { fail } from '../../../types/errors.ts';
import type { Remarks, TableChoice, TransferOptions } from '../options.ts';
import { isRefusal } from '../sessions.ts';
import { hasSchemas, type Relation } from './model.ts';
import { sourceColumn } from './types.ts';

const PART = /"((?:[^"]|"")+)"|`((?:[^`]|``)+)`|([^."`]+)/g;

/** The parts of a dotted name that a person typed. */
export function partsOf(written: string): { text: string; isQuoted: boolean }[] {
  return Array.from(written.trim().matchAll(PART), ([, quoted, ticked, bare]) => ({
    text: quoted?.replaceAll('""', '"') ?? ticked?.replaceAll('``', '`') ?? bare,
    isQuoted: bare === undefined,
  }));
}

function locate(
  written: string,
  all: readonly TableSummary[],
  source: Connection,
  current: string,
): TableSummary {
  const parts = partsOf(written).reverse();
  const exactly = ({ text, isQuoted }: (typeof parts)[0], name: string): boolean =>
    name === (isQuoted ? text : source.dialect.foldName(text));
  const loosely: typeof exactly = ({ text, isQuoted }, name) =>
    !isQuoted && name.toLowerCase() === text.toLowerCase();
  const tests: (typeof exactly)[] = [
    exactly,
    ({ text }, name) => name === text,
    (part, name) => exactly(part, name) || loosely(part, name),
  ];
  for (const test of parts.length === 1 || parts.length === 2 ? tests : []) {
    const found = all.filter(
      ({ schema, name }) => test(parts[0], name) && (!parts[1] || test(parts[1], schema)),
    );
    const best = found.length > 1 ? found.filter(({ schema }) => schema === current) : found;
    if (best.length === 1) return best[0];
    if (found.length > 1)
      fail('42501', `${written} could be ${found.map(({ sqlName }) => sqlName).join(' or ')}`);
  }
  return fail('42501', `The source has no table ${written}`);
}

export interface Selection {
  readonly current: string;
  readonly schemas: readonly string[];
  readonly relations: readonly Relation[];
  /** False when tables were picked, so that the schemas' other objects are not meant. */
  readonly isWhole: boolean;
}

export async function select(
  source: Connection,
  options: TransferOptions,
  { omissions }: Remarks,
  signal?: AbortSignal,
): Promise<Selection> {
  const { introspector, dialect } = source;
  const known = await introspector.schemas();
  const current = known.find((schema) => schema.current)?.name ?? '';
  const schemas =
    options.schemas?.map(
      (name) =>
        findNamed(known, (schema) => schema.name, name)?.name ??
        fail('3F000', `The source has no schema ${name}`),
    ) ??
    known
      .filter((schema) => (hasSchemas(dialect) ? !schema.system : schema.current))
      .map(({ name }) => name);
  if (schemas.length === 0) fail('3F000', "The source's URL names no database");
  const all: TableSummary[] = [];
  for (const schema of new Set(schemas)) all.push(...(await introspector.tables(schema)));
  const find = (name: string): TableSummary => locate(name, all, source, current);
  const choices = new Map<TableSummary, TableChoice>();
  for (const choice of [...(options.tables ?? []), ...(options.adjust ?? [])]) {
    const earlier = choices.get(find(choice.name));
    choices.set(find(choice.name), {
      ...earlier,
      ...choice,
      types: { ...earlier?.types, ...choice.types },
    });
  }
  const picked = new Set(options.tables?.map(({ name }) => find(name)) ?? all);
  for (const name of options.exclude ?? []) picked.delete(find(name));
  const relations: Relation[] = [];
  const readers = new Map(schemas.map((schema) => [schema, introspector.structures?.(schema)]));
  for (const table of picked) {
    signal?.throwIfAborted();
    const from = { schema: table.schema, name: table.name };
    const { where, types = {} } = choices.get(table) ?? {};
    if (table.kind === 'view' && (where !== undefined || Object.keys(types).length > 0))
      fail('42501', `${table.sqlName} is a view, which takes neither a filter nor types`);
    const label = dialect.spellTable(from.schema === current ? { ...from, schema: '' } : from);
    const reading = readers.get(from.schema)?.(from.name) ?? introspector.structure(from);
    // SQLite keeps a view whose table has gone, and a virtual table whose module it lacks.
    const structure = await reading.catch((error: unknown) => {
      if (!isRefusal(error) || signal?.aborted) throw error;
      const reason = `cannot be read: ${error.message}`;
      if (table.kind === 'table')
        fail(error.sqlState, `The table ${label} ${reason}. Exclude it to transfer the others`);
      omissions.push({ object: `view ${label}`, message: `The view, because it ${reason}` });
    });
    if (!structure) continue;
    relations.push({
      label,
      kind: table.kind,
      from,
      choice: choices.get(table) ?? {},
      structure: { ...structure, columns: structure.columns.map(sourceColumn) },
    });
  }
  return {
    current,
    schemas: [...new Set(schemas)],
    relations,
    isWhole: options.tables === undefined,
  };
}
