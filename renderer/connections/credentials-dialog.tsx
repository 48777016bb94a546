import { type ReactNode, useState } from 'react';
import type { Credentials } from '../../electron/workbench/api.ts';
import { Callout, Field, Input } from '../controls/controls.tsx';
import { type Close, Dialog, showDialog } from '../dialogs/dialogs.tsx';

interface FieldsProps {
  readonly value: Credentials;
  readonly onChange: (value: Credentials) => void;
  readonly focusPassword?: boolean;
}

export function CredentialFields({ value, onChange, focusPassword }: FieldsProps): ReactNode {
  return (
    <>
      <Field label="User">
        <Input value={value.user} onChange={(user) => onChange({ ...value, user })} />
      </Field>
      <Field label="Password">
        <Input
          type="password"
          autoFocus={focusPassword}
          value={value.password}
          onChange={(password) => onChange({ ...value, password })}
        />
      </Field>
    </>
  );
}

interface Refusal {
  readonly name: string;
  readonly user: string;
}

function CredentialsDialog({
  name,
  user,
  again,
  close,
}: Refusal & { again: boolean; close: Close<Credentials> }): ReactNode {
  const [credentials, setCredentials] = useState({ user, password: '' });
  return (
    <Dialog
      title={`Sign in to ${name}`}
      action="Connect"
      onSubmit={() => close(credentials)}
      onDismiss={() => close(null)}
    >
      {again ? (
        <Callout>The user or the password is wrong. Letter case matters in both.</Callout>
      ) : (
        <p className="muted">This database needs a user and a password.</p>
      )}
      <CredentialFields value={credentials} onChange={setCredentials} focusPassword />
    </Dialog>
  );
}

/** `again` says that the user has typed a pair already. */
export function askForCredentials(refusal: Refusal, again: boolean): Promise<Credentials | null> {
  return showDialog((close) => <CredentialsDialog {...refusal} again={again} close={close} />);
}
