import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Connection } from '../../src-engine/client/connection.ts';
import { RcFile, type RcSettings, connectWith } from '../../src-engine/client/rc-file.ts';
import { withoutSecrets } from '../../src-engine/syntax/secrets.ts';
import { LineEditor } from '../../src-engine/tools/sqltool/terminal/line-editor.ts';
import { SqlError } from '../../src-engine/types/errors.ts';
import { urlOfFile } from '../workbench/database-files.ts';

export interface DatabaseFlags {
  readonly rcfile?: string;
  readonly user?: string;
  readonly password?: string;
}

async function settingsOf(
  database: string,
  rcfile: string | undefined,
  create = false,
): Promise<RcSettings> {
  // One letter before a colon is a Windows drive.
  if (/^[a-z][a-z\d+]+:/i.test(database)) return { url: database };
  // A word that is no path is more likely a mistyped urlid than a database to be made.
  const isPath = /[/\\]|\.(script|odb|sqlite3?|db3?)$/i.test(database);
  if (rcfile !== undefined && !isPath) return (await RcFile.read(rcfile)).settings(database);
  if (create && isPath) return { url: await urlOfFile(resolve(database), true) };
  const usual = ['sqltool.rc', 'dbmanager.rc'].map((name) => join(homedir(), name));
  for (const path of usual.filter((each) => existsSync(each))) {
    const saved = await RcFile.read(path);
    if (saved.ids.includes(database)) return saved.settings(database);
  }
  if (!existsSync(database) && !existsSync(`${database}.script`)) {
    throw new Error(
      `${database} is not a URL, a database's file, or a urlid in ${usual.join(' or ')}`,
    );
  }
  return { url: await urlOfFile(resolve(database), false) };
}

/** The kind of database that a flag would create, if it names a file that does not exist. */
export async function newFileDialect(
  database: string,
  rcfile: string | undefined,
): Promise<'hsqldb' | 'sqlite' | undefined> {
  const { url } = await settingsOf(database, rcfile, true);
  const sqlitePath = /^(?:jdbc:)?sqlite:(?:file:)?(?:\/\/)?([^?]*)/i.exec(url)?.[1];
  if (sqlitePath !== undefined) return existsSync(sqlitePath) ? undefined : 'sqlite';
  const path = /^jdbc:hsqldb:(?!res:|(?:hsqls?|https?):)(?:file:)?([^;]*)/i.exec(url)?.[1];
  return path === undefined || existsSync(path) || existsSync(`${path}.script`)
    ? undefined
    : 'hsqldb';
}

/** Undefined where there is no terminal, or the user will not say. */
async function askPassword(url: string): Promise<string | undefined> {
  if (!process.stdin.isTTY || !process.stdout.isTTY) return undefined;
  const editor = new LineEditor({ complete: async () => [[], ''], interrupt() {} });
  const answer = await editor.read(`Password for ${url}: `, true);
  editor.close();
  return answer || undefined;
}

/**
 * Connects to what a flag names: a URL, a urlid or a database's file. Local files are shut down
 * with the connection. For `reading` they must exist, and are left as they are.
 */
export async function connectTo(
  database: string,
  { rcfile, user, password }: DatabaseFlags,
  purpose: 'reading' | 'writing' | 'creating',
): Promise<Connection> {
  const saved = await settingsOf(database, rcfile, purpose === 'creating');
  const isHsqldbFile = /^jdbc:hsqldb:(?!mem:|res:|(hsqls?|https?):)/i.test(saved.url);
  const isLocal = isHsqldbFile || /^(jdbc:)?sqlite:/i.test(saved.url);
  const properties = {
    ...(isHsqldbFile && { shutdown: 'true', ifexists: String(purpose === 'reading') }),
    ...(isLocal && purpose === 'reading' && { readonly: 'true' }),
  };
  const settings = {
    ...saved,
    username: user ?? saved.username,
    password: password ?? saved.password,
  };
  try {
    return await connectWith(settings, { properties });
  } catch (error) {
    const hasPassword = settings.password !== undefined || withoutSecrets(saved.url) !== saved.url;
    if (!(error instanceof SqlError) || !error.sqlState.startsWith('28') || hasPassword)
      throw error;
    const typed = await askPassword(saved.url);
    if (typed) return connectWith({ ...settings, password: typed }, { properties });
    throw new SqlError(
      error.sqlState,
      `${error.message}\nA password can be given in an RC file, in the URL or by a flag: see --help.`,
    );
  }
}
