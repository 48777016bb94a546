import type { Dialect } from '../../../../src-engine/drivers/dialect.ts';
import type { TableDefinition } from '../../../../src-engine/drivers/introspection.ts';
import { piecesOf } from '../../../../src-engine/syntax/pieces.ts';
import { fail } from '../../../../src-engine/types/errors.ts';
import { structureOf } from '../rows/table-query.ts';
import type { WorkerSession } from '../task.ts';
import type { Alteration, Design, DesignRequest } from '../tasks/structure-api.ts';
import { tableChanges } from './differences.ts';

/** A name as a person types it: a bare word means what it would in SQL, and quotes keep its case. */
export function typedName(dialect: Dialect, typed: string): string {
  const text = typed.trim();
  const quoted = /^"(.+)"$/s.exec(text)?.[1];
  if (quoted) return quoted.replaceAll('""', '"');
  return /^[\p{L}_][\p{L}\d_]*$/u.test(text) ? dialect.foldName(text) : text;
}

function refuse(message: string): never {
  return fail('42000', message);
}

function checkTexts(dialect: Dialect, { columns, checks }: Design): void {
  const texts = [
    ...columns.flatMap(({ type, defaultValue }) => [type, defaultValue ?? '']),
    ...checks.map(({ condition }) => condition),
  ];
  for (const text of texts) {
    for (const { word, depth } of piecesOf(text, dialect.name)) {
      if (word === ';' || depth < 0) refuse(`“${text}” has a stray ${word}`);
    }
  }
  if (checks.some(({ condition }) => condition.trim() === '')) refuse('A check needs a condition.');
}

/** The design with names in place of ids. Names that the table has already are left as they are. */
function definitionOf(
  dialect: Dialect,
  { design, base }: DesignRequest,
  tableName: string,
): TableDefinition {
  const { keys = [], foreignKeys = [], indexes = [], checks = [] } = base?.structure ?? {};
  const known = new Set([...keys, ...foreignKeys, ...indexes, ...checks].map(({ name }) => name));
  const nameOf = (name: string): string => (known.has(name) ? name : typedName(dialect, name));
  const columns = design.columns.map(({ id, ...column }) => ({
    ...column,
    name: column.name === id ? id : typedName(dialect, column.name),
  }));
  const names = new Map(design.columns.map(({ id }, at) => [id, columns[at].name]));
  const named = (ids: readonly string[]): string[] => ids.map((id) => names.get(id) ?? id);
  const resolved = <Part extends { name: string; columns: readonly string[] }>(
    part: Part,
  ): Part => {
    if (part.columns.length === 0 && !known.has(part.name))
      refuse('Each key and index needs a column.');
    return { ...part, name: nameOf(part.name), columns: named(part.columns) };
  };
  if (columns.length === 0) refuse('A table needs a column.');
  for (const [at, { name, type }] of columns.entries()) {
    if (name === '') refuse('Each column needs a name.');
    if (type.trim() === '' && dialect.name !== 'sqlite') refuse(`${name} needs a type.`);
    if (columns.findIndex((other) => other.name === name) < at)
      refuse(`Two columns are called ${name}.`);
  }
  for (const { target, columns: own, targetColumns } of design.foreignKeys) {
    if (target.name === '' || own.length !== targetColumns.length)
      refuse('A foreign key needs a table, and as many of its columns as it has itself.');
  }
  checkTexts(dialect, design);
  return {
    ...design,
    columns,
    keys: design.keys.map(resolved),
    foreignKeys: design.foreignKeys.map(resolved),
    checks: design.checks.map((check) => ({ ...check, name: nameOf(check.name) })),
    indexes: design.indexes.map(resolved).map((index) => ({
      ...index,
      name: index.name || [tableName, ...index.columns, dialect.foldName('idx')].join('_'),
      descending: index.descending && named(index.descending),
    })),
  };
}

export async function alterationOf(
  session: WorkerSession,
  request: DesignRequest,
): Promise<Alteration> {
  const { dialect } = session.connection;
  const { schema, base, design } = request;
  const name =
    design.name === base?.name
      ? base.name
      : typedName(dialect, design.name) || refuse('The table needs a name.');
  const wanted = definitionOf(dialect, request, name);
  const table = { schema, name };
  if (!base) return { table, statements: dialect.ddl.createTable(table, wanted), dropped: [] };

  const old = { schema, name: base.name };
  const present = await structureOf(session, old);
  if (tableChanges(dialect, base.structure, present).length > 0) {
    refuse(`${base.name} has been altered meanwhile. Discard this design, and begin again.`);
  }
  const isPresent = (id: string): boolean => present.columns.some((column) => column.name === id);
  const successors = new Map(
    design.columns.flatMap(({ id }, at) =>
      isPresent(id) ? [[id, wanted.columns[at].name] as const] : [],
    ),
  );
  const changes = tableChanges(dialect, present, wanted, successors);
  if (name !== base.name) changes.push({ kind: 'rename', name });
  const dropped = changes.flatMap((change) => (change.kind === 'drop-column' ? change.name : []));
  return { table, statements: dialect.ddl.alterTable(old, present, changes), dropped };
}
