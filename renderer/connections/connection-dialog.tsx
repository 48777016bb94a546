import { type ReactNode, useState } from 'react';
import type { Target } from '../../electron/workbench/api.ts';
import { Button, Field, Input } from '../controls/controls.tsx';
import { type Close, Dialog, showDialog } from '../dialogs/dialogs.tsx';
import { chooseFile } from '../dialogs/file-dialog.tsx';
import { attempt } from '../shell/notice.tsx';
import { connectTo } from './actions.tsx';
import { CredentialFields } from './credentials-dialog.tsx';
import { PRESETS } from './presets.ts';

function chooseDatabaseFile(): Promise<string | null> {
  return chooseFile({ mode: 'open', title: 'Open a database', extensions: ['script', 'odb'] });
}

function Option({
  label,
  value,
  onChange,
}: {
  label: string;
  value: boolean;
  onChange: (value: boolean) => void;
}): ReactNode {
  return (
    <label className="inline">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}

function ConnectionDialog({ close }: { close: Close<never> }): ReactNode {
  const [preset, setPreset] = useState(PRESETS[0]);
  const [url, setUrl] = useState('');
  const [path, setPath] = useState('');
  const [create, setCreate] = useState(false);
  const [readOnly, setReadOnly] = useState(false);
  const [credentials, setCredentials] = useState({ user: preset.user, password: '' });
  const isFile = preset.url === undefined;

  function choosePreset(index: number): void {
    const chosen = PRESETS[index];
    setPreset(chosen);
    setUrl(chosen.url ?? '');
    if (credentials.user === preset.user) setCredentials({ ...credentials, user: chosen.user });
  }

  async function browse(): Promise<void> {
    setPath((await chooseDatabaseFile()) ?? path);
  }

  async function submit(): Promise<void> {
    const place = (isFile ? path : url).trim();
    const target: Target =
      isFile && !/^jdbc:/i.test(place)
        ? { kind: 'file', path: place, create }
        : { kind: 'url', url: place };
    if (await connectTo({ target, credentials, readOnly: isFile && readOnly })) close(null);
  }

  return (
    <Dialog title="New connection" action="Connect" onSubmit={submit} onDismiss={() => close(null)}>
      <Field label="Type">
        <select
          className="input"
          aria-label="Type"
          onChange={(event) => choosePreset(event.target.selectedIndex)}
        >
          {PRESETS.map(({ title }) => (
            <option key={title}>{title}</option>
          ))}
        </select>
      </Field>
      {isFile ? (
        <Field label="File">
          <span className="inline">
            <Input
              required
              aria-label="File"
              placeholder="A .script or .odb file"
              value={path}
              onChange={setPath}
            />
            <Button onClick={() => attempt(browse())}>Browse…</Button>
          </span>
        </Field>
      ) : (
        <Field label="URL">
          <Input required value={url} onChange={setUrl} />
        </Field>
      )}
      <CredentialFields value={credentials} onChange={setCredentials} />
      {isFile && (
        <div className="field">
          <span />
          <span className="connection-options">
            <Option label="Create if it doesn't exist" value={create} onChange={setCreate} />
            <Option label="Read-only" value={readOnly} onChange={setReadOnly} />
          </span>
        </div>
      )}
    </Dialog>
  );
}

export async function showConnectionDialog(): Promise<void> {
  await showDialog<never>((close) => <ConnectionDialog close={close} />);
}

export async function openDatabaseFile(): Promise<void> {
  const path = await chooseDatabaseFile();
  if (path !== null) await connectTo({ target: { kind: 'file', path } });
}
