import type { ReactNode } from 'react';
import type { ForeignKey, ReferentialAction, TableName } from '../../electron/workbench/api.ts';
import type { Design } from '../../electron/workbench/worker/tasks/structure-api.ts';
import { Input, Select } from '../controls/controls.tsx';
import { showPicker } from '../dialogs/picker.tsx';
import { inWorker } from '../host/tasks.ts';
import { useTask } from '../host/use-task.ts';
import { knownTables } from '../schema-tree/store.ts';
import { attempt } from '../shell/notice.tsx';
import { Tick } from './columns.tsx';
import { ColumnPicker, type DesignProps, Parts } from './parts.tsx';

const ACTIONS: readonly ReferentialAction[] = [
  'NO ACTION',
  'RESTRICT',
  'CASCADE',
  'SET NULL',
  'SET DEFAULT',
];
const NAME = ['Name', '22%'] as const;

type ListName = 'keys' | 'foreignKeys' | 'indexes' | 'checks';

/** What each list of a design needs for its rows. */
function listOf<Name extends ListName>(
  { design, onChange }: DesignProps,
  list: Name,
  fresh: Design[Name][number],
) {
  type Part = Design[Name][number];
  const parts: readonly Part[] = design[list];
  const replace = (next: readonly Part[]): void => onChange({ ...design, [list]: next });
  const set = (part: Part, changes: Partial<Part>): void =>
    replace(parts.map((each) => (each === part ? { ...part, ...changes } : each)));
  return {
    set,
    handlers: {
      onAdd: () => replace([...parts, fresh]),
      onRemove: (part: Part) => replace(parts.filter((each) => each !== part)),
    },
    nameCell: (part: Part) => (
      <Input
        key="name"
        aria-label="Name"
        data-code
        placeholder="automatic"
        value={part.name}
        onChange={(name) => set(part, { name } as Partial<Part>)}
      />
    ),
    columnsCell: (part: Part & { columns: readonly string[] }) => (
      <ColumnPicker
        key="columns"
        label="Columns"
        options={design.columns}
        value={part.columns}
        onChange={(columns) => set(part, { ...part, columns })}
      />
    ),
  };
}

export function UniqueKeys(props: DesignProps): ReactNode {
  const { handlers, nameCell, columnsCell } = listOf(props, 'keys', {
    name: '',
    kind: 'unique',
    columns: [],
  });
  const parts = props.design.keys.filter(({ kind }) => kind === 'unique');
  return (
    <Parts
      title="Unique keys"
      noun="a unique key"
      headings={[NAME, ['Columns']]}
      parts={parts}
      cells={(key) => [nameCell(key), columnsCell(key)]}
      {...handlers}
    />
  );
}

export function Indexes(props: DesignProps): ReactNode {
  const { handlers, set, nameCell, columnsCell } = listOf(props, 'indexes', {
    name: '',
    unique: false,
    columns: [],
  });
  return (
    <Parts
      title="Indexes"
      noun="an index"
      headings={[NAME, ['Columns'], ['Unique', '68px']]}
      parts={props.design.indexes.filter(({ implied }) => !implied)}
      cells={(index) =>
        index.definition
          ? [
              <code key="name">{index.name}</code>,
              <Input
                key="sql"
                aria-label="Definition"
                data-code
                value={index.definition}
                onChange={(definition) => set(index, { definition: definition || ' ' })}
              />,
              null,
            ]
          : [
              nameCell(index),
              columnsCell(index),
              <Tick
                key="unique"
                label="Unique"
                value={index.unique}
                onChange={(unique) => set(index, { unique })}
              />,
            ]
      }
      {...handlers}
    />
  );
}

export function Checks(props: DesignProps): ReactNode {
  const { handlers, set, nameCell } = listOf(props, 'checks', { name: '', condition: '' });
  return (
    <Parts
      title="Checks"
      noun="a check"
      headings={[NAME, ['Condition']]}
      parts={props.design.checks}
      cells={(check) => [
        nameCell(check),
        <Input
          key="condition"
          aria-label="Condition"
          data-code
          value={check.condition}
          onChange={(condition) => set(check, { condition })}
        />,
      ]}
      {...handlers}
    />
  );
}

interface TargetProps {
  readonly connectionId: string;
  readonly foreignKey: ForeignKey;
  readonly onChange: (parts: Partial<ForeignKey>) => void;
}

function TargetTable({ connectionId, foreignKey: { target }, onChange }: TargetProps): ReactNode {
  async function choose({ schema, name }: TableName): Promise<void> {
    const { keys } = await inWorker(connectionId, 'structure', { schema, name });
    onChange({ target: { schema, name }, targetColumns: keys.at(0)?.columns ?? [] });
  }
  function pick(): Promise<void> {
    const tables = knownTables(connectionId).filter(({ kind }) => kind === 'table');
    const picks = tables.map((table) => ({
      title: table.name,
      detail: table.schema,
      action: () => choose(table),
    }));
    return showPicker({ label: 'Referred table', placeholder: 'Find a table', picks });
  }
  return (
    <button
      type="button"
      className={`input clipped ${target.name ? '' : 'muted'}`}
      data-code
      aria-label={`Table: ${target.name || 'none'}`}
      onClick={() => attempt(pick())}
    >
      {target.name || 'Choose…'}
    </button>
  );
}

function TargetColumns({
  connectionId,
  foreignKey: { target, targetColumns },
  onChange,
}: TargetProps): ReactNode {
  const columns =
    useTask(connectionId, 'structure', target.name ? target : null).value?.columns ?? [];
  return (
    <ColumnPicker
      label="Its columns"
      options={columns.map(({ name }) => ({ id: name, name }))}
      value={targetColumns}
      onChange={(names) => onChange({ targetColumns: names })}
    />
  );
}

export function ForeignKeys(props: DesignProps): ReactNode {
  const { connectionId, schema, design } = props;
  const fresh: ForeignKey = {
    name: '',
    columns: [],
    target: { schema, name: '' },
    targetColumns: [],
    onDelete: 'NO ACTION',
    onUpdate: 'NO ACTION',
  };
  const { handlers, set, nameCell, columnsCell } = listOf(props, 'foreignKeys', fresh);
  function cells(key: ForeignKey): ReactNode[] {
    const target = {
      connectionId,
      foreignKey: key,
      onChange: (parts: Partial<ForeignKey>) => set(key, parts),
    };
    return [
      nameCell(key),
      columnsCell(key),
      <TargetTable key="table" {...target} />,
      <TargetColumns key="target" {...target} />,
      <Select
        key="delete"
        aria-label="On delete"
        data-code
        value={key.onDelete}
        options={ACTIONS}
        onChange={(onDelete) => set(key, { onDelete })}
      />,
      <Select
        key="update"
        aria-label="On update"
        data-code
        value={key.onUpdate}
        options={ACTIONS}
        onChange={(onUpdate) => set(key, { onUpdate })}
      />,
    ];
  }
  return (
    <Parts
      title="Foreign keys"
      noun="a foreign key"
      headings={[
        NAME,
        ['Columns'],
        ['Table'],
        ['Its columns'],
        ['On delete', '124px'],
        ['On update', '124px'],
      ]}
      parts={design.foreignKeys}
      cells={cells}
      {...handlers}
    />
  );
}
