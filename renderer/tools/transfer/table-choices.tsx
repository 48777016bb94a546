import type { ReactNode } from 'react';
import type { PlannedTable, TableChoice } from '../../../electron/workbench/tools-api.ts';
import { Checkbox } from '../../controls/controls.tsx';
import { SettledInput } from '../../controls/settled-input.tsx';
import type { Options } from './choices.tsx';

interface Props {
  /** All of the source's tables. */
  readonly tables: readonly PlannedTable[];
  readonly options: Options;
  readonly onChange: (options: Options) => void;
}

export function TableChoices({ tables, options, onChange }: Props): ReactNode {
  const { exclude = [], adjust = [] } = options;
  const choiceOf = (label: string): TableChoice =>
    adjust.find(({ name }) => name === label) ?? { name: label };
  const change = (choice: TableChoice): void =>
    onChange({
      ...options,
      adjust: [...adjust.filter(({ name }) => name !== choice.name), choice],
    });
  const leaveOut = (labels: readonly string[]): void => onChange({ ...options, exclude: labels });
  return (
    <table className="tool-table" aria-label="Tables">
      <thead>
        <tr>
          <th scope="col">
            <Checkbox
              label="All tables"
              value={exclude.length === 0}
              onChange={(isOn) => leaveOut(isOn ? [] : tables.map(({ label }) => label))}
            />
          </th>
          <th scope="col">Name in the target</th>
          <th scope="col">Only rows where</th>
        </tr>
      </thead>
      <tbody>
        {tables.map(({ label, to, exists }) => {
          const [choice, isOut] = [choiceOf(label), exclude.includes(label)];
          return (
            <tr key={label}>
              <td>
                <Checkbox
                  label={exists ? `${label} (in the target)` : label}
                  value={!isOut}
                  onChange={(isOn) =>
                    leaveOut(
                      isOn ? exclude.filter((other) => other !== label) : [...exclude, label],
                    )
                  }
                />
              </td>
              <td>
                <SettledInput
                  aria-label={`Name for ${label}`}
                  disabled={isOut}
                  placeholder={to.name}
                  value={choice.to ?? ''}
                  onChange={(text) => change({ ...choice, to: text || undefined })}
                />
              </td>
              <td>
                <SettledInput
                  data-code
                  aria-label={`Condition for ${label}`}
                  disabled={isOut}
                  value={choice.where ?? ''}
                  onChange={(text) => change({ ...choice, where: text || undefined })}
                />
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
