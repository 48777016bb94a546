import { type ReactNode, useCallback, useState } from 'react';
import { create } from 'zustand';
import type { ConnectionSummary } from '../../electron/workbench/api.ts';
import { upgradeWarning } from '../connections/obstacles.tsx';
import { connectionOf } from '../connections/store.ts';
import { Button, Callout, Checkbox, Field, Input } from '../controls/controls.tsx';
import { type Close, Dialog, showDialog } from '../dialogs/dialogs.tsx';
import { inWorker } from '../host/tasks.ts';
import { useAnswer } from '../host/use-answer.ts';
import { announce, attempt } from '../shell/notice.tsx';

/** Counts the starts and ends of sharing. */
const useVersion = create(() => 0);
const changed = (): void => useVersion.setState((version) => version + 1, true);

export function canShare({ address, readOnly }: ConnectionSummary): boolean {
  return !readOnly && /^jdbc:hsqldb:(?!\w+:\/\/)/i.test(address.replace('file://', 'file:'));
}

function SharingDialog({
  connectionId,
  close,
}: {
  connectionId: string;
  close: Close<never>;
}): ReactNode {
  const [alias, setAlias] = useState('');
  const [port, setPort] = useState('9001');
  const [isPublic, setPublic] = useState(false);
  const version = connectionOf(connectionId)?.files?.version ?? '2.7';
  async function submit(): Promise<void> {
    await inWorker(connectionId, 'share', {
      alias,
      port: Number(port),
      address: isPublic ? '0.0.0.0' : '',
    });
    changed();
    close(null);
  }
  return (
    <Dialog
      title="Share as a server"
      action="Share"
      onSubmit={submit}
      onDismiss={() => close(null)}
    >
      <p className="muted">
        Java programs can then work on this database while you do. They log in as its users.
      </p>
      <Field label="Alias">
        <Input autoFocus placeholder="Optional" value={alias} onChange={setAlias} />
      </Field>
      <Field label="Port">
        <Input required type="number" min={0} max={65_535} value={port} onChange={setPort} />
      </Field>
      <div className="field">
        <span />
        <Checkbox label="Let other computers connect" value={isPublic} onChange={setPublic} />
      </div>
      {isPublic && (
        <Callout tone="warning">
          The link is not encrypted, and anyone on the network can log in as a user who has no
          password.
        </Callout>
      )}
      {!version.startsWith('2.7') && <Callout tone="warning">{upgradeWarning(version)}</Callout>}
    </Dialog>
  );
}

export async function share(connectionId: string): Promise<void> {
  await showDialog((close) => <SharingDialog connectionId={connectionId} close={close} />);
}

export function SharingNotice({ connectionId }: { connectionId: string }): ReactNode {
  const { value: url } = useAnswer(
    useCallback(() => inWorker(connectionId, 'sharedAt', undefined), [connectionId]),
    useVersion(),
  );
  if (!url) return null;
  const actions = (
    <>
      <Button
        onClick={() => attempt(navigator.clipboard.writeText(url).then(() => announce('Copied')))}
      >
        Copy the URL
      </Button>
      <Button
        onClick={() => attempt(inWorker(connectionId, 'stopSharing', undefined).finally(changed))}
      >
        Stop sharing
      </Button>
    </>
  );
  return (
    <Callout banner tone="note" action={actions}>
      Shared at <code>{url}</code>
    </Callout>
  );
}
