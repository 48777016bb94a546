/** Joins that foreign keys suggest. */
import type { TableName } from '../../electron/workbench/api.ts';
import type { Resolver } from './resolver.ts';
import type { Source } from './scope.ts';

/** Writes a name in the letter case that the user is typing in. */
export type Style = (spelled: string) => string;

interface Side {
  readonly table: TableName;
  readonly label: string;
}

function isSame(a: TableName, b: TableName): boolean {
  return a.schema === b.schema && a.name === b.name;
}

async function sidesOf(resolver: Resolver, sources: readonly Source[]): Promise<Side[]> {
  const tables = await Promise.all(sources.map((source) => resolver.table(source)));
  return tables.flatMap((table, index) =>
    table ? [{ table, label: sources[index].label?.text ?? '' }] : [],
  );
}

/** One for each foreign key between the two, in either direction. */
async function conditions(
  { names }: Resolver,
  joined: Side,
  earlier: Side,
  style: Style,
): Promise<string[]> {
  const [own, other] = await Promise.all([
    names.outline(joined.table),
    names.outline(earlier.table),
  ]);
  const spell = ({ columns }: typeof own, { label }: Side, name: string): string =>
    `${label}.${style(columns.find((column) => column.name === name)?.spelled ?? name)}`;
  const pairs = [
    ...own.foreignKeys
      .filter(({ target }) => isSame(target, earlier.table))
      .map((key) => [key.columns, key.targetColumns]),
    ...other.foreignKeys
      .filter(({ target }) => isSame(target, joined.table))
      .map((key) => [key.targetColumns, key.columns]),
  ];
  return pairs.map(([left, right]) =>
    left
      .map((name, index) => `${spell(own, joined, name)} = ${spell(other, earlier, right[index])}`)
      .join(` ${style('AND')} `),
  );
}

/** What may follow ON, where the last of the sources has just been joined. */
export async function joinConditions(
  resolver: Resolver,
  sources: readonly Source[],
  style: Style,
): Promise<string[]> {
  const [joined] = await sidesOf(resolver, sources.slice(-1));
  const earlier = joined ? await sidesOf(resolver, sources.slice(0, -1)) : [];
  return (
    await Promise.all(earlier.map((side) => conditions(resolver, joined, side, style)))
  ).flat();
}

/** What may follow JOIN: a table that is related to one of the sources, with its condition. */
export async function joinClauses(
  resolver: Resolver,
  sources: readonly Source[],
  style: Style,
): Promise<string[]> {
  const { names } = resolver;
  const taken = new Set(sources.map(({ label }) => label?.name?.toUpperCase()));
  const current = (await resolver.schema())?.name;
  const clauses = new Set<string>();
  for (const side of await sidesOf(resolver, sources)) {
    const parents = (await names.outline(side.table)).foreignKeys.map(({ target }) => target);
    const children = (await names.references(side.table.schema)).filter(({ to }) =>
      isSame(to, side.table),
    );
    for (const table of [...parents, ...children.map(({ from }) => from)]) {
      const { spelled, qualified } = await names.outline(table);
      const name = style(table.schema === current ? spelled : qualified);
      let alias = '';
      for (let number = 2; taken.has((alias || table.name).toUpperCase()); number++)
        alias = style(`T${number}`);
      for (const condition of await conditions(
        resolver,
        { table, label: alias || style(spelled) },
        side,
        style,
      )) {
        clauses.add([name, alias, style('ON'), condition].filter(Boolean).join(' '));
      }
    }
  }
  return [...clauses];
}
