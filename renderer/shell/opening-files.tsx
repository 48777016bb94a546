/** Files that are dropped on the window, or that the system hands to the app. */
import { FileDown } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Script } from '../../electron/workbench/api.ts';
import { connectTo } from '../connections/actions.tsx';
import { useConnections } from '../connections/store.ts';
import { Placeholder } from '../controls/controls.tsx';
import { isDialogOpen } from '../dialogs/dialogs.tsx';
import { host } from '../host/host.ts';
import { offerScript } from '../query/large-script.tsx';
import { importPath, isDataFile } from '../tools/import/importing.tsx';
import { announce, attempt, whileBusy } from './notice.tsx';

const SCRIPT = /\.(sql|txt)$/i;
const UPLOAD_BYTES = 2 ** 20;

/** The connection that is shown, as soon as there is one. */
function someConnection(): Promise<string> {
  return new Promise((resolve) => {
    const stop = useConnections.subscribe(look);
    function look(): void {
      const { activeId } = useConnections.getState();
      if (activeId === null) return;
      stop();
      resolve(activeId);
    }
    look();
  });
}

/** A tab belongs to a connection, so the script may have to wait for one. */
export async function openScriptSoon(script: Script, isCopy = false): Promise<void> {
  await offerScript(await someConnection(), script, isCopy);
}

async function openPath(path: string): Promise<void> {
  if (SCRIPT.test(path)) attempt(openScriptSoon(await host.readScript({ path })));
  else if (isDataFile(path)) await importPath(useConnections.getState().activeId, path);
  else await connectTo({ target: { kind: 'file', path } });
}

export async function openWaitingFiles(): Promise<void> {
  for (const path of await host.takeWaitingFiles()) await openPath(path);
}

async function base64Of(blob: Blob): Promise<string> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const parts = [];
  for (let at = 0; at < bytes.length; at += 0x8000)
    parts.push(String.fromCharCode(...bytes.subarray(at, at + 0x8000)));
  return btoa(parts.join(''));
}

/** Copies the file to the host, a piece at a time, for as long as `work` needs it. */
async function withUpload(file: File, work: (path: string) => Promise<void>): Promise<void> {
  const path = await host.beginUpload({ name: file.name });
  const cancelling = new AbortController();
  async function copy(): Promise<void> {
    for (let at = 0; at < file.size && !cancelling.signal.aborted; at += UPLOAD_BYTES)
      await host.extendUpload({ path, base64: await base64Of(file.slice(at, at + UPLOAD_BYTES)) });
  }
  try {
    await whileBusy(`Reading ${file.name}`, copy, () => cancelling.abort());
    if (!cancelling.signal.aborted) await work(path);
  } finally {
    await host.dropUpload({ path });
  }
}

async function openCopiedScript(path: string, title: string): Promise<void> {
  await openScriptSoon({ ...(await host.readScript({ path })), title }, true);
}

/** A browser gives a file's bytes. Its path comes only from a file manager that sends a link too. */
async function openDropped(files: readonly File[], links: readonly string[]): Promise<void> {
  for (const [index, file] of files.entries()) {
    const link =
      links.length === files.length && decodeURIComponent(new URL(links[index]).pathname);
    const path = window.hyperdesk?.pathOf(file) || (link && link.replace(/^\/(?=[a-z]:)/i, ''));
    if (path) await openPath(path);
    else if (SCRIPT.test(file.name))
      attempt(withUpload(file, (copy) => openCopiedScript(copy, file.name)));
    else if (isDataFile(file.name)) await withUpload(file, openPath);
    else throw new Error(`A browser doesn't say where ${file.name} is. Choose it from the menu.`);
  }
  const waits =
    useConnections.getState().activeId === null && files.some(({ name }) => SCRIPT.test(name));
  if (waits) announce('The script will open with the first database');
}

export function DropZone(): ReactNode {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (
      name: 'dragover' | 'dragleave' | 'drop',
      handle: (event: DragEvent, data: DataTransfer) => void,
    ): void =>
      addEventListener(
        name,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault(); // Or the window would leave the app for the file.
          if (isDialogOpen()) return;
          event.stopPropagation();
          handle(event, event.dataTransfer);
        },
        { capture: true, signal: listening.signal },
      );
    on('dragover', () => setOver(true));
    on('dragleave', (event) => setOver(event.relatedTarget !== null));
    on('drop', (_, data) => {
      setOver(false);
      attempt(
        openDropped([...data.files], data.getData('text/uri-list').match(/^file:\/\/\/.*/gm) ?? []),
      );
    });
    return () => listening.abort();
  }, []);
  return (
    isOver && (
      <div className="drop-zone">
        <Placeholder
          icon={<FileDown />}
          title="Drop a database or a script to open it, or a data file to import it"
        />
      </div>
    )
  );
}
