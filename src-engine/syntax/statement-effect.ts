import { words } from './keywords.ts';
import { piecesOf } from './pieces.ts';
import type { Dialect } from './splitter.ts';
import { unseparatedParts } from './unseparated.ts';

/**
 * `session` changes nothing that is stored. `call` may or may not write. `definition` is any other
 * change than one of rows. `end` commits or rolls back the whole transaction.
 */
export type StatementEffect =
  'read' | 'session' | 'call' | 'write' | 'definition' | 'begin' | 'end';

const QUERIES = words('( SELECT WITH VALUES TABLE');
const READS = words('SHOW DESC DESCRIBE SCRIPT');
const WRITES = words('INSERT UPDATE DELETE MERGE REPLACE TRUNCATE LOAD');
const CALLS = words('CALL { DO EXECUTE COPY PRAGMA BACKUP PERFORM');
const OF_SESSION = words(`
  SET RESET USE DECLARE SAVEPOINT RELEASE LOCK UNLOCK CONNECT DISCONNECT PREPARE DEALLOCATE FETCH
  CLOSE DISCARD LISTEN UNLISTEN
`);
const STORED_SETTINGS = words('DATABASE FILES TABLE PROPERTY PASSWORD INITIAL WRITE_DELAY GLOBAL');

function effectOfQuery(all: readonly string[]): StatementEffect {
  const writes = all.some(
    (word, index) =>
      /^(INSERT|UPDATE|DELETE|MERGE)$/.test(word) &&
      /^[()]$/.test(all[index - 1]) &&
      all[index + 1] !== '(',
  );
  if (writes) return 'write';
  const takesValue = (word: string, index: number): boolean =>
    word === 'NEXTVAL' || (word === 'NEXT' && all[index + 1] === 'VALUE');
  return all.some(takesValue) ? 'call' : 'read';
}

/** What one statement does, as far as its words tell. The database has the last word. */
export function effectOf(sql: string, dialect: Dialect): StatementEffect {
  const pieces = piecesOf(sql, dialect);
  const first = pieces.next().value?.word ?? 'SHOW';
  if (WRITES.has(first)) return 'write';
  if (READS.has(first)) return 'read';
  if (CALLS.has(first)) return 'call';
  const rest = Array.from(pieces, ({ word }) => word);
  if (QUERIES.has(first)) return effectOfQuery([first, ...rest]);
  switch (first) {
    case 'EXPLAIN':
      return rest.includes('ANALYZE') && rest.some((word) => WRITES.has(word)) ? 'write' : 'read';
    case 'BEGIN':
    case 'START':
      return rest[0] === 'ATOMIC' || rest[0] === 'NOT' ? 'call' : 'begin';
    case 'COMMIT':
    case 'ROLLBACK':
    case 'END':
    case 'ABORT':
      if (rest.includes('TO')) return 'session';
      return rest.includes('CHAIN') && !rest.includes('NO') ? 'begin' : 'end';
    case 'SHUTDOWN':
      return rest[0] === 'COMPACT' || rest[0] === 'SCRIPT' ? 'definition' : 'session';
    default:
      if (first === 'SET' && STORED_SETTINGS.has(rest[0])) return 'definition';
      return OF_SESSION.has(first) || (first === 'ALTER' && rest[0] === 'SESSION')
        ? 'session'
        : 'definition';
  }
}

/** As `effectOf`, and also of any statements that follow without a semicolon. */
export function effectsOf(sql: string, dialect: Dialect): StatementEffect[] {
  return unseparatedParts(sql, dialect).map((part) => effectOf(part, dialect));
}
