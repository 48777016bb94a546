// Tables that the target has already.
import type { ForeignKey } from '../../../drivers/introspection.ts';
import { findNamed } from '../../../syntax/identifiers.ts';
import type { Remarks } from '../options.ts';
import { type ColumnPlan, isSameName, type Renamed, type Standing } from './model.ts';
import type { Target } from './target.ts';

/** Columns are paired by name. */
export function pairColumns(
  table: Renamed,
  standing: Standing,
  obstacles: string[],
  { notes }: Remarks,
): ColumnPlan[] {
  const { columns } = standing.structure;
  return table.structure.columns.flatMap((source) => {
    const target = findNamed(
      columns,
      ({ name }) => name,
      table.columnNames.get(source.name) ?? source.name,
    );
    if (!target) obstacles.push(`The target's ${standing.sqlName} has no column ${source.name}`);
    if (target?.generated === 'computed')
      notes.push({
        object: `table ${table.label}`,
        message: `The target computes its column ${target.name}`,
      });
    return target ? [{ source, target }] : [];
  });
}

export function isSameLink(a: ForeignKey, b: ForeignKey): boolean {
  return isSameName(a.target, b.target) && a.columns.join() === b.columns.join();
}

/** The statements that drop `replaced`, in its order. A table that stays must not lose its parent. */
export function removalsOf(
  replaced: readonly Standing[],
  target: Target,
  obstacles: string[],
): string[] {
  const { ddl, name: dialect } = target.dialect;
  const isReplaced = (key: ForeignKey): boolean =>
    replaced.some((table) => isSameName(table, key.target));
  for (const table of target.tables.filter((each) => !replaced.includes(each))) {
    for (const key of table.structure.foreignKeys.filter(isReplaced)) {
      obstacles.push(
        `${key.target.name} cannot be replaced: ${table.sqlName}, which is not transferred, refers to it`,
      );
    }
  }
  const links = (dialect === 'sqlite' ? [] : replaced).flatMap((table) =>
    ddl.alterTable(
      table,
      table.structure,
      table.structure.foreignKeys.map(({ name }) => ({ kind: 'drop-constraint', name })),
    ),
  );
  return [...links, ...replaced.map((table) => ddl.drop(table))];
}

/** The source's snapshot holds locks that dropping such a foreign key would wait for without end. */
export function linksToSources(
  replaced: readonly Standing[],
  sources: readonly Renamed[],
): string[] {
  return replaced.flatMap(({ sqlName, structure }) =>
    structure.foreignKeys
      .filter((key) => sources.some(({ from }) => isSameName(from, key.target)))
      .map(
        (key) =>
          `${sqlName} cannot be replaced: it refers to ${key.target.name}, which is a source`,
      ),
  );
}
