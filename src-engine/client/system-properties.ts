import { EOL, homedir, release, tmpdir, userInfo } from 'node:os';
import { delimiter, sep } from 'node:path';

const SYSTEM_NAMES: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'Mac OS X',
  linux: 'Linux',
  win32: 'Windows',
};

const PROPERTIES = new Map<string, () => string>([
  ['user.home', homedir],
  ['user.dir', () => process.cwd()],
  ['user.name', () => userInfo().username],
  ['java.io.tmpdir', tmpdir],
  ['file.separator', () => sep],
  ['path.separator', () => delimiter],
  ['line.separator', () => EOL],
  ['file.encoding', () => 'UTF-8'],
  ['os.arch', () => (process.arch === 'x64' ? 'amd64' : process.arch)],
  ['os.version', release],
  ['os.name', () => SYSTEM_NAMES[process.platform] ?? process.platform],
]);

export const SYSTEM_PROPERTY_NAMES = [...PROPERTIES.keys()];

/** What Java calls a system property. An environment variable stands in for a `-D` option. */
export function systemProperty(name: string): string | undefined {
  const variable = Object.hasOwn(process.env, name) ? process.env[name] : undefined;
  return PROPERTIES.get(name)?.() ?? variable;
}
