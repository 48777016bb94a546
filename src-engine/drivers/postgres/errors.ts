import { DatabaseError } from 'pg';
import { type Span, SqlError } from '../../types/errors.ts';
import { lostConnection } from '../network/route.ts';

/** The server counts code points from 1. */
function spanAt(sql: string, position: number): Span {
  let start = 0;
  for (let count = 1; count < position; count++)
    start += (sql.codePointAt(start) ?? 0) > 0xffff ? 2 : 1;
  return { start, end: start + (/^[\p{L}\d_]+/u.exec(sql.slice(start))?.[0].length ?? 1) };
}

/** `sql` is what was sent, when the fault's place in it is of use. */
export function errorOf(error: unknown, sql?: string): SqlError {
  if (error instanceof SqlError) return error;
  if (!(error instanceof DatabaseError)) return lostConnection(error);
  const { code = 'XX000', message, detail, hint, where, position } = error;
  const text = [message, detail, hint, where?.startsWith('COPY') && where]
    .filter(Boolean)
    .join('\n');
  return new SqlError(code, text, sql && position ? spanAt(sql, Number(position)) : undefined);
}
