import { ArrowUp, File, Folder } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import type { FileChoice } from '../../electron/workbench/api.ts';
import { Field, IconButton, Input, Placeholder, Spinner } from '../controls/controls.tsx';
import { host, isDesktop } from '../host/host.ts';
import { useAnswer } from '../host/use-answer.ts';
import { type Close, Dialog, askToConfirm, showDialog } from './dialogs.tsx';

const ACTIONS = { open: 'Open', save: 'Save', folder: 'Choose' };
let lastFolder: string | undefined;

/** A browser's own dialog gives no paths, so this one walks the host's folders. */
function FileDialog({ choice, close }: { choice: FileChoice; close: Close<string> }): ReactNode {
  const { mode, title, extensions } = choice;
  const [path, setPath] = useState(lastFolder);
  const [typed, setTyped] = useState<string>();
  const [name, setName] = useState(choice.name ?? '');
  const { value: folder, error } = useAnswer(
    useCallback(() => host.listFolder({ path, extensions }), [path, extensions]),
  );
  const entries = folder?.entries.filter(({ kind }) => mode !== 'folder' || kind === 'folder');

  function enter(next: string): void {
    setPath(next);
    setTyped(undefined);
  }

  function answer(chosen: string): void {
    lastFolder = folder?.path;
    close(chosen);
  }

  async function submit(): Promise<void> {
    const place = await host.inspectPath({ path: typed ?? '.', folder: folder?.path });
    if (mode === 'folder') return answer(place.path);
    if (mode === 'open') {
      if (!typed) throw new Error('Choose a file in the list, or type its path.');
      return place.kind === 'folder' ? enter(place.path) : answer(place.path);
    }
    const target = await host.inspectPath({ path: name, folder: place.path });
    if (target.kind === 'folder') return enter(target.path);
    const warning = `${target.path} exists already.`;
    if (!target.kind || (await askToConfirm('Replace the file?', warning, 'Replace'))) {
      answer(target.path);
    }
  }

  return (
    <Dialog
      wide
      title={title}
      action={ACTIONS[mode]}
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
          autoFocus={mode !== 'save'}
          aria-label="Path"
          value={typed ?? folder?.path ?? path ?? ''}
          onChange={setTyped}
        />
      </div>
      <div className="well file-list">
        {!folder && <Placeholder icon={!error && <Spinner />}>{error}</Placeholder>}
        {entries?.length === 0 && <Placeholder>Nothing here to choose</Placeholder>}
        {entries?.map((entry) => (
          <button
            type="button"
            key={entry.path}
            className={entry.kind}
            onClick={() => {
              if (entry.kind === 'folder') enter(entry.path);
              else if (mode === 'save') setName(entry.name);
              else answer(entry.path);
            }}
          >
            {entry.kind === 'folder' ? <Folder /> : <File />}
            <span className="clipped">{entry.name}</span>
          </button>
        ))}
      </div>
      {mode === 'save' && (
        <Field label="Name">
          <Input required autoFocus value={name} onChange={setName} />
        </Field>
      )}
    </Dialog>
  );
}

/** An absolute path on the host, or null. In saving, the user has agreed to replace what is there. */
export function chooseFile(choice: FileChoice): Promise<string | null> {
  return isDesktop
    ? host.chooseFile(choice)
    : showDialog((close) => <FileDialog choice={choice} close={close} />);
}
