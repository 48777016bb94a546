import { BrowserWindow, type IpcMainEvent, app, dialog, ipcMain, nativeTheme } from 'electron';
import { appFile } from '../workbench/locations.ts';
import type { Workbench } from '../workbench/workbench.ts';
import { MESSAGE_CHANNEL, NEW_PAGE_CHANNEL } from './channels.ts';
import { showTextMenu } from './menu.ts';

export const SCHEME = 'hyperdesk';
export const HOME = `${SCHEME}://app/`;
/** After these the page is loaded again, and finds its connections and tabs. */
const MISHAPS = new Set(['crashed', 'oom', 'killed', 'abnormal-exit', 'memory-eviction']);

/** A page that goes again so soon may do so for ever. */
const RELAPSE_MILLISECONDS = 30_000;

function reloadAfterMishaps(window: BrowserWindow): void {
  const contents = window.webContents;
  let last = -Infinity;
  contents.on('render-process-gone', (_event, { reason }) => {
    if (!MISHAPS.has(reason) || contents.isDestroyed()) return;
    const isRelapse = Date.now() - last < RELAPSE_MILLISECONDS;
    const quits =
      isRelapse &&
      dialog.showMessageBoxSync(window, {
        type: 'error',
        message: 'The window has stopped again',
        detail: `The reason given is "${reason}".`,
        buttons: ['Reload', 'Quit'],
      }) === 1;
    last = Date.now();
    if (quits) window.destroy();
    else contents.reload();
  });
}

export async function openWindow(workbench: Workbench): Promise<void> {
  const window = new BrowserWindow({
    width: 1280,
    height: 800,
    minWidth: 720,
    minHeight: 480,
    title: 'HyperDesk',
    icon: appFile('../resources/icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1d21' : '#ffffff',
    webPreferences: {
      preload: appFile('preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const contents = window.webContents;
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('context-menu', (_event, place) => showTextMenu(window, place));
  // The page objects to closing while it holds an open transaction or staged changes.
  contents.on('will-prevent-unload', (event) => {
    const choice = dialog.showMessageBoxSync(window, {
      type: 'warning',
      message: 'Some changes are not committed',
      detail: 'Closing the window discards them.',
      buttons: ['Cancel', 'Discard and close'],
      defaultId: 0,
      cancelId: 0,
    });
    if (choice === 1) event.preventDefault();
  });
  reloadAfterMishaps(window);
  // Windows sends no "will-quit" when it shuts down, and the databases must be closed first.
  window.on('query-session-end', (event) => {
    event.preventDefault();
    app.quit();
  });

  const isOurs = ({ sender, senderFrame }: IpcMainEvent): boolean =>
    sender === contents && senderFrame?.parent === null && senderFrame.url.startsWith(HOME);
  let receive: ((message: unknown) => void) | undefined;
  let detach: (() => void) | undefined;
  ipcMain.on(NEW_PAGE_CHANNEL, (event) => {
    if (event.sender !== contents) return;
    detach?.();
    detach = workbench.attach({
      post: (message) => contents.isDestroyed() || contents.send(MESSAGE_CHANNEL, message),
      listen: (listener) => (receive = listener),
    });
  });
  ipcMain.on(MESSAGE_CHANNEL, (event, message: unknown) => isOurs(event) && receive?.(message));
  window.on('closed', () => detach?.());
  await window.loadURL(HOME).catch((error: unknown) => {
    // To close the window while it loads is no fault.
    if (!window.isDestroyed()) throw error;
  });
}
