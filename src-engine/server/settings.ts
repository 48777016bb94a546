// What a server's properties mean. Their names here are without `server.`.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { decodeProperties, parseProperties } from '../files/decoding/properties.ts';
import { statOf } from '../files/io/readable-file.ts';
import { markedEncoding } from '../files/script/escapes.ts';
import type { Log } from './log.ts';

export type Properties = ReadonlyMap<string, string>;

export interface DatabaseSetting {
  readonly alias: string;
  readonly path: string;
}

export type Settings = Readonly<ReturnType<typeof settingsOf>>;

const SYNONYMS = new Map([
  ['database', 'database.0'],
  ['dbname', 'dbname.0'],
  ['system.javax.net.ssl.keyStore', 'keystore'],
  ['system.javax.net.ssl.keyStorePassword', 'keystore_password'],
]);
// prettier-ignore
const NAMES = new Set([
  'address', 'port', 'silent', 'trace', 'tls', 'keystore', 'keystore_password', 'acl',
  'remote_open', 'restart_on_shutdown', 'no_system_exit', 'daemon', 'root', 'default_page',
  'maxconnections', 'maxdatabases', 'max_wait', 'max_request_size', 'idle_timeout', 'props',
]);
const LONGEST_TIMER = 2 ** 31 - 1;

export function propertyName(key: string): string {
  const name = key.replace(/^(web)?server\./, '');
  return SYNONYMS.get(name) ?? name;
}

/** `.ending` is a content type. `urlid.N` and Java's other system properties are accepted, and mean nothing. */
export function isKnownProperty(name: string): boolean {
  return NAMES.has(name) || /^((database|dbname|urlid)\.\d+$|system\.|\.)/.test(name);
}

/** Undefined if there is no such file. */
export function readPropertiesFile(path: string, log: Log): Map<string, string> | undefined {
  if (!statOf(path)?.isFile()) return undefined;
  const bytes = readFileSync(path);
  // No setting holds a tab or a line end, so `C:\temp\new` means what it says.
  const text = decodeProperties(bytes).replace(
    /\\(\\|u[\da-fA-F]{4}|(?=[\p{L}\d_.]))/gu,
    (escape) => (escape.length > 1 ? escape : '\\\\'),
  );
  const entries = [...parseProperties(text)];
  const isLatin1 = !markedEncoding(bytes) && !isUtf8(bytes);
  for (const [key] of entries.filter(([, value]) => isLatin1 && /[\x80-\xff]/.test(value))) {
    log.error(`${path} is not UTF-8, so ${key} was read as ISO-8859-1. Save it as UTF-8`);
  }
  return new Map(entries.map(([key, value]) => [key, value.trim()]));
}

function databasesOf(properties: Properties, remoteOpen: boolean): DatabaseSetting[] {
  const numbers = [...properties.keys()].flatMap(
    (name) => /^(?:database|dbname)\.(\d+)$/.exec(name)?.[1] ?? [],
  );
  if (numbers.length === 0 && !remoteOpen) return [{ alias: '', path: 'test' }];
  const aliases = new Set<string>();
  return [...new Set(numbers)]
    .sort((a, b) => Number(a) - Number(b))
    .map((number) => {
      const isFirst = number === '0';
      const path = properties.get(`database.${number}`) ?? (isFirst ? 'test' : '');
      const alias = properties.get(`dbname.${number}`)?.toLowerCase() ?? (isFirst ? '' : undefined);
      if (!path) throw new Error(`dbname.${number} needs a database.${number} to say where it is`);
      if (alias === undefined)
        throw new Error(`database.${number} needs a dbname.${number} as its alias`);
      if (aliases.has(alias)) throw new Error(`Two databases have the alias '${alias}'`);
      aliases.add(alias);
      return { alias, path };
    });
}

export function flagOf(properties: Properties, name: string, usual = false): boolean {
  const text = properties.get(name)?.toLowerCase() ?? String(usual);
  if (text !== 'true' && text !== 'false') throw new Error(`${name} must be true or false`);
  return text === 'true';
}

function numberOf(
  properties: Properties,
  name: string,
  usual: number,
  least: number,
  most: number,
): number {
  const text = properties.get(name) ?? String(usual);
  const number = /^\d+$/.test(text) ? Number(text) : NaN;
  if (number >= least && number <= most) return number;
  throw new Error(`${name} must be a whole number from ${least} to ${most}`);
}

/** How a server meets its clients. */
export function networkOf(properties: Properties, isWeb: boolean) {
  const tls = flagOf(properties, 'tls');
  const usualPort = isWeb ? (tls ? 443 : 80) : tls ? 554 : 9001;
  return {
    isWeb,
    tls,
    protocol: `${isWeb ? 'http' : 'hsql'}${tls ? 's' : ''}`,
    address: properties.get('address') || '127.0.0.1',
    port: numberOf(properties, 'port', usualPort, 0, 65_535),
    /** In milliseconds. */
    maxWait: numberOf(properties, 'max_wait', 10_000, 1, LONGEST_TIMER),
    root: properties.get('root') || '.',
    defaultPage: properties.get('default_page') || 'index.html',
  };
}

/** Fails with the first property that is wrong. */
export function settingsOf(properties: Properties, isWeb: boolean) {
  const network = networkOf(properties, isWeb);
  const remoteOpen = flagOf(properties, 'remote_open');
  const keyStore = properties.get('keystore') ?? '';
  if (network.tls && !keyStore) throw new Error('tls needs a keystore: a JKS, PKCS#12 or PEM file');
  return {
    ...network,
    databases: databasesOf(properties, remoteOpen),
    remoteOpen,
    silent: flagOf(properties, 'silent', true),
    trace: flagOf(properties, 'trace'),
    restartOnShutdown: flagOf(properties, 'restart_on_shutdown'),
    keyStore,
    keyStorePassword: properties.get('keystore_password') ?? '',
    acl: properties.get('acl') ?? '',
    propertiesFile: properties.get('props') ?? '',
    maxConnections: numberOf(properties, 'maxconnections', 1000, 1, 100_000),
    maxDatabases: numberOf(properties, 'maxdatabases', 10, 1, 1000),
    maxRequestSize: numberOf(properties, 'max_request_size', 2 ** 29, 1024, 2 ** 40),
    /** In milliseconds. */
    idleTimeout: numberOf(properties, 'idle_timeout', 600_000, 1, LONGEST_TIMER),
    contentTypes: new Map([...properties].filter(([name]) => name.startsWith('.'))),
  };
}
