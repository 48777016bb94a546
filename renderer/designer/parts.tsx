import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Design } from '../../electron/workbench/worker/tasks/structure-api.ts';
import { Button, IconButton } from '../controls/controls.tsx';
import { Menu } from '../controls/menu.tsx';

export interface DesignProps {
  readonly connectionId: string;
  readonly schema: string;
  readonly design: Design;
  readonly onChange: (design: Design) => void;
}

interface PartsProps<Part> {
  readonly title: string;
  /** Such as `column`. */
  readonly noun: string;
  /** Each with its width. */
  readonly headings: readonly (readonly [string, string?])[];
  readonly parts: readonly Part[];
  readonly keyOf?: (part: Part) => string;
  /** One for each heading. */
  readonly cells: (part: Part) => readonly ReactNode[];
  readonly onAdd: () => void;
  readonly onRemove: (part: Part) => void;
}

/** One section of the designer: a row for each column, key, index or check. */
export function Parts<Part extends { name: string }>({
  title,
  noun,
  headings,
  parts,
  keyOf,
  cells,
  onAdd,
  onRemove,
}: PartsProps<Part>): ReactNode {
  return (
    <section className="parts" aria-label={title}>
      <header>
        <h2>{title}</h2>
        <Button look="quiet" aria-label={`Add ${noun}`} onClick={onAdd}>
          <Plus /> Add
        </Button>
      </header>
      {parts.length > 0 && (
        <table>
          <thead>
            <tr>
              {headings.map(([heading, width]) => (
                <th key={heading} style={{ width }}>
                  {heading}
                </th>
              ))}
              <th style={{ width: 32 }}>
                <span className="unseen">Remove</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {parts.map((part, index) => (
              <tr key={keyOf?.(part) ?? index}>
                {cells(part).map((cell, at) => (
                  <td key={at}>{cell}</td>
                ))}
                <td>
                  <IconButton
                    icon={X}
                    label={`Remove ${part.name || `this ${noun.replace(/^an? /, '')}`}`}
                    onClick={() => onRemove(part)}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}

interface PickerProps {
  readonly label: string;
  readonly options: readonly { readonly id: string; readonly name: string }[];
  readonly value: readonly string[];
  readonly onChange: (ids: string[]) => void;
}

/** Columns, in the order in which they are picked. */
export function ColumnPicker({ label, options, value, onChange }: PickerProps): ReactNode {
  const names = value
    .map((id) => options.find((option) => option.id === id)?.name ?? id)
    .join(', ');
  return (
    <Menu
      trigger={
        <button
          type="button"
          className={`input clipped ${names ? '' : 'muted'}`}
          data-code
          aria-label={`${label}: ${names || 'none'}`}
        >
          {names || 'Choose…'}
        </button>
      }
      entries={() =>
        options.map(({ id, name }) => ({
          title: name,
          checked: value.includes(id),
          action: () =>
            onChange(value.includes(id) ? value.filter((each) => each !== id) : [...value, id]),
        }))
      }
    />
  );
}
