// Functions that report on the session and the database.
import { fail } from '../types/errors.ts';
import { BIGINT, BOOLEAN, INTEGER, type SqlType, sqlType, VARCHAR } from '../types/sql-type.ts';
import type { Value } from '../types/value.ts';
import type { FunctionDefinition, SessionFacts } from './definition.ts';
import { builtIn, type FunctionTable } from './signature.ts';

/** The release of HSQLDB whose SQL this engine speaks. */
const HSQLDB_VERSION = '2.7.1';
const IDENTIFIER = sqlType('VARCHAR', 128);

function fact(type: SqlType, name: keyof SessionFacts): FunctionDefinition {
  return builtIn([], ({ environment }) => ({
    type,
    varies: 'session',
    apply: (): Value => environment.facts()[name],
  }));
}

const rowCount = fact(INTEGER, 'lastRowCount');

export const lastIdentity = fact(BIGINT, 'lastIdentity');

export const SESSION_FUNCTIONS: FunctionTable = {
  'CURRENT_USER USER': fact(IDENTIFIER, 'currentUser'),
  'SESSION_USER SYSTEM_USER': fact(IDENTIFIER, 'sessionUser'),
  CURRENT_ROLE: fact(IDENTIFIER, 'currentRole'),
  CURRENT_SCHEMA: fact(IDENTIFIER, 'schema'),
  CURRENT_CATALOG: fact(IDENTIFIER, 'catalog'),
  DATABASE: fact(VARCHAR, 'databasePath'),
  DATABASE_NAME: fact(VARCHAR, 'databaseName'),
  DATABASE_VERSION: builtIn([], { type: VARCHAR, apply: () => HSQLDB_VERSION }),
  IS_AUTOCOMMIT: fact(BOOLEAN, 'autoCommit'),
  IS_READONLY_SESSION: fact(BOOLEAN, 'sessionReadOnly'),
  IS_READONLY_DATABASE: fact(BOOLEAN, 'databaseReadOnly'),
  IS_READONLY_DATABASE_FILES: fact(BOOLEAN, 'filesReadOnly'),
  ISOLATION_LEVEL: fact(VARCHAR, 'isolation'),
  SESSION_ISOLATION_LEVEL: fact(VARCHAR, 'sessionIsolation'),
  DATABASE_ISOLATION_LEVEL: fact(VARCHAR, 'databaseIsolation'),
  TRANSACTION_CONTROL: fact(VARCHAR, 'transactionControl'),
  TRANSACTION_ID: fact(BIGINT, 'transactionId'),
  TRANSACTION_SIZE: fact(BIGINT, 'transactionSize'),
  SESSION_ID: fact(BIGINT, 'sessionId'),
  ACTION_ID: fact(BIGINT, 'actionId'),
  IDENTITY: lastIdentity,
  DIAGNOSTICS: (args, environment) =>
    args.length === 1 && args[0].kind === 'keyword' && args[0].word === 'ROW_COUNT'
      ? rowCount(args, environment)
      : fail('42581', 'DIAGNOSTICS takes the word ROW_COUNT'),
};
