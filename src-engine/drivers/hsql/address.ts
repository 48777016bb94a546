// What the URL of an HSQLDB server says.
import { fail } from '../../types/errors.ts';
import type { ConnectOptions } from '../driver.ts';

export interface Address {
  readonly isHttp: boolean;
  readonly isSecure: boolean;
  readonly host: string;
  readonly port: number;
  /** Host and port, for messages. */
  readonly name: string;
  /** Of an HTTP request. */
  readonly path: string;
  readonly alias: string;
  /** The database that a server with `remote_open` is to open, with its properties. */
  readonly filePath: string | undefined;
  readonly user: string;
  readonly password: string;
  /** By their names in lower case. */
  readonly properties: ReadonlyMap<string, string>;
}

const USUAL_PORTS: Readonly<Record<string, number>> = {
  hsql: 9001,
  hsqls: 554,
  http: 80,
  https: 443,
};
const FORM =
  /^jdbc:hsqldb:(\w+):\/\/(?:\[([^\]]+)\]|([^\s:/?@[]+))(?::(\d+))?(\/.*?)?(?:\?user=(.*?))?(?:&password=(.*))?$/is;

export function addressOf(url: string, options: ConnectOptions): Address {
  const [place, ...settings] = url.split(';');
  const [, word, bracketed, plain, digits, path = '/', user, password] = FORM.exec(place) ?? [];
  if (!word || Number(digits) > 65_535) {
    fail('08001', "A server's URL looks like jdbc:hsqldb:hsql://host:9001/alias");
  }
  const { user: givenUser, password: givenPassword } = options;
  const pairs = [
    ...Object.entries({ ...options.properties }),
    ...Object.entries({ user: givenUser, password: givenPassword }),
    ...settings.map((setting) => /^([^=]*)=(.*)$/s.exec(setting)?.slice(1) ?? []),
  ];
  const properties = new Map<string, string>();
  for (const [key, value] of pairs) {
    if (key && value !== undefined) properties.set(key.trim().toLowerCase(), value);
  }
  const scheme = word.toLowerCase();
  const port = digits ? Number(digits) : USUAL_PORTS[scheme];
  const isHttp = scheme.startsWith('http');
  return {
    isHttp,
    isSecure: scheme.endsWith('s'),
    host: bracketed ?? plain,
    port,
    name: `${plain ?? `[${bracketed}]`}:${port}`,
    path: encodeURI(path),
    // Over HTTP, what comes before the alias is the path of a servlet.
    alias: path.slice(isHttp ? path.lastIndexOf('/') + 1 : 1).toLowerCase(),
    filePath:
      properties.get('filepath') ??
      (/^(file|mem):/i.test(settings[0] ?? '') ? settings.join(';') : undefined),
    user: (user ?? properties.get('user')) || 'SA',
    password: password ?? properties.get('password') ?? '',
    properties,
  };
}

export function numberProperty({ properties }: Address, name: string, usual: number): number {
  const text = properties.get(name)?.trim();
  if (text === undefined) return usual;
  return /^\d{1,6}(\.\d+)?$/.test(text) ? Number(text) : fail('08001', `${name} must be a number`);
}
