import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ConnectionSummary, ReadOnlyReason } from '../../electron/workbench/api.ts';
import { Button, Callout, IconButton, Spinner } from '../controls/controls.tsx';
import { host } from '../host/host.ts';
import { attempt } from '../shell/notice.tsx';
import { SharingNotice, canShare } from '../tools/sharing.tsx';
import { reconnect } from './actions.tsx';
import { saveAsVersion2 } from './conversion.ts';

const EXPLANATIONS: Readonly<Record<ReadOnlyReason, (version: string) => string>> = {
  odb: () => 'This LibreOffice Base file is open read-only, and stays exactly as it is.',
  'version-1': (version) =>
    `This HSQLDB ${version} database is open read-only, so the program that owns it keeps working.`,
  res: () => 'This database is inside an archive, so it is open read-only.',
  snapshot: () =>
    "This is a read-only snapshot. It doesn't show the other program's later changes.",
  'files-readonly': () => 'The files are read-only, so changes last only until you disconnect.',
  permissions: () => "You may not write in this database's folder, so it is open read-only.",
  readonly: () => '',
};

/** The connections whose explanation has been dismissed. */
const understood = new Set<string>();

function ReconnectButton({ id, title }: { id: string; title: string }): ReactNode {
  const [busy, setBusy] = useState(false);
  const start = (): void => {
    setBusy(true);
    attempt(reconnect(id).finally(() => setBusy(false)));
  };
  return (
    <Button disabled={busy} onClick={start}>
      {busy && <Spinner />}
      {title}
    </Button>
  );
}

function ReadOnlyNotice({
  connection: { id, files },
}: {
  connection: ConnectionSummary;
}): ReactNode {
  const [isHidden, setHidden] = useState(understood.has(id));
  const text = files?.readOnly && EXPLANATIONS[files.readOnly](files.version);
  if (!text || isHidden) return null;
  const actions = (
    <>
      {files.readOnly === 'snapshot' ? (
        <ReconnectButton id={id} title="Take a new snapshot" />
      ) : (
        <Button onClick={() => attempt(saveAsVersion2(id))}>Save as a 2.x database…</Button>
      )}
      <IconButton icon={X} label="Dismiss" onClick={() => setHidden(understood.add(id).has(id))} />
    </>
  );
  return (
    <Callout banner tone="note" action={actions}>
      {text}
    </Callout>
  );
}

/** What the user should know of the connection, above its tabs. */
export function ConnectionNotices({ connection }: { connection: ConnectionSummary }): ReactNode {
  const { id, lost, warnings } = connection;
  if (lost) {
    return (
      <Callout banner action={<ReconnectButton id={id} title="Reconnect" />}>
        {lost}. Your tabs are kept.
      </Callout>
    );
  }
  const dismiss = (): void => attempt(host.dismissWarnings({ connectionId: id }));
  return (
    <>
      <ReadOnlyNotice key={id} connection={connection} />
      {canShare(connection) && <SharingNotice key={`shared ${id}`} connectionId={id} />}
      {warnings.length > 0 && (
        <Callout
          banner
          tone="warning"
          action={<IconButton icon={X} label="Dismiss" onClick={dismiss} />}
        >
          {warnings.map((warning, index) => (
            <p key={index}>{warning}</p>
          ))}
        </Callout>
      )}
    </>
  );
}
