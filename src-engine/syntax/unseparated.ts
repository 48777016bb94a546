import { words } from './keywords.ts';
import { type Piece, piecesOf } from './pieces.ts';
import type { Dialect } from './splitter.ts';

/** Within a statement that has one of these, any other may be a part. */
const CONTAINERS = words('TRIGGER PROCEDURE FUNCTION ROUTINE ATOMIC GRANT REVOKE EXPLAIN');
/** After these, UPDATE or COMMIT belongs to a clause. */
const IN_CLAUSE = words('ON FOR THEN KEY AS , . =');

function begins(word: string, next: string, first: string): boolean {
  switch (word) {
    case 'DELETE':
      return next === 'FROM';
    case 'INSERT':
    case 'MERGE':
      return next === 'INTO';
    case 'TRUNCATE':
      return next === 'TABLE' || next === 'SCHEMA';
    case 'ALTER':
    case 'DROP':
      return first !== 'ALTER' || /^(TABLE|VIEW|SCHEMA)$/.test(next);
    default:
      return /^(UPDATE|CREATE|COMMIT|ROLLBACK)$/.test(word);
  }
}

/**
 * HSQLDB needs no semicolon between statements. This cuts what the splitter takes for one statement
 * before each change that follows in it, so that a guard sees them all. It is not for running them.
 */
export function unseparatedParts(sql: string, dialect: Dialect): string[] {
  if (dialect !== 'hsqldb') return [sql];
  const outer: Piece[] = [];
  for (const piece of piecesOf(sql, dialect)) if (piece.depth === 0) outer.push(piece);
  const starts = [0];
  let first = outer.at(0)?.word ?? '';
  for (const [index, { word, start }] of outer.entries()) {
    if (CONTAINERS.has(word)) break;
    if (index === 0 || IN_CLAUSE.has(outer[index - 1].word)) continue;
    if (!begins(word, outer[index + 1]?.word ?? '', first)) continue;
    starts.push(start);
    first = word;
  }
  return starts.map((start, index) => sql.slice(start, starts[index + 1]));
}
