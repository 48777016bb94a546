// \j and \v.
import type { Connection } from '../../../client/connection.ts';
import { RcFile } from '../../../client/rc-file.ts';
import type { DialectName } from '../../../drivers/dialect.ts';
import { withoutSecrets } from '../../../syntax/secrets.ts';
import { refuse } from '../errors.ts';
import type { Script } from '../script.ts';
import type { Session } from '../session.ts';

const LEVEL = /^TRANSACTION_(READ_(?:UN)?COMMITTED|REPEATABLE_READ|SERIALIZABLE)$/i;
const JDBC_LEVELS = new Map([
  ['1', 'READ_UNCOMMITTED'],
  ['2', 'READ_COMMITTED'],
  ['4', 'REPEATABLE_READ'],
  ['8', 'SERIALIZABLE'],
]);
const ISOLATION_QUERIES: Readonly<Record<DialectName, string>> = {
  hsqldb: 'VALUES SESSION_ISOLATION_LEVEL()',
  postgres: 'SHOW default_transaction_isolation',
  mysql: `SHOW SESSION VARIABLES WHERE Variable_name IN ('transaction_isolation', 'tx_isolation')`,
  sqlite: `SELECT 'SERIALIZABLE'`,
};

/** The last column of each row. */
export async function valuesOf(connection: Connection, sql: string): Promise<string[]> {
  const result = await connection.query(sql);
  const values: string[] = [];
  while (await result.next()) values.push(result.getString(result.columns.length) ?? '');
  await result.close();
  return values;
}

async function isolationOf(connection: Connection): Promise<string> {
  const [level] = await valuesOf(connection, ISOLATION_QUERIES[connection.dialect.name]);
  return `TRANSACTION_${level.toUpperCase().replace(/[ -]/, '_')}`;
}

export async function describeConnection(session: Session): Promise<void> {
  if (!session.isConnected) return session.printer.notify('connection.none');
  const { connection, settings, printer } = session;
  const url = settings && withoutSecrets(settings.url);
  const access = session.say(connection.readOnly ? 'connection.readOnly' : 'connection.writable');
  const level = await isolationOf(connection).catch(() => '?');
  const { title } = connection.dialect;
  await printer.notify('connection.details', title, url, settings?.username, access, level);
}

export async function switchConnection(script: Script, argument: string): Promise<void> {
  const { session } = script;
  // A URL may hold blanks.
  const parts = /^(\S+)(?:\s+(?:(?!jdbc:)(\S+)\s+)?(.+))?$/i.exec(argument.trim());
  if (!parts) return describeConnection(session);
  const [, name, password = '', url] = parts;
  if (!url) {
    const rcFile = await RcFile.read(session.rcFile, { properties: session.options.properties });
    await session.connect(rcFile.settings(name));
  } else {
    await session.connect({ username: name, password, url });
  }
  await describeConnection(session);
}

export async function isolation({ session, printer }: Script, argument: string): Promise<void> {
  const { connection } = session;
  if (argument.trim()) {
    const level =
      JDBC_LEVELS.get(argument.trim()) ??
      LEVEL.exec(argument.trim())?.[1] ??
      refuse('connection.level');
    const sql = connection.dialect.setIsolation(level.replace('_', ' '));
    if (sql) await connection.execute(sql);
  }
  await printer.notify('connection.isolation', await isolationOf(connection));
}
