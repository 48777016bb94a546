import { homedir } from 'node:os';
import { join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A file of the installed app, by its path from dist/, where the build puts all code. */
export function appFile(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

/** Where the settings, the open tabs and the user's copy of the sample are kept. */
export function dataFolder(): string {
  const { HYPERDESK_DATA, APPDATA, XDG_DATA_HOME } = process.env;
  if (HYPERDESK_DATA) return resolve(HYPERDESK_DATA);
  if (process.platform === 'win32') return join(APPDATA || homedir(), 'HyperDesk');
  if (process.platform === 'darwin')
    return join(homedir(), 'Library/Application Support/HyperDesk');
  return join(XDG_DATA_HOME || join(homedir(), '.local/share'), 'hyperdesk');
}

/** A path or a URL as it is shown, with `~` for the home folder. */
export function abbreviated(place: string): string {
  const home = homedir() + sep;
  return place.startsWith(home)
    ? `~${sep}${place.slice(home.length)}`
    : place.replace(`file:${home}`, `file:~${sep}`);
}

/** The absolute form of a path that a person typed, in which `~` is the home folder. */
export function typedPath(path: string, from = '.'): string {
  return resolve(from, path.replace(/^~(?=$|[/\\])/, homedir));
}
