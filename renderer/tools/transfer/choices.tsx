import type { ReactNode } from 'react';
import type { TaskRequest } from '../../../electron/workbench/api.ts';
import { Field, Select } from '../../controls/controls.tsx';

export type Options = TaskRequest<'dump'>['options'];

interface Props {
  readonly options: Options;
  readonly onChange: (options: Options) => void;
}

export function PartsField({ options, onChange }: Props): ReactNode {
  return (
    <Field label="Carry">
      <Select
        value={options.parts ?? 'all'}
        options={[
          ['all', 'Definitions and rows'],
          ['definitions', 'Only definitions'],
          ['data', 'Only rows'],
        ]}
        onChange={(parts) => onChange({ ...options, parts })}
      />
    </Field>
  );
}

export function ExistingField({ options, onChange }: Props): ReactNode {
  return (
    <Field label="If a table exists">
      <Select
        value={options.existing ?? 'refuse'}
        options={[
          ['refuse', 'Do not start'],
          ['skip', 'Skip it'],
          ['append', 'Add the rows'],
          ['replace', 'Replace it'],
        ]}
        onChange={(existing) => onChange({ ...options, existing })}
      />
    </Field>
  );
}
