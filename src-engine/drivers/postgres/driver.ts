import { userInfo } from 'node:os';
import { Client, DatabaseError } from 'pg';
import { fail } from '../../types/errors.ts';
import type { Driver } from '../driver.ts';
import { CONNECT_MILLISECONDS, firstToAnswer, type Route, routeOf } from '../network/route.ts';
import { type Tls, tlsOf } from '../network/tls.ts';
import { type Address, isSocket, readServerUrl, type ServerUrl } from '../network/url.ts';
import { RemoteConnection } from '../remote/connection.ts';
import { errorOf } from './errors.ts';
import { PostgresWire } from './wire.ts';

/** The spellings that our readers expect. Unlike `options`, a query passes through poolers. */
const SETTINGS = `SELECT set_config('DateStyle', 'ISO', false), set_config('IntervalStyle', 'postgres', false),
  set_config('extra_float_digits', '3', false), set_config('bytea_output', 'hex', false),
  set_config('standard_conforming_strings', 'on', false), current_setting('transaction_read_only') AS standby`;

function socketOf(address: Address): Address {
  const { host, port } = address;
  return isSocket(address) ? { host: `${host}/.s.PGSQL.${port}`, port } : address;
}

async function signIn(
  url: ServerUrl,
  route: Route,
  address: Address,
  tls: Tls | undefined,
  timeout: number,
): Promise<Client> {
  const stream = await route.open(address);
  // pg expects a socket that it has yet to connect.
  Object.assign(stream, {
    setNoDelay() {},
    connect: () => queueMicrotask(() => stream.emit('connect')),
  });
  const user = url.user ?? process.env.PGUSER ?? userInfo().username;
  const client = new Client({
    ...address,
    stream: () => stream,
    user,
    password: url.password,
    database: url.database ?? user,
    application_name: url.properties.text('ApplicationName') ?? 'HyperDesk',
    options: url.properties.text('options'),
    connectionTimeoutMillis: timeout,
    enableChannelBinding: tls !== undefined,
    ssl: tls
      ? { ...tls.options, ...(!tls.checksName && { checkServerIdentity: () => undefined }) }
      : false,
  });
  // The wire reports a lost connection to whoever uses it next.
  client.on('error', () => {});
  try {
    await client.connect();
    return client;
  } catch (error) {
    stream.destroy();
    const { message } = error as Error;
    if (tls?.optional && /not support SSL|no pg_hba.conf entry/.test(message)) {
      return signIn(url, route, address, undefined, timeout);
    }
    if (/password must be a/.test(message))
      fail('28P01', `The server asks for the password of ${user}`);
    throw error instanceof DatabaseError ? errorOf(error) : error;
  }
}

export const driver: Driver = {
  async connect(text, options) {
    const url = readServerUrl(text, options, 5432);
    const { properties } = url;
    const seconds = properties.count('connectTimeout') ?? properties.count('loginTimeout');
    const timeout = seconds === undefined ? CONNECT_MILLISECONDS : seconds * 1000;
    const readOnly = properties.flag('readOnly') ?? false;
    const savesEach = properties.choice('autosave', {
      always: true,
      conservative: false,
      never: false,
    });
    const role = properties.text('targetServerType', 'target_session_attrs') ?? '';
    const schemas = properties.text('currentSchema', 'searchpath');
    // As in libpq. To ignore these would check less than the user has asked for.
    if (!properties.text('ssl')) properties.fallBack('sslmode', process.env.PGSSLMODE);
    properties.fallBack('sslrootcert', process.env.PGSSLROOTCERT);
    const tls = await tlsOf(properties);
    const route = await routeOf(properties, timeout);
    return firstToAnswer(route, url.addresses.map(socketOf), async (address) => {
      const client = await signIn(
        url,
        route,
        address,
        isSocket(address) ? undefined : tls,
        timeout,
      );
      try {
        const [{ standby }] = (await client.query<{ standby: string }>(SETTINGS)).rows;
        const unfit =
          standby === 'on'
            ? /^(primary|master|read-write)$/
            : /^(secondary|slave|standby|read-only)$/;
        if (unfit.test(role)) fail('08001', `None of the servers is ${role}`);
        if (schemas) await client.query(`SELECT set_config('search_path', $1, false)`, [schemas]);
        if (readOnly) await client.query('SET SESSION CHARACTERISTICS AS TRANSACTION READ ONLY');
      } catch (error) {
        await client.end();
        throw errorOf(error);
      }
      return new RemoteConnection(
        new PostgresWire(client, route, address, savesEach ?? false),
        readOnly,
      );
    });
  },
};
