import { ArrowUp, Database, Folder } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import { IconButton, Input, Placeholder, Spinner } from '../controls/controls.tsx';
import { type Close, Dialog, showDialog } from '../dialogs/dialogs.tsx';
import { host, isDesktop } from '../host/host.ts';
import { useAnswer } from '../host/use-answer.ts';

/** A browser's own dialog gives no paths, so this one walks the host's folders. */
function FileDialog({ close }: { close: Close<string> }): ReactNode {
  const [path, setPath] = useState<string>();
  const [typed, setTyped] = useState<string>();
  const { value: folder, error } = useAnswer(useCallback(() => host.listFolder({ path }), [path]));

  function enter(next: string): void {
    setPath(next);
    setTyped(undefined);
  }

  async function submit(): Promise<void> {
    if (!typed) throw new Error('Choose a database in the list, or type its path.');
    await host.listFolder({ path: typed }).then(
      (found) => enter(found.path),
      () => close(typed),
    );
  }

  return (
    <Dialog
      wide
      title="Open a database"
      action="Open"
      onSubmit={submit}
      onDismiss={() => close(null)}
    >
      <div className="inline">
        <IconButton
          icon={ArrowUp}
          label="Parent folder"
          disabled={folder?.parent === null}
          onClick={() => enter(folder?.parent ?? '.')}
        />
        <Input
          autoFocus
          aria-label="Path"
          value={typed ?? folder?.path ?? path ?? ''}
          onChange={setTyped}
        />
      </div>
      <div className="well file-list">
        {!folder && <Placeholder icon={!error && <Spinner />}>{error}</Placeholder>}
        {folder?.entries.length === 0 && <Placeholder>No databases or folders here</Placeholder>}
        {folder?.entries.map((entry) => (
          <button
            type="button"
            key={entry.path}
            className={entry.kind}
            onClick={() => (entry.kind === 'folder' ? enter(entry.path) : close(entry.path))}
          >
            {entry.kind === 'folder' ? <Folder /> : <Database />}
            <span className="clipped">{entry.name}</span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}

export function chooseDatabaseFile(): Promise<string | null> {
  return isDesktop
    ? host.chooseDatabaseFile()
    : showDialog((close) => <FileDialog close={close} />);
}
