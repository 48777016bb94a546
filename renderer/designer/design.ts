/** Steps of designing that touch more than one part of a table. */
import type { TableStructure } from '../../electron/workbench/api.ts';
import type {
  Design,
  DesignedColumn,
} from '../../electron/workbench/worker/tasks/structure-api.ts';

export function designOf(name: string, structure: TableStructure): Design {
  return {
    ...structure,
    name,
    columns: structure.columns.map((column) => ({ ...column, id: column.name })),
  };
}

export function withColumn(design: Design, id: string, parts: Partial<DesignedColumn>): Design {
  return {
    ...design,
    columns: design.columns.map((column) => (column.id === id ? { ...column, ...parts } : column)),
  };
}

export function withNewColumn(design: Design, type: string): Design {
  const column = {
    id: crypto.randomUUID(),
    name: '',
    type,
    nullable: true,
    defaultValue: null,
    generated: null,
  };
  return { ...design, columns: [...design.columns, column] };
}

/** The keys and indexes that hold the column go with it. */
export function withoutColumn(design: Design, id: string): Design {
  const stays = ({ columns }: { columns: readonly string[] }): boolean => !columns.includes(id);
  return {
    ...design,
    columns: design.columns.filter((column) => column.id !== id),
    keys: design.keys.filter(stays),
    foreignKeys: design.foreignKeys.filter(stays),
    indexes: design.indexes.filter(stays),
  };
}

export function primaryOf({ keys }: Design): readonly string[] {
  return keys.find(({ kind }) => kind === 'primary')?.columns ?? [];
}

export function withPrimary(design: Design, id: string, isIn: boolean): Design {
  const columns = isIn
    ? [...primaryOf(design), id]
    : primaryOf(design).filter((each) => each !== id);
  const name = design.keys.find(({ kind }) => kind === 'primary')?.name ?? '';
  const others = design.keys.filter(({ kind }) => kind !== 'primary');
  const keys =
    columns.length > 0 ? [{ name, kind: 'primary', columns } as const, ...others] : others;
  return { ...(isIn ? withColumn(design, id, { nullable: false }) : design), keys };
}
