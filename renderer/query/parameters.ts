import { words } from '../../src-engine/syntax/keywords.ts';
import { piecesOf } from '../../src-engine/syntax/pieces.ts';
import type { Dialect } from '../../src-engine/syntax/splitter.ts';
import type { Span } from '../../src-engine/types/errors.ts';

export interface Parameter extends Span {
  /** Such as `:city` or `$1`. Null for a `?`. */
  readonly name: string | null;
}

/** A definition's colons and dollars belong to its own body. */
const WITH_PARAMETERS = words(
  '( { SELECT WITH VALUES INSERT UPDATE DELETE MERGE REPLACE CALL EXPLAIN',
);

/** The `?`, `:name` and, where the database has them, `$1` of one statement, in order. */
export function parametersOf(sql: string, dialect: Dialect): Parameter[] {
  if (!/[?:$]/.test(sql) || !WITH_PARAMETERS.has(piecesOf(sql, dialect).next().value?.word ?? ''))
    return [];
  const found: Parameter[] = [];
  let squareDepth = 0;
  let previous = '';
  for (const { word, start, end } of piecesOf(sql, dialect)) {
    const ahead = sql.slice(start, start + 130);
    const followsOperand = /['")\]]$|^\d/.test(previous);
    if (word === '[') squareDepth++;
    else if (word === ']') squareDepth--;
    else if (word === '?') {
      // PostgreSQL's operators on JSON.
      const isOperator =
        dialect === 'postgres' &&
        (sql[start - 1] === '?' || followsOperand || /^\?([?&]|\|(?!\|)|\s*')/.test(ahead));
      if (!isOperator) found.push({ start, end, name: null });
    } else if (!followsOperand) {
      const isFree = squareDepth === 0 && !/[\p{L}\d_:]/u.test(sql[start - 1] ?? '');
      const name =
        (isFree && /^:[\p{L}_][\p{L}\d_]*/u.exec(ahead)?.[0]) ||
        (dialect === 'postgres' && /^\$\d+/.exec(ahead)?.[0]);
      if (name) found.push({ start, end: start + name.length, name });
    }
    previous = sql.slice(start, end);
  }
  return found;
}

/** The text with a `?` for each parameter. Everything else keeps its offset. */
export function withQuestionMarks(sql: string, parameters: readonly Span[]): string {
  const parts = parameters.map(
    ({ start, end }, index) =>
      sql.slice(parameters[index - 1]?.end ?? 0, start) + '?'.padEnd(end - start),
  );
  return parts.join('') + sql.slice(parameters.at(-1)?.end ?? 0);
}
