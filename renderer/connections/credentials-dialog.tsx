import { type ReactNode, useState } from 'react';
import type { ConnectRequest, Credentials } from '../../electron/workbench/api.ts';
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

const LABELS: Readonly<Record<string, string>> = {
  crypt_key: 'Key',
  crypt_type: 'Cipher',
  sshPassword: 'SSH password',
  sshPassphrase: 'Passphrase',
  sslpassword: 'Key password',
  truststore_password: 'Store password',
};

interface Question {
  readonly name: string;
  readonly user?: string;
  /** `password`, or properties of the URL. */
  readonly secrets: readonly string[];
  /** The user has typed them once already. */
  readonly again?: boolean;
}

function SecretsDialog({
  question,
  request,
  close,
}: {
  question: Question;
  request: ConnectRequest;
  close: Close<ConnectRequest>;
}): ReactNode {
  const { name, user = '', secrets, again } = question;
  const signsIn = secrets.includes('password');
  const others = secrets.filter((secret) => secret !== 'password');
  const [credentials, setCredentials] = useState({ user, password: '' });
  const [values, setValues] = useState(
    Object.fromEntries(others.map((other) => [other, other === 'crypt_type' ? 'AES' : ''])),
  );
  const submit = (): void =>
    close({
      ...request,
      ...(signsIn && { credentials }),
      properties: { ...request.properties, ...values },
    });
  return (
    <Dialog
      className="sign-in"
      title={`Sign in to ${name}`}
      action="Connect"
      onSubmit={submit}
      onDismiss={() => close(null)}
    >
      {again ? (
        <Callout>
          {signsIn
            ? 'The user or the password is wrong. Letter case matters in both.'
            : 'That does not open the database.'}
        </Callout>
      ) : (
        <p className="muted">
          {secrets.includes('crypt_key')
            ? 'This database is encrypted.'
            : 'This connection needs a password.'}
        </p>
      )}
      {signsIn && <CredentialFields value={credentials} onChange={setCredentials} focusPassword />}
      {others.map((other) => (
        <Field key={other} label={LABELS[other] ?? other}>
          <Input
            type={other === 'crypt_type' ? 'text' : 'password'}
            value={values[other]}
            onChange={(value) => setValues({ ...values, [other]: value })}
          />
        </Field>
      ))}
    </Dialog>
  );
}

/** The request with the answers in it. */
export function askForSecrets(
  question: Question,
  request: ConnectRequest,
): Promise<ConnectRequest | null> {
  return showDialog((close) => <SecretsDialog {...{ question, request, close }} />);
}
