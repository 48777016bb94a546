/** Files that are dropped on the window, or that the system hands to the app. */
import { FileDown } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { ScriptText } from '../../electron/workbench/api.ts';
import { connectTo } from '../connections/actions.tsx';
import { useConnections } from '../connections/store.ts';
import { Placeholder } from '../controls/controls.tsx';
import { isDialogOpen } from '../dialogs/dialogs.tsx';
import { host } from '../host/host.ts';
import { openScript } from '../query/query-tab.ts';
import { importPath, isDataFile } from '../tools/import/importing.tsx';
import { announce, attempt } from './notice.tsx';

const SCRIPT = /\.(sql|txt)$/i;
const LARGEST_UPLOAD = 50 * 2 ** 20;

/** A tab belongs to a connection, so the script may have to wait for one. */
export function openScriptSoon(script: ScriptText): void {
  const { activeId } = useConnections.getState();
  if (activeId !== null) return openScript(activeId, script);
  const stop = useConnections.subscribe((state) => {
    if (state.activeId === null) return;
    stop();
    openScript(state.activeId, script);
  });
}

async function openPath(path: string): Promise<void> {
  if (SCRIPT.test(path)) openScriptSoon(await host.readScript({ path }));
  else if (isDataFile(path)) await importPath(useConnections.getState().activeId, path);
  else await connectTo({ target: { kind: 'file', path } });
}

export async function openWaitingFiles(): Promise<void> {
  for (const path of await host.takeWaitingFiles()) await openPath(path);
}

async function base64Of(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const parts = [];
  for (let at = 0; at < bytes.length; at += 0x8000)
    parts.push(String.fromCharCode(...bytes.subarray(at, at + 0x8000)));
  return btoa(parts.join(''));
}

async function importUpload(file: File): Promise<void> {
  const path = await host.keepUpload({ name: file.name, base64: await base64Of(file) });
  await openPath(path).finally(() => host.dropUpload({ path }));
}

/** A browser gives a file's bytes. Its path comes only from a file manager that sends a link too. */
async function openDropped(files: readonly File[], links: readonly string[]): Promise<void> {
  for (const [index, file] of files.entries()) {
    const link =
      links.length === files.length && decodeURIComponent(new URL(links[index]).pathname);
    const path = window.hyperdesk?.pathOf(file) || (link && link.replace(/^\/(?=[a-z]:)/i, ''));
    if (path) await openPath(path);
    else if (file.size > LARGEST_UPLOAD || !(SCRIPT.test(file.name) || isDataFile(file.name)))
      throw new Error(`A browser doesn't say where ${file.name} is. Choose it from the menu.`);
    else if (isDataFile(file.name)) await importUpload(file);
    else
      openScriptSoon({
        title: file.name,
        text: await host.decodeScript({ base64: await base64Of(file) }),
      });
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
