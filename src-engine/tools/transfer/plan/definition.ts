import { isSystemName } from '../../../catalog/generated-names.ts';
import type {
  ForeignKey,
  TableDefinition,
  TableIndex,
  TableName,
} from '../../../drivers/introspection.ts';
import type { TransferOptions } from '../options.ts';
import { translate } from '../sql/translate.ts';
import { refuse } from '../sql/tokens.ts';
import { type Context, ifPortable } from './columns.ts';
import { type ColumnPlan, isSameName, type Renamed } from './model.ts';
import { withPrefixes } from './mysql-limits.ts';
import type { Namespace } from './names.ts';

/** Binary, so that keys which differ only in letter case or accents stay apart. */
const MYSQL_OPTIONS = 'ENGINE = InnoDB CHARACTER SET = utf8mb4 COLLATE = utf8mb4_bin';

function renamed(table: Renamed, names: readonly string[]): string[] {
  return names.map((name) => table.columnNames.get(name) ?? name);
}

export function parentOf(target: TableName, { relations }: Context): Renamed | undefined {
  return relations.find(({ from }) => isSameName(from, target));
}

/** Each has a name, by which it can be set aside while rows are loaded. */
export function planForeignKeys(table: Renamed, space: Namespace, context: Context): ForeignKey[] {
  const object = `table ${table.label}`;
  return table.structure.foreignKeys.flatMap((key) => {
    const parent = parentOf(key.target, context);
    if (!parent) {
      context.omissions.push({
        object,
        message: `The foreign key ${key.name}, because ${key.target.name} is not transferred`,
      });
      return [];
    }
    const columns = renamed(table, key.columns);
    const ending = table.to.name === table.to.name.toUpperCase() ? 'FKEY' : 'fkey';
    const action = (rule: ForeignKey['onDelete']): ForeignKey['onDelete'] => {
      if (rule !== 'SET DEFAULT' || context.to.name !== 'mysql') return rule;
      context.omissions.push({
        object,
        message: `The SET DEFAULT of ${key.name}, which InnoDB lacks`,
      });
      return 'NO ACTION';
    };
    return {
      name: space.take(
        isSystemName(key.name)
          ? [table.to.name, ...columns, ending].join('_')
          : context.fold(key.name),
      ),
      columns,
      target: parent.to,
      targetColumns: renamed(parent, key.targetColumns),
      onUpdate: action(key.onUpdate),
      onDelete: action(key.onDelete),
    };
  });
}

/** An index with expressions, a filter or a method stays within its own kind of database. */
function specialIndex(table: Renamed, index: TableIndex, name: string, context: Context): string {
  const { from, to } = context;
  const sql = index.definition ?? '';
  const quoted = String.raw`(?:"(?:[^"]|"")*"|\x60(?:[^\x60]|\x60\x60)*\x60|\[[^\]]*\]|[^\s("\x60[])+`;
  const parts = new RegExp(
    `^(CREATE (?:\\w+ )?INDEX)\\s+${quoted}\\s+ON\\s+(?:ONLY )?${quoted}(.*)$`,
    'is',
  ).exec(sql);
  if (from !== to || !parts) return refuse(`it is more than a list of columns: ${sql}`);
  const place = to.spellTable(to.name === 'sqlite' ? { ...table.to, schema: '' } : table.to);
  return `${parts[1]} ${to.spellName(name)} ON ${place} ${translate(parts[2], table, context).sql}`;
}

export function planDefinition(
  table: Renamed,
  plans: readonly ColumnPlan[],
  space: Namespace,
  context: Context,
  { cached }: TransferOptions,
): TableDefinition {
  const { from, to, fold } = context;
  const { structure } = table;
  const object = `table ${table.label}`;
  const columns = plans.map(({ target }) => target);
  const nameFor = (name: string): string =>
    isSystemName(name) || name === 'PRIMARY' ? '' : space.take(fold(name));
  const keys = structure.keys.map((key) => ({
    ...key,
    name: nameFor(key.name),
    columns: renamed(table, key.columns),
  }));
  // PostgreSQL and SQLite let a foreign key refer to a mere unique index, and HSQLDB does not.
  const isReferred = ({ unique, definition, columns: own }: TableIndex): boolean =>
    to.name === 'hsqldb' &&
    unique &&
    !definition &&
    context.relations.some((each) =>
      each.structure.foreignKeys.some(
        (key) => isSameName(key.target, table.from) && key.targetColumns.join() === own.join(),
      ),
    );
  const indexes = structure.indexes
    .filter(({ implied }) => !implied)
    .flatMap((index) => {
      const name = space.take(fold(index.name));
      const plain = {
        ...index,
        name,
        columns: renamed(table, index.columns),
        descending: renamed(table, index.descending ?? []),
      };
      if (isReferred(index) && !keys.some((key) => key.columns.join() === plain.columns.join())) {
        keys.push({ name, kind: 'unique', columns: plain.columns });
        return [];
      }
      if (!index.definition)
        return to.name === 'mysql' && from !== to ? withPrefixes(table.to, columns, plain) : plain;
      return (
        ifPortable(context, object, `The index ${index.name}`, () => ({
          ...plain,
          definition: specialIndex(table, index, name, context),
        })) ?? []
      );
    });
  const checks = structure.checks.flatMap(
    ({ name, condition }) =>
      ifPortable(context, object, `The check ${name}, ${condition}`, () => ({
        condition: translate(condition, table, context).sql,
        name: nameFor(name),
      })) ?? [],
  );
  if (structure.storage === 'TEXT')
    context.omissions.push({ object, message: 'The link to its text file. Its rows are carried' });
  if (to.isLegacy && [structure, ...columns].some(({ comment }) => comment))
    context.omissions.push({ object, message: 'Its comments' });
  return {
    columns: to.isLegacy ? columns.map((column) => ({ ...column, comment: undefined })) : columns,
    keys,
    indexes,
    checks,
    foreignKeys: planForeignKeys(table, space, context),
    comment: to.isLegacy ? undefined : structure.comment,
    ...(to.name === 'hsqldb' &&
      (cached || structure.storage === 'CACHED') && { storage: 'CACHED' }),
    options: from === to ? structure.options : to.name === 'mysql' ? MYSQL_OPTIONS : undefined,
  };
}
