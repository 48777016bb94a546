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
  return `${start}${place}/${/^jdbc:hsqldb:/i.test(url) ? database : encoded(database)}${rest}`;
}

export function propertyOf(url: string, name: string): string {
  return decoded(new RegExp(`[?&]${name}=([^&]*)`, 'i').exec(url)?.[1] ?? '');
}

/** An empty value removes the property. */
export function withProperty(url: string, name: string, value: string): string {
  const [address, ...settings] = url.split(/[?&]/);
  const at = settings.findIndex((setting) =>
    setting.toLowerCase().startsWith(`${name.toLowerCase()}=`),
  );
  settings.splice(
    at < 0 ? settings.length : at,
    1,
    ...(value ? [`${name}=${encoded(value)}`] : []),
  );
  return settings.length > 0 ? `${address}?${settings.join('&')}` : address;
}
