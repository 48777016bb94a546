// From one definition of a table to another. The designer and the comparison of schemas share it.
import type { Dialect } from '../../../../src-engine/drivers/dialect.ts';
import type { TableChange } from '../../../../src-engine/drivers/dialects/ddl.ts';
import type {
  ColumnDefinition,
  ForeignKey,
  TableCheck,
  TableDefinition,
  TableIndex,
  TableKey,
} from '../../../../src-engine/drivers/introspection.ts';
import { piecesOf } from '../../../../src-engine/syntax/pieces.ts';

/** New names by present name. A column that is not in it is dropped. */
export type Successors = ReadonlyMap<string, string>;

interface Named {
  readonly name: string;
}

/** SQL without what doesn't matter: blanks, comments and the case of words. */
export function essenceOf(sql: string, dialect: Dialect): string {
  const essence = Array.from(
    piecesOf(sql, dialect.name),
    ({ word, start, end }) => word || sql.slice(start, end),
  );
  return essence.join(' ');
}

/** Two parts that differ only by a name that the database chose are the same. */
function isGivenName(name: string): boolean {
  return !/^$|^SYS_(IDX|PK|FK|CT|REF)_|^PRIMARY$|_(pkey|fkey|key|check|ibfk_|chk_)\d*$/.test(name);
}

function unmatched<Part extends Named>(
  present: readonly Part[],
  wanted: readonly Part[],
  isAlike: (present: Part, wanted: Part) => boolean,
): { gone: Part[]; added: Part[] } {
  const gone = [...present];
  const take = (isMatch: (part: Part) => boolean): boolean => {
    const at = gone.findIndex(isMatch);
    return at >= 0 && gone.splice(at, 1).length > 0;
  };
  const added = wanted
    .filter((part) => !take((old) => old.name === part.name && isAlike(old, part)))
    .filter(
      (part) =>
        !take((old) => !(isGivenName(old.name) && isGivenName(part.name)) && isAlike(old, part)),
    );
  return { gone, added };
}

function columnFacts(column: ColumnDefinition, dialect: Dialect): string {
  const {
    name,
    type,
    nullable,
    defaultValue,
    generated,
    expression,
    onUpdate,
    collation,
    comment,
  } = column;
  const texts = [type, defaultValue, expression, onUpdate, collation].map((sql) =>
    essenceOf(sql ?? '', dialect),
  );
  return JSON.stringify([name, nullable, generated, comment ?? '', texts]);
}

function isInKey({ keys }: TableDefinition, { name }: Named): boolean {
  return keys.some(({ kind, columns }) => kind === 'primary' && columns.includes(name));
}

function columnChanges(
  present: TableDefinition,
  wanted: TableDefinition,
  successors: Successors,
  dialect: Dialect,
): TableChange[] {
  const kept = new Set(successors.values());
  const dropped = present.columns.filter(({ name }) => !successors.has(name));
  const isReused = ({ name }: Named): boolean =>
    wanted.columns.some((column) => column.name === name);
  const drop = ({ name }: Named): TableChange => ({ kind: 'drop-column', name });
  const altered = present.columns.flatMap((from): TableChange[] => {
    const next = wanted.columns.find(({ name }) => name === successors.get(from.name));
    // A primary key forbids NULL, whether or not its columns say so.
    const column =
      next && isInKey(wanted, next)
        ? { ...next, nullable: from.nullable && isInKey(present, from) }
        : next;
    const isSame = !column || columnFacts(from, dialect) === columnFacts(column, dialect);
    return isSame ? [] : [{ kind: 'alter-column', name: from.name, column }];
  });
  // Columns go last where they can, since a table may never be without one.
  return [
    ...dropped.filter(isReused).map(drop),
    ...altered,
    ...wanted.columns
      .filter(({ name }) => !kept.has(name))
      .map((column): TableChange => ({ kind: 'add-column', column })),
    ...dropped.filter((column) => !isReused(column)).map(drop),
  ];
}

/** Without `successors`, columns are matched by name. */
export function tableChanges(
  dialect: Dialect,
  present: TableDefinition,
  wanted: TableDefinition,
  successors: Successors = new Map(
    present.columns
      .filter(({ name }) => wanted.columns.some((column) => column.name === name))
      .map(({ name }) => [name, name]),
  ),
): TableChange[] {
  const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
  const sameSql = (a = '', b = ''): boolean => essenceOf(a, dialect) === essenceOf(b, dialect);
  const sameColumns = (old: readonly string[] = [], names: readonly string[] = []): boolean =>
    same(
      old.map((name) => successors.get(name) ?? null),
      names,
    );
  // To MySQL the two rules are one, and it reports either.
  const rule = (action: string): string =>
    dialect.name === 'mysql' && action === 'RESTRICT' ? 'NO ACTION' : action;
  const referenceOf = (key: ForeignKey): unknown => [
    key.target.schema,
    key.target.name,
    key.targetColumns,
    rule(key.onDelete),
    rule(key.onUpdate),
  ];
  const own = ({ indexes }: TableDefinition): TableIndex[] =>
    indexes.filter(({ implied }) => !implied);

  const keys = unmatched<TableKey>(
    present.keys,
    wanted.keys,
    (a, b) => a.kind === b.kind && sameColumns(a.columns, b.columns),
  );
  const foreignKeys = unmatched(
    present.foreignKeys,
    wanted.foreignKeys,
    (a, b) => sameColumns(a.columns, b.columns) && same(referenceOf(a), referenceOf(b)),
  );
  const checks = unmatched<TableCheck>(present.checks, wanted.checks, (a, b) =>
    sameSql(a.condition, b.condition),
  );
  const indexes = unmatched(own(present), own(wanted), (a, b) =>
    a.definition || b.definition
      ? sameSql(a.definition, b.definition)
      : a.name === b.name &&
        a.unique === b.unique &&
        sameColumns(a.columns, b.columns) &&
        sameColumns(a.descending, b.descending),
  );
  const comment = wanted.comment ?? '';
  return [
    ...[...foreignKeys.gone, ...checks.gone, ...keys.gone].map(({ name }): TableChange => ({
      kind: 'drop-constraint',
      name,
    })),
    ...indexes.gone.map(({ name }): TableChange => ({ kind: 'drop-index', name })),
    ...columnChanges(present, wanted, successors, dialect),
    ...keys.added.map((key): TableChange => ({ kind: 'add-key', key })),
    ...checks.added.map((check): TableChange => ({ kind: 'add-check', check })),
    ...indexes.added.map((index): TableChange => ({ kind: 'add-index', index })),
    ...foreignKeys.added.map((foreignKey): TableChange => ({
      kind: 'add-foreign-key',
      foreignKey,
    })),
    ...(comment === (present.comment ?? '') ? [] : [{ kind: 'comment', comment } as const]),
  ];
}
