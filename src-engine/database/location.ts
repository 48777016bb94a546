// What the URL of an embedded database says.
import { basePathOf } from '../files/database-path.ts';
import { statOf } from '../files/io/readable-file.ts';
import { fail } from '../types/errors.ts';

export interface OpenOptions {
  readonly user?: string;
  readonly password?: string;
  /** Connection properties. Those in the URL win. */
  readonly properties?: Readonly<Record<string, string>>;
}

export interface Location {
  readonly type: 'mem' | 'file' | 'odb' | 'res';
  /** For `file`, the real path of the files without an ending. */
  readonly path: string;
  readonly properties: ReadonlyMap<string, string>;
  readonly user: string;
  readonly password: string;
}

const PREFIX = /^jdbc:hsqldb:/i;

export function isOn(properties: ReadonlyMap<string, string>, name: string): boolean {
  return properties.get(name)?.toLowerCase() === 'true';
}

export function isOff(properties: ReadonlyMap<string, string>, name: string): boolean {
  return properties.get(name)?.toLowerCase() === 'false';
}

function filePlace(name: string): Pick<Location, 'type' | 'path'> {
  const path = basePathOf(name);
  const script = `${path}.script`;
  if (/\.odb$/i.test(path) && (statOf(path) || !statOf(script))) return { type: 'odb', path };
  return { type: 'file', path: statOf(script) ? path : path.replace(/\.(script|properties)$/, '') };
}

/** Takes a `jdbc:hsqldb:` URL, or a plain path. */
export function locate(url: string, options: OpenOptions = {}): Location {
  const properties = new Map(Object.entries(options.properties ?? {}));
  const isUrl = PREFIX.test(url);
  if (/^jdbc:(?!hsqldb:(?!(hsqls?|https?):\/\/))/i.test(url)) {
    fail('08001', 'This needs an embedded HSQLDB database, not a server or another kind');
  }
  const [address, ...settings] = isUrl ? url.replace(PREFIX, '').split(';') : [`file:${url}`];
  for (const setting of settings) {
    const [, key, value] = /^([^=]*)=(.*)$/s.exec(setting) ?? [];
    if (key) properties.set(key.trim(), value.trim());
  }
  const [, scheme = '', name, user, password] =
    /^(mem:|file:|res:)?(.*?)(?:\?user=(.*?))?(?:&password=(.*))?$/is.exec(address) ?? [];
  if (name === '' || name.includes('\0')) fail('08001', 'The URL names no database');
  const inUrl = (key: string): boolean => settings.some((setting) => setting.startsWith(`${key}=`));
  const credential = (key: 'user' | 'password'): string | undefined =>
    inUrl(key) ? properties.get(key) : (options[key] ?? properties.get(key));
  const login = {
    properties,
    user: (user ?? credential('user')) || 'SA',
    password: password ?? credential('password') ?? '',
  };
  if (/^mem/i.test(scheme) || address === '.')
    return { type: 'mem', path: name.toLowerCase(), ...login };
  return { ...(/^res/i.test(scheme) ? { type: 'res', path: name } : filePlace(name)), ...login };
}
