// One path for each database, however a URL spells it.
import { homedir, tmpdir, userInfo } from 'node:os';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { realPath } from './io/readable-file.ts';

const VARIABLES: Readonly<Record<string, () => string>> = {
  'user.home': homedir,
  'user.dir': () => process.cwd(),
  'user.name': () => userInfo().username,
  'java.io.tmpdir': tmpdir,
  'file.separator': () => sep,
};

const folded = (path: string): string => path.normalize().toLowerCase();

/** Windows and macOS find a file by other spellings than its own. A link keeps its name. */
function asOnDisk(path: string): string {
  const real = realPath(path);
  return folded(real) === folded(path) ? real : path;
}

/**
 * The real path of the files without an ending, or of an `.odb`. A name that ends in a slash is a
 * database whose files are called `.script` and so on.
 */
export function basePathOf(name: string): string {
  const expanded = name
    .replace(/\$\{([\w.]+)\}/g, (all, key: string) =>
      Object.hasOwn(VARIABLES, key) ? VARIABLES[key]() : all,
    )
    .replace(/^~(?=$|[/\\])/, homedir)
    .replace(process.platform === 'win32' ? /^\/+(?=[a-z]:)/i : /^$/, '');
  const written = resolve(`${expanded}.script`);
  const script = asOnDisk(join(realPath(dirname(written)), basename(written)));
  const base = script.slice(0, -'.script'.length);
  return /\.(odb|script|properties)$/i.test(base) ? asOnDisk(base) : base;
}
