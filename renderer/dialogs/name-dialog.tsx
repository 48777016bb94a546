import { type ReactNode, useState } from 'react';
import { Field, Input } from '../controls/controls.tsx';
import { type Close, Dialog, showDialog } from './dialogs.tsx';

interface Question {
  readonly title: string;
  readonly action: string;
  readonly initial: string;
}

function NameDialog({
  title,
  action,
  initial,
  close,
}: Question & { close: Close<string> }): ReactNode {
  const [name, setName] = useState(initial);
  return (
    <Dialog
      title={title}
      action={action}
      onSubmit={() => close(name.trim())}
      onDismiss={() => close(null)}
    >
      <Field label="Name">
        <Input required pattern=".*\S.*" value={name} onChange={setName} />
      </Field>
    </Dialog>
  );
}

export function askForName(question: Question): Promise<string | null> {
  return showDialog((close) => <NameDialog {...question} close={close} />);
}
