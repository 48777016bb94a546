import { app, dialog, nativeTheme, protocol, session } from 'electron';
import { appCommand, launchOf, parseFlags } from '../cli/app-flags.ts';
import { failureOf } from '../workbench/failure.ts';
import type { Platform } from '../workbench/platform.ts';
import { rendererFile } from '../workbench/renderer-files.ts';
import { Workbench } from '../workbench/workbench.ts';
import { chooseFile } from './file-dialog.ts';
import { showMenu } from './menu.ts';
import { HOME, SCHEME, openWindow } from './window.ts';

const platform: Platform = {
  chooseFile,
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

function exitWith(error: unknown): void {
  dialog.showErrorBox('HyperDesk', failureOf(error).message);
  app.exit(1);
}

async function start(): Promise<void> {
  const command = appCommand('hyperdesk').allowUnknownOption().allowExcessArguments();
  const workbench = new Workbench(await launchOf(parseFlags(command, appWords())), platform);
  await app.whenReady();
  protocol.handle(SCHEME, serveRenderer);
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(permission === 'clipboard-sanitized-write' || permission === 'clipboard-read'),
  );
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
// Not awaited: Electron is not ready until this module has finished loading.
start().catch(exitWith);
