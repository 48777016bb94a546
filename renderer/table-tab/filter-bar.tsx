import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Filter, Operator } from '../../electron/workbench/worker/tasks/rows-api.ts';
import { IconButton, Select } from '../controls/controls.tsx';
import { SettledInput } from '../controls/settled-input.tsx';
import { changeState } from '../tabs/store.ts';
import type { TableTab } from './table-tab.ts';

const OPERATORS: readonly (readonly [Operator, string])[] = [
  ['contains', 'contains'],
  ['starts with', 'starts with'],
  ['=', '='],
  ['<>', '≠'],
  ['<', '<'],
  ['<=', '≤'],
  ['>', '>'],
  ['>=', '≥'],
  ['is null', 'is NULL'],
  ['is not null', 'is not NULL'],
];

function FilterChip({
  filter,
  columns,
  onChange,
}: {
  filter: Filter;
  columns: readonly string[];
  onChange: (filter: Filter | null) => void;
}): ReactNode {
  const { column, operator, value } = filter;
  // A comparison waits for its value, which the empty text might not be.
  const [pending, setPending] = useState<Operator>();
  function choose(next: Operator): void {
    const waits = value === '' && !next.startsWith('is');
    setPending(waits ? next : undefined);
    onChange({ ...filter, operator: waits ? 'contains' : next });
  }
  return (
    <li className="filter-chip">
      <Select
        aria-label="Column"
        value={column}
        options={[...new Set([...columns, column])]}
        onChange={(next) => onChange({ ...filter, column: next })}
      />
      <Select
        aria-label="Operator"
        value={pending ?? operator}
        options={OPERATORS}
        onChange={choose}
      />
      {!operator.startsWith('is') && (
        <SettledInput
          asTyped
          aria-label="Value"
          placeholder="value"
          data-code
          autoFocus={value === ''}
          value={value}
          onChange={(text) => {
            setPending(undefined);
            onChange({ ...filter, operator: pending ?? operator, value: text });
          }}
        />
      )}
      <IconButton icon={X} label="Remove the filter" onClick={() => onChange(null)} />
    </li>
  );
}

export function FilterBar({
  tab,
  columns,
}: {
  tab: TableTab;
  columns: readonly string[];
}): ReactNode {
  const { filters } = tab.state;
  if (filters.length === 0) return null;
  return (
    <ul className="filter-bar" aria-label="Filters">
      {filters.map((filter, at) => (
        <FilterChip
          key={at}
          filter={filter}
          columns={columns}
          onChange={(next) =>
            changeState(tab, { filters: next ? filters.with(at, next) : filters.toSpliced(at, 1) })
          }
        />
      ))}
    </ul>
  );
}
