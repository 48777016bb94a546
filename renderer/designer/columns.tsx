import { type ComponentProps, type ReactNode, useId } from 'react';
import type { DesignedColumn } from '../../electron/workbench/worker/tasks/structure-api.ts';
import { dialectOf } from '../connections/store.ts';
import { type Checkbox, Input } from '../controls/controls.tsx';
import { useTask } from '../host/use-task.ts';
import { primaryOf, withColumn, withNewColumn, withPrimary, withoutColumn } from './design.ts';
import { type DesignProps, Parts } from './parts.tsx';

export function Tick({
  label,
  value,
  disabled,
  onChange,
}: ComponentProps<typeof Checkbox>): ReactNode {
  return (
    <label className="tick">
      <input
        type="checkbox"
        aria-label={label}
        checked={value}
        disabled={disabled}
        onChange={({ target }) => onChange(target.checked)}
      />
    </label>
  );
}

export function Columns({ connectionId, design, onChange }: DesignProps): ReactNode {
  const listId = useId();
  const types = useTask(connectionId, 'commonTypes', undefined).value ?? [];
  const hasComments = dialectOf(connectionId) !== 'sqlite';
  const primary = primaryOf(design);

  function cells({
    id,
    name,
    type,
    nullable,
    defaultValue,
    generated,
    expression,
    sequence,
    comment,
  }: DesignedColumn): ReactNode[] {
    const set = (parts: Partial<DesignedColumn>): void => onChange(withColumn(design, id, parts));
    const source = expression
      ? `AS (${expression})`
      : sequence
        ? `from ${sequence.name}`
        : generated
          ? 'counts up'
          : '';
    return [
      <Input
        key="name"
        aria-label="Name"
        data-code
        placeholder="name"
        autoFocus={name === ''}
        value={name}
        onChange={(text) => set({ name: text })}
      />,
      <Input
        key="type"
        aria-label="Type"
        data-code
        list={listId}
        value={type}
        onChange={(text) => set({ type: text })}
      />,
      <Tick
        key="key"
        label="Primary key"
        value={primary.includes(id)}
        onChange={(isIn) => onChange(withPrimary(design, id, isIn))}
      />,
      <Tick
        key="null"
        label="Not null"
        value={!nullable || primary.includes(id)}
        disabled={primary.includes(id)}
        onChange={(isOn) => set({ nullable: !isOn })}
      />,
      <Tick
        key="identity"
        label="Identity"
        value={generated === 'identity'}
        disabled={generated === 'computed' || sequence !== undefined}
        onChange={(isOn) =>
          set(
            isOn
              ? { generated: 'identity', nullable: false, defaultValue: null }
              : { generated: null },
          )
        }
      />,
      <Input
        key="default"
        aria-label="Default"
        data-code
        disabled={source !== ''}
        placeholder={source}
        value={source ? '' : (defaultValue ?? '')}
        onChange={(text) => set({ defaultValue: text.trim() === '' ? null : text })}
      />,
      ...(hasComments
        ? [
            <Input
              key="comment"
              aria-label="Comment"
              value={comment ?? ''}
              onChange={(text) => set({ comment: text || undefined })}
            />,
          ]
        : []),
    ];
  }

  return (
    <>
      <Parts
        title="Columns"
        noun="a column"
        headings={[
          ['Name', '22%'],
          ['Type', '20%'],
          ['Key', '48px'],
          ['Not null', '68px'],
          ['Identity', '68px'],
          ['Default'],
          ...(hasComments ? [['Comment'] as const] : []),
        ]}
        parts={design.columns}
        keyOf={({ id }) => id}
        cells={cells}
        onAdd={() =>
          onChange(
            withNewColumn(
              design,
              types.find((type) => /^(varchar|text)/i.test(type)) ?? 'VARCHAR(100)',
            ),
          )
        }
        onRemove={({ id }) => onChange(withoutColumn(design, id))}
      />
      <datalist id={listId}>
        {types.map((type) => (
          <option key={type} value={type} />
        ))}
      </datalist>
    </>
  );
}
