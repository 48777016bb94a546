// No message here quotes the URL, which may hold a password.
import { fail } from '../../types/errors.ts';
import type { ConnectOptions } from '../driver.ts';
import { percentDecoded, Properties } from './properties.ts';

export interface Address {
  /** A name, a number, or the path of a Unix socket. */
  readonly host: string;
  readonly port: number;
}

export interface ServerUrl {
  /** To be tried in order. */
  readonly addresses: readonly Address[];
  readonly database: string | undefined;
  readonly user: string | undefined;
  readonly password: string | undefined;
  readonly properties: Properties;
}

const WITH_HOSTS = /^[\w:+]+:\/\/(?:([^/?]*)@)?([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/s;
const WITHOUT_HOSTS = /^jdbc:\w+:\/?([^?]*)(?:\?(.*))?$/is;

export function isSocket({ host }: Address): boolean {
  return host.startsWith('/');
}

export function addressOf(text: string, defaultPort: number): Address {
  const [, bracketed, plain, digits] =
    /^(?:\[([^\]]+)\]|([^:[\]()\s]*))(?::(\d{1,5})?)?$/.exec(text) ?? [];
  const host = bracketed ?? plain;
  const port = digits ? Number(digits) : defaultPort;
  if (host === undefined || port < 1 || port > 65_535) {
    fail('08001', 'The URL needs HOST or HOST:PORT. In a password, write / as %2F and ? as %3F');
  }
  return { host: percentDecoded(host) || 'localhost', port };
}

/** Reads JDBC's spelling and the native one: `[jdbc:]NAME://[USER[:PASSWORD]@]HOSTS/DATABASE?PROPERTIES`. */
export function readServerUrl(
  url: string,
  options: ConnectOptions,
  defaultPort: number,
): ServerUrl {
  const [, account = '', hosts = '', path = '', query] =
    WITH_HOSTS.exec(url) ??
    WITHOUT_HOSTS.exec(url)?.toSpliced(1, 0, '', '') ??
    fail('08001', 'The URL needs // and a host');
  // JDBC's drivers read a query as a form, and the native clients do not.
  const isJdbc = /^jdbc:/i.test(url);
  const properties = new Properties(
    options.properties,
    isJdbc ? query?.replaceAll('+', ' ') : query,
  );
  const [user, ...password] = account.split(':').map(percentDecoded);
  const port = properties.count('port') ?? defaultPort;
  const host = properties.text('host');
  return {
    addresses: host ? [{ host, port }] : hosts.split(',').map((text) => addressOf(text, port)),
    database: properties.text('dbname', 'database') ?? (percentDecoded(path) || undefined),
    user: properties.text('user') ?? (user || options.user || undefined),
    password: properties.text('password') ?? (password.join(':') || options.password),
    properties,
  };
}
