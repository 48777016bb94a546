/** The parts of a server's URL that the dialog has fields for. All else in it stays as typed. */

export interface ServerParts {
  readonly host: string;
  readonly port: string;
  readonly database: string;
}

const SERVER = /^(.*?\/\/(?:[^/?;]*@)?)(\[[^\]]*\]|[^:/?;]*)(?::([^/?;]*))?(?:\/([^?;]*))?(.*)$/s;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Leaves what is harmless readable. */
function encoded(text: string): string {
  return text.replaceAll(/[%&?#;+ ]/g, encodeURIComponent);
}

export function serverParts(url: string): ServerParts {
  const [, , host = '', port = '', database = ''] = SERVER.exec(url) ?? [];
  return { host: host.replace(/^\[(.*)\]$/, '$1'), port, database: decoded(database) };
}

export function withServerParts(url: string, change: Partial<ServerParts>): string {
  const [, start = `${url}//`, , , , rest = ''] = SERVER.exec(url) ?? [];
  const { host, port, database } = { ...serverParts(url), ...change };
  const place = (host.includes(':') ? `[${host}]` : host) + (port && `:${port}`);
  return `${start}${place}/${isHsqldb(url) ? database : encoded(database)}${rest}`;
}

/** HSQLDB parts properties with semicolons, and takes them as they are. The others have a query. */
function isHsqldb(url: string): boolean {
  return /^jdbc:hsqldb:/i.test(url);
}

function settingsOf(
  url: string,
  name: string,
): { address: string; settings: string[]; at: number } {
  const [address, ...settings] = url.split(isHsqldb(url) ? ';' : /(?<!\?.*)\?|(?<=\?.*)&/s);
  const at = settings.findIndex((each) => each.toLowerCase().startsWith(`${name.toLowerCase()}=`));
  return { address, settings, at: at < 0 ? settings.length : at };
}

export function propertyOf(url: string, name: string): string {
  const { settings, at } = settingsOf(url, name);
  const value = settings[at]?.slice(name.length + 1) ?? '';
  return isHsqldb(url) ? value : decoded(value);
}

/** An empty value removes the property. */
export function withProperty(url: string, name: string, value: string): string {
  const { address, settings, at } = settingsOf(url, name);
  settings.splice(at, 1, ...(value ? [`${name}=${isHsqldb(url) ? value : encoded(value)}`] : []));
  if (isHsqldb(url)) return [address, ...settings].join(';');
  return settings.length > 0 ? `${address}?${settings.join('&')}` : address;
}
