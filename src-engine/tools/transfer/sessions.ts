// The state that each kind of database must be in for a transfer.
import type { Connection } from '../../client/connection.ts';
import type { DialectName } from '../../drivers/dialect.ts';
import { quietly } from '../../drivers/quietly.ts';
import { SqlError } from '../../types/errors.ts';

export interface Bracket {
  readonly before: readonly string[];
  readonly after: readonly string[];
}

const KEEP_MYSQL = 'SET @hyperdesk_mode = @@sql_mode, @hyperdesk_zone = @@time_zone';
const RESTORE_MYSQL = 'SET sql_mode = @hyperdesk_mode, time_zone = @hyperdesk_zone';

const READING: Readonly<Record<DialectName, Bracket>> = {
  hsqldb: { before: ['SET TRANSACTION ISOLATION LEVEL SERIALIZABLE'], after: [] },
  postgres: {
    before: [
      'SET TRANSACTION ISOLATION LEVEL REPEATABLE READ',
      "SET LOCAL TIME ZONE 'UTC'",
      // With this, a policy that would hide rows is an error.
      'SET LOCAL row_security = off',
      'SET LOCAL statement_timeout = 0',
      'SET LOCAL idle_in_transaction_session_timeout = 0',
    ],
    after: [],
  },
  mysql: {
    before: [
      KEEP_MYSQL,
      "SET sql_mode = '', time_zone = '+00:00'",
      'SET TRANSACTION ISOLATION LEVEL REPEATABLE READ',
      'START TRANSACTION WITH CONSISTENT SNAPSHOT',
    ],
    after: [RESTORE_MYSQL],
  },
  sqlite: { before: ['SELECT COUNT(*) FROM sqlite_master'], after: [] },
};

export const WRITING: Readonly<Record<DialectName, Bracket>> = {
  hsqldb: { before: [], after: [] },
  postgres: {
    before: ["SET client_encoding = 'UTF8'", "SET TIME ZONE 'UTC'", 'SET statement_timeout = 0'],
    after: ['RESET TIME ZONE', 'RESET statement_timeout'],
  },
  mysql: {
    before: [
      'SET NAMES utf8mb4',
      KEEP_MYSQL,
      "SET sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,PIPES_AS_CONCAT,IGNORE_SPACE', time_zone = '+00:00'",
    ],
    after: [RESTORE_MYSQL],
  },
  sqlite: { before: ['PRAGMA foreign_keys = OFF'], after: ['PRAGMA foreign_keys = ON'] },
};

/** Tells a database from every other. For MySQL, that is the server, whose databases are schemas. */
const IDENTITY: Readonly<Record<DialectName, string>> = {
  hsqldb: "VALUES (DATABASE_NAME() || ' ' || DATABASE())",
  postgres: 'SELECT extract(epoch FROM pg_postmaster_start_time()) || current_database()',
  mysql: "SELECT CONCAT_WS(' ', @@hostname, @@port, @@datadir)",
  sqlite: "SELECT file FROM pragma_database_list WHERE name = 'main'",
};

/** True for a fault of one statement, after which the connection goes on. */
export function isRefusal(error: unknown): error is SqlError {
  return error instanceof SqlError && !/^(08|57P)/.test(error.sqlState);
}

export async function firstValue(connection: Connection, sql: string): Promise<string | null> {
  for await (const row of await connection.query(sql)) return row.getString(1);
  return null;
}

export async function isMariaDb(connection: Connection): Promise<boolean> {
  return (await firstValue(connection, "SELECT VERSION() LIKE '%MariaDB%'")) === '1';
}

/** A server of HSQLDB 1.8 has neither isolation nor a name. */
function ignoreSyntaxError(connection: Connection, error: unknown): null {
  if (
    connection.dialect.name === 'hsqldb' &&
    error instanceof SqlError &&
    /^(42|37|S00)/.test(error.sqlState)
  )
    return null;
  throw error;
}

export async function isSameDatabase(first: Connection, second: Connection): Promise<boolean> {
  if (first === second) return true;
  if (first.dialect.name !== second.dialect.name) return false;
  const [a, b] = await Promise.all(
    [first, second].map((each) =>
      firstValue(each, IDENTITY[each.dialect.name]).catch((error: unknown) =>
        ignoreSyntaxError(each, error),
      ),
    ),
  );
  return a !== null && a === b;
}

export async function runAll(connection: Connection, statements: readonly string[]): Promise<void> {
  for (const sql of statements) await (await connection.execute(sql)).resultSet?.close();
}

export async function requireAutoCommit(connection: Connection): Promise<void> {
  if (!(await connection.getAutoCommit()))
    throw new Error('A transfer needs its connections in auto-commit');
}

/** All that `work` reads is of one moment. */
export async function inSnapshot<Result>(
  source: Connection,
  work: () => Promise<Result>,
): Promise<Result> {
  const { before, after } = READING[source.dialect.name];
  await source.setAutoCommit(false);
  try {
    await runAll(source, before).catch((error: unknown) => ignoreSyntaxError(source, error));
    return await work();
  } finally {
    await quietly(() => source.rollback());
    await quietly(() => source.setAutoCommit(true));
    await quietly(() => runAll(source, after));
  }
}

/** Passes a cancellation on to the statements that are running. */
export async function cancelling<Result>(
  connections: readonly Connection[],
  signal: AbortSignal | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  const cancel = (): void => {
    for (const connection of connections) void quietly(() => connection.cancel());
  };
  signal?.throwIfAborted();
  signal?.addEventListener('abort', cancel);
  try {
    return await work();
  } catch (error) {
    // This kind tells of something that the user must mend.
    if (!(error instanceof AggregateError)) signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener('abort', cancel);
  }
}
