import { BrowserWindow, app, dialog, nativeTheme, protocol, session } from 'electron';
import { type AppFlags, appCommand, launchOf, parseFlags } from '../cli/app-flags.ts';
import { failureOf } from '../workbench/failure.ts';
import type { Platform } from '../workbench/platform.ts';
import { rendererFile } from '../workbench/renderer-files.ts';
import { Workbench } from '../workbench/workbench.ts';
import { chooseFile } from './file-dialog.ts';
import { showMenu } from './menu.ts';
import { secretStore } from './secret-store.ts';
import { HOME, SCHEME, openWindow } from './window.ts';

const platform: Platform = {
  chooseFile,
  secretStore,
  setMenu: showMenu,
  setTheme: (theme) => (nativeTheme.themeSource = theme),
};

/** `hyperdesk` puts "--" before the app's words. Started directly, Chromium's flags come mixed in. */
function appWords(): string[] {
  const mark = process.argv.indexOf('--');
  return process.argv.slice(mark >= 0 ? mark + 1 : app.isPackaged ? 1 : 2);
}

async function serveRenderer({ url }: Request): Promise<Response> {
  const file = url.startsWith(HOME) ? await rendererFile(new URL(url).pathname.slice(1)) : null;
  return file ? new Response(file.body, file) : new Response(null, { status: 404 });
}

async function exitWith(error: unknown): Promise<void> {
  // Until then, Linux would only write the message to a terminal that may not be there.
  await app.whenReady();
  dialog.showErrorBox('HyperDesk', failureOf(error).message);
  app.exit(1);
}

/** True when the command line names at most a file, and nothing about how to open it. */
function isPlain({ url, urlid, rcfile, user, password, driver, script }: AppFlags): boolean {
  return (url ?? urlid ?? rcfile ?? user ?? password ?? driver ?? script) === undefined;
}

function raiseWindow(): void {
  const window = BrowserWindow.getAllWindows().at(0);
  if (window?.isMinimized()) window.restore();
  window?.focus();
}

/** The page may use the clipboard, and nothing else. Electron both checks and requests. */
function limitPermissions(): void {
  const isAllowed = (permission: string): boolean =>
    permission === 'clipboard-sanitized-write' || permission === 'clipboard-read';
  session.defaultSession.setPermissionCheckHandler((_contents, permission) =>
    isAllowed(permission),
  );
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(isAllowed(permission)),
  );
}

const earlyFiles: string[] = [];
let openFile = (path: string): void => void earlyFiles.push(path);

async function start(): Promise<void> {
  const command = appCommand('hyperdesk').allowUnknownOption().allowExcessArguments();
  const flags = parseFlags(command, appWords());
  const launch = await launchOf(flags);
  // A plain start while the app runs goes to the window that is there.
  const handover = isPlain(flags) ? { raise: true, file: launch.file } : {};
  if (!app.requestSingleInstanceLock(handover) && handover.raise) return app.exit(0);
  const workbench = new Workbench(launch, platform);
  openFile = (path) => {
    workbench.openFile(path);
    raiseWindow();
  };
  earlyFiles.forEach(openFile);
  app.on('second-instance', (_event, _words, _folder, data) => {
    const { raise, file } = (data ?? {}) as { raise?: unknown; file?: unknown };
    if (typeof file === 'string') openFile(file);
    else if (raise) raiseWindow();
  });
  await app.whenReady();
  protocol.handle(SCHEME, serveRenderer);
  limitPermissions();
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', (event) => {
    event.preventDefault();
    workbench.close().then(() => app.exit(0), exitWith);
  });
  showMenu([], () => {});
  await openWindow(workbench);
}

// Monaco's workers need an origin, which a file: page lacks. This must precede "ready".
protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);
// macOS tells of a double-clicked file by an event, which may come before "ready".
app.on('open-file', (event, path) => {
  event.preventDefault();
  openFile(path);
});
// Not awaited: Electron is not ready until this module has finished loading.
start().catch(exitWith);
