import { PLAIN_IDENTITY } from '../../../drivers/dialects/ddl.ts';
import type { ColumnDefinition, TableName } from '../../../drivers/introspection.ts';
import { findNamed } from '../../../syntax/identifiers.ts';
import { fail } from '../../../types/errors.ts';
import { isInteger, isText, type SqlType } from '../../../types/sql-type.ts';
import type { Remarks } from '../options.ts';
import { translateDefault } from '../sql/defaults.ts';
import { NotPortable } from '../sql/tokens.ts';
import { type Scope, translate } from '../sql/translate.ts';
import { type ColumnPlan, keyOf, type Renamed, type SourceColumn } from './model.ts';
import { mysqlDeclarations } from './mysql-limits.ts';
import { targetType } from './types.ts';

export interface Context extends Scope, Remarks {
  /** The target's names for the sequences that it gets, by `keyOf` the source's. */
  readonly sequences: ReadonlyMap<string, TableName>;
  /** True when the target is an SQL file. */
  readonly isFile: boolean;
}

/** Gives what `work` makes, or lists `what` as left out when its SQL is not portable. */
export function ifPortable<Made>(
  remarks: Remarks,
  object: string,
  what: string,
  work: () => Made,
): Made | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof NotPortable)) throw error;
    remarks.omissions.push({ object, message: `${what}, because ${error.message}` });
    return undefined;
  }
}

function identityOf(
  table: Renamed,
  column: SourceColumn,
  held: SqlType,
  context: Context,
): Partial<ColumnDefinition> {
  const { from, to } = context;
  const { keys, columns } = table.structure;
  const omit = (message: string): void =>
    void context.omissions.push({ object: `table ${table.label}`, message });
  const identity = column.identity ?? PLAIN_IDENTITY;
  const isFirst = columns.find(({ generated }) => generated === 'identity') === column;
  if (!isFirst && to.name === 'postgres') omit(`The position of the identity ${column.name}`);
  if (from === to) return { generated: 'identity', identity: column.identity };
  const isAllowed = {
    hsqldb: isFirst,
    postgres: true,
    mysql: isFirst && keys.some((key) => key.columns[0] === column.name),
    sqlite: keys.some(
      (key) => key.kind === 'primary' && key.columns.length === 1 && key.columns[0] === column.name,
    ),
  }[to.name];
  if (!isAllowed || !isInteger(held)) {
    omit(
      `The numbering of ${column.name}, which ${to.title} has only for an integer that is the key`,
    );
    return {};
  }
  if (to.name === 'hsqldb' || to.name === 'postgres') return { generated: 'identity', identity };
  if (identity.increment !== '1') omit(`The step of ${column.name}, ${identity.increment}`);
  if (identity.always) omit(`The refusal of given values for ${column.name}`);
  return { generated: 'identity', identity: PLAIN_IDENTITY };
}

/** Where a column's values come from when none is given. */
function sourceOf(
  table: Renamed,
  column: SourceColumn,
  held: SqlType,
  context: Context,
): Partial<ColumnDefinition> {
  const { from, to, omissions } = context;
  const object = `table ${table.label}`;
  if (column.generated === 'identity') return identityOf(table, column, held, context);
  if (column.generated === 'computed') {
    const expression = column.expression ?? '';
    if (from === to)
      return { generated: 'computed', expression: translate(expression, table, context).sql };
    omissions.push({
      object,
      message: `The formula of ${column.name}, ${expression}. Its values are carried`,
    });
    return {};
  }
  if (column.sequence) {
    const sequence = context.sequences.get(keyOf(column.sequence));
    if (!sequence)
      omissions.push({
        object,
        message: `The numbering of ${column.name} by the sequence ${column.sequence.name}`,
      });
    return { sequence };
  }
  const what = `The default of ${column.name}, ${column.defaultValue}`;
  return {
    defaultValue:
      ifPortable(context, object, what, () => translateDefault(column, held, from, to)) ?? null,
  };
}

function chosenTypes({ choice, structure, label }: Renamed): Map<string, string> {
  return new Map(
    Object.entries(choice.types ?? {}).map(([name, type]) => [
      findNamed(structure.columns, (column) => column.name, name)?.name ??
        fail('42501', `${label} has no column ${name}`),
      type,
    ]),
  );
}

function listLosses(table: Renamed, { from, to, omissions }: Context): void {
  const list = (what: string, has: (column: SourceColumn) => unknown): void => {
    const names = table.structure.columns.filter(has).map(({ name }) => name);
    if (names.length > 0)
      omissions.push({ object: `table ${table.label}`, message: `${what} of ${names.join(', ')}` });
  };
  list('The domain or type, with its rules,', ({ userType }) => userType);
  if (from === to) return;
  // The binary collation of a table that was made here is what the other databases have anyway.
  list(
    'The collation',
    ({ collation = '', sqlType }) =>
      sqlType.collation ?? (collation && !/_bin$|^(binary|rtrim)$/i.test(collation)),
  );
  list('The ON UPDATE value', ({ onUpdate }) => onUpdate);
  list(
    'The form that the type demands',
    ({ type, sqlType, userType }) =>
      !userType &&
      from.name !== 'sqlite' &&
      isText(sqlType) &&
      !/char|text|clob/i.test(type.replace(/\(.*/s, '')),
  );
}

export function planColumns(table: Renamed, context: Context): ColumnPlan[] {
  const { from, to, notes } = context;
  const chosen = chosenTypes(table);
  const limited =
    to.name === 'mysql' && from !== to ? mysqlDeclarations(table) : new Map<string, string>();
  const primary = table.structure.keys.find(({ kind }) => kind === 'primary')?.columns ?? [];
  listLosses(table, context);
  return table.structure.columns.map((source) => {
    const { name } = source;
    const { note, ...type } = targetType(source, context, chosen.get(name) ?? limited.get(name));
    const remark =
      limited.has(name) && !chosen.has(name)
        ? `is ${type.type}, to fit MySQL's limits on keys and rows`
        : note;
    if (remark)
      notes.push({ object: `table ${table.label}`, message: `Its column ${name} ${remark}` });
    const filling = sourceOf(table, source, type.sqlType, context);
    // SQLite would number an INTEGER PRIMARY KEY by itself.
    const isLoneKey =
      from !== to && to.name === 'sqlite' && primary.length === 1 && primary[0] === name;
    const target = {
      name: table.columnNames.get(name) ?? name,
      nullable: source.nullable && !(primary.includes(name) && to.name !== 'sqlite'),
      defaultValue: null,
      generated: null,
      ...(from === to && {
        collation: source.collation,
        onUpdate: source.onUpdate,
        virtual: source.virtual,
        invisible: source.invisible,
      }),
      // With it, SQLite ignores the padding in comparisons, as the others do.
      ...(from !== to &&
        to.name === 'sqlite' &&
        type.sqlType.kind === 'CHARACTER' && { collation: 'RTRIM' }),
      ...type,
      ...(isLoneKey && type.type === 'INTEGER' && !filling.generated && { type: 'INT' }),
      ...filling,
    };
    return { source, target };
  });
}
