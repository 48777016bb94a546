import { expandJdbcEscapes } from '../../src-engine/syntax/jdbc-escapes.ts';
import { words } from '../../src-engine/syntax/keywords.ts';
import { type ParseRules, parseStatements } from '../../src-engine/syntax/parse.ts';
import { type Piece, piecesOf } from '../../src-engine/syntax/pieces.ts';
import { type Dialect, splitStatements } from '../../src-engine/syntax/splitter.ts';
import { type Span, SqlError } from '../../src-engine/types/errors.ts';
import { parametersOf, withQuestionMarks } from '../query/parameters.ts';

export interface Problem extends Span {
  readonly message: string;
}

const LONGEST_TEXT = 2_000_000;
/** In a long script, the statements this near the caret are checked. */
const NEAR = 20_000;

/** The editor doesn't know the database's syntax settings, so any of them may excuse a statement. */
const SYNTAXES: readonly Partial<ParseRules>[] = [
  {},
  { syntaxMys: true },
  { syntaxPgs: true, syntaxOra: true, syntaxMss: true, syntaxDb2: true },
];

/** Of PostgreSQL, MySQL and SQLite together. */
const FIRST_WORDS = words(`
  ( { ABORT ALTER ANALYZE ANALYSE ATTACH BACKUP BEGIN BINLOG CACHE CALL CASE CHANGE CHECK CHECKPOINT
  CHECKSUM CLONE CLOSE CLUSTER COMMENT COMMIT COPY CREATE DEALLOCATE DECLARE DELETE DESC DESCRIBE
  DETACH DISCARD DO DROP END EXECUTE EXPLAIN FETCH FLUSH FOR GET GRANT HANDLER HELP IF IMPORT INSERT
  INSTALL KILL LISTEN LOAD LOCK LOOP MERGE MOVE NOTIFY OPTIMIZE PRAGMA PREPARE PURGE REASSIGN REFRESH
  REINDEX RELEASE RENAME REPAIR REPEAT REPLACE RESET RESIGNAL RESTART REVOKE ROLLBACK SAVEPOINT
  SECURITY SELECT SET SHOW SHUTDOWN SIGNAL START STOP TABLE TRUNCATE UNINSTALL UNLISTEN UNLOCK UPDATE
  USE VACUUM VALUES WHILE WITH XA
`);
const WANTS_MORE = words(', WHERE AND OR FROM JOIN BY HAVING =');
const CANNOT_BEGIN = words(', ) FROM WHERE AND OR GROUP HAVING ORDER UNION JOIN');

function parseFault(sql: string, rules: Partial<ParseRules>): Problem | null {
  try {
    parseStatements(sql, rules);
    return null;
  } catch (error) {
    return error instanceof SqlError && error.position
      ? { ...error.position, message: error.message }
      : null;
  }
}

function hsqldbFault(typed: string): Problem | null {
  const sql = expandJdbcEscapes(withQuestionMarks(typed, parametersOf(typed, 'hsqldb')));
  return SYNTAXES.every((rules) => parseFault(sql, rules)) ? parseFault(sql, {}) : null;
}

/** What is wrong in any SQL. We have no grammar of the other databases. */
function commonFault(sql: string, dialect: Dialect): Problem | null {
  const pieces = [...piecesOf(sql, dialect)];
  const fault = ({ start, end }: Span, message: string): Problem => ({ start, end, message });
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  if (first.word && !FIRST_WORDS.has(first.word))
    return fault(first, `No statement begins with ${first.word}`);
  const open: Piece[] = [];
  const isData = /^(SELECT|WITH|INSERT|UPDATE|DELETE)$/.test(first.word);
  for (const [index, piece] of pieces.entries()) {
    const previous = pieces[index - 1]?.word;
    if (piece.word === '(') open.push(piece);
    if (piece.word === ')' && !open.pop()) return fault(piece, 'This bracket closes nothing');
    const isGap = WANTS_MORE.has(previous) && CANNOT_BEGIN.has(piece.word);
    if (isGap && (isData || piece.word === ')'))
      return fault(piece, `Something is missing between ${previous} and ${piece.word}`);
  }
  // A quote that never closes swallows whatever is added.
  const swallows = [...piecesOf(`${sql.slice(last.start)} x`, dialect)].length === 1;
  if (swallows) return fault(last, 'This quote is never closed');
  if (open.length > 0) return fault(open[0], 'This bracket is never closed');
  const end = { start: sql.length, end: sql.length };
  return isData && WANTS_MORE.has(last.word)
    ? fault(end, `Something is missing after ${last.word}`)
    : null;
}

/** The first fault of each statement. One that is only unfinished at the caret has none. */
export function syntaxProblems(text: string, caret: number, dialect: Dialect): Problem[] {
  if (text.length > LONGEST_TEXT) return [];
  return splitStatements(text, dialect)
    .filter(
      ({ start, end }) => end > caret - NEAR && start < caret + NEAR && end - start < 5 * NEAR,
    )
    .flatMap(({ start, end }) => {
      const sql = text.slice(start, end);
      const fault = dialect === 'hsqldb' ? hsqldbFault(sql) : commonFault(sql, dialect);
      const isBeingTyped = caret >= end && text.slice(end, caret).trim() === '';
      if (
        !fault ||
        (isBeingTyped && fault.end >= sql.length && (fault.start >= sql.length || caret === end))
      )
        return [];
      return [
        { ...fault, start: start + fault.start, end: start + Math.min(fault.end, sql.length) },
      ];
    });
}
