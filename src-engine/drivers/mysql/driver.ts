import { readFile } from 'node:fs/promises';
import { userInfo } from 'node:os';
import { type Connection, createConnection } from 'mysql2';
import { fail } from '../../types/errors.ts';
import type { Driver } from '../driver.ts';
import { CONNECT_MILLISECONDS, firstToAnswer, type Route, routeOf } from '../network/route.ts';
import { type Tls, tlsOf } from '../network/tls.ts';
import { type Address, isSocket, readServerUrl, type ServerUrl } from '../network/url.ts';
import { SPELLING } from '../dialects/mysql/spelling.ts';
import { RemoteConnection } from '../remote/connection.ts';
import { errorOf, isFromServer } from './errors.ts';
import { MysqlWire } from './wire.ts';

/**
 * A value that does not fit is refused and not cut, as with Connector/J. The server would drop a
 * client that leaves a result unread for a minute.
 */
const SETTINGS = `SET autocommit = 1, net_write_timeout = 86400,
  sql_mode = CONCAT_WS(',', NULLIF(REPLACE(@@sql_mode, 'NO_BACKSLASH_ESCAPES', 'STRICT_ALL_TABLES'), ''), 'STRICT_ALL_TABLES')`;

/**
 * With the first, a server may ask for any file of ours. With the second, the name of a function
 * cannot be that of a table.
 */
const FLAGS = ['-LOCAL_FILES', '-IGNORE_SPACE'];
const NEEDS_KEY =
  'Without TLS, the server takes the password only when it is encrypted with its RSA key. ' +
  'Turn TLS on, name that key with serverRSAPublicKeyFile, or set allowPublicKeyRetrieval=true';

async function signIn(
  url: ServerUrl,
  route: Route,
  address: Address,
  tls: Tls | undefined,
  timeout: number,
): Promise<Connection> {
  const { properties } = url;
  const keyFile = properties.text('serverRSAPublicKeyFile');
  const serverPublicKey =
    keyFile &&
    (await readFile(keyFile).catch(() =>
      fail('08001', `The server's key ${keyFile} cannot be read`),
    ));
  // mysql2 gives TLS no name for a host that is a number, and Node then checks this one.
  const stream = Object.assign(await route.open(address), { _host: address.host });
  const connection = createConnection({
    ...address,
    stream,
    // This tells mysql2 that nobody can listen, so that the password needs no key.
    ...(isSocket(address) && { socketPath: address.host }),
    serverPublicKey,
    allowPublicKeyRetrieval: properties.flag('allowPublicKeyRetrieval') ?? false,
    user: url.user ?? userInfo().username,
    password: url.password,
    charset: 'UTF8MB4_GENERAL_CI',
    connectTimeout: timeout,
    flags: [...FLAGS, ...(properties.flag('useAffectedRows') ? ['-FOUND_ROWS'] : [])],
    ssl: tls && { ...tls.options, verifyIdentity: tls.checksName },
  });
  try {
    await new Promise((resolve, reject) => connection.once('connect', resolve).on('error', reject));
    return connection;
  } catch (error) {
    stream.destroy();
    const hasNoTls = (error as { code?: string }).code === 'HANDSHAKE_NO_SSL_SUPPORT';
    if (tls?.optional && hasNoTls) return signIn(url, route, address, undefined, timeout);
    if (/RSA public key/.test((error as Error).message)) fail('28000', NEEDS_KEY);
    throw isFromServer(error) ? errorOf(error) : error;
  }
}

function openingStatements({ database, properties }: ServerUrl): string[] {
  const name = database && SPELLING.quoteName(database);
  const variables = properties.text('sessionVariables');
  const collation = properties.text('connectionCollation');
  return [
    SETTINGS,
    name && properties.flag('createDatabaseIfNotExist') && `CREATE DATABASE IF NOT EXISTS ${name}`,
    name && `USE ${name}`,
    // By default this gives the server's own collation, with which its columns can be compared.
    `SET NAMES utf8mb4${collation?.startsWith('utf8mb4') ? ` COLLATE ${SPELLING.quoteName(collation)}` : ''}`,
    variables && `SET ${variables}`,
    properties.flag('readOnly') && 'SET SESSION TRANSACTION READ ONLY',
  ].filter((sql): sql is string => Boolean(sql));
}

export const driver: Driver = {
  async connect(text, options) {
    const url = readServerUrl(text, options, 3306);
    const { properties } = url;
    const timeout = properties.count('connectTimeout') ?? CONNECT_MILLISECONDS;
    const socket = properties.text('localSocket', 'socket', 'socketPath');
    const statements = openingStatements(url);
    const flagsAreBoolean = properties.flag('tinyInt1isBit') ?? true;
    const tls = socket ? undefined : await tlsOf(properties);
    const route = await routeOf(properties, timeout);
    return firstToAnswer(
      route,
      socket ? [{ host: socket, port: 0 }] : url.addresses,
      async (address) => {
        const open = (): Promise<Connection> => signIn(url, route, address, tls, timeout);
        const connection = await open();
        const wire = new MysqlWire(connection, route, open, flagsAreBoolean);
        try {
          await wire.begin(statements);
        } catch (error) {
          connection.destroy();
          throw error;
        }
        return new RemoteConnection(wire, properties.flag('readOnly') ?? false);
      },
    );
  },
};
