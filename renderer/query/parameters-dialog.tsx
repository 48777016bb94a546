import { type ReactNode, useState } from 'react';
import { Checkbox, Input } from '../controls/controls.tsx';
import { type Close, Dialog, showDialog } from '../dialogs/dialogs.tsx';

export type Values = Readonly<Record<string, string | null>>;

export interface Question {
  readonly label: string;
  /** The SQL that leads up to it. */
  readonly context: string;
}

function ParametersDialog({
  questions,
  initial,
  action,
  close,
}: {
  questions: readonly Question[];
  initial: Values;
  action: string;
  close: Close<Values>;
}): ReactNode {
  const [values, setValues] = useState<Values>({
    ...Object.fromEntries(questions.map(({ label }) => [label, ''])),
    ...initial,
  });
  return (
    <Dialog
      title="Parameters"
      action={action}
      onSubmit={() => close(values)}
      onDismiss={() => close(null)}
    >
      <p className="muted">Values are bound, so type them without quotes.</p>
      {questions.map(({ label, context }) => {
        const set = (value: string | null): void => setValues({ ...values, [label]: value });
        return (
          <div key={label} role="group" aria-label={`Parameter ${label}`} className="parameter">
            <code className="clipped" title={context}>
              <span className="muted">{context}</span> {label}
            </code>
            <Input
              data-code
              aria-label={label}
              disabled={values[label] === null}
              value={values[label] ?? ''}
              onChange={set}
            />
            <Checkbox
              label="NULL"
              value={values[label] === null}
              onChange={(isNull) => set(isNull ? null : '')}
            />
          </div>
        );
      })}
    </Dialog>
  );
}

export function askForValues(
  questions: readonly Question[],
  initial: Values,
  action: string,
): Promise<Values | null> {
  return showDialog((close) => <ParametersDialog {...{ questions, initial, action, close }} />);
}
