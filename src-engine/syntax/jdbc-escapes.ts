import { blankEnd, quotedEnd, wordEnd } from './characters.ts';

const REPLACEMENTS = new Map([
  ['FN', ''],
  ['OJ', ''],
  ['D', 'DATE'],
  ['T', 'TIME'],
  ['TS', 'TIMESTAMP'],
  ['CALL', 'CALL'],
  ['ESCAPE', 'ESCAPE'],
]);

/**
 * Turns JDBC's `{fn ...}`, `{d '...'}`, `{call ...}` and their kin into plain SQL, as a driver
 * does before parsing. Offsets stay as they were, except after a date or time.
 */
export function expandJdbcEscapes(sql: string): string {
  if (!sql.includes('{')) return sql;
  let expanded = '';
  let copied = 0;
  let open = 0;
  const replace = (start: number, end: number, text: string): void => {
    expanded += sql.slice(copied, start) + text.padStart(end - start);
    copied = end;
  };
  for (let at = blankEnd(sql, 0); at >= 0 && at < sql.length;) {
    let next = at + 1;
    if (sql[at] === "'" || sql[at] === '"') {
      next = quotedEnd(sql, at);
    } else if (sql.startsWith('/*', at)) {
      break;
    } else if (sql[at] === '}' && open > 0) {
      open--;
      replace(at, next, '');
    } else if (sql[at] === '{') {
      const word = skipResultMarker(sql, blankEnd(sql, next));
      const end = wordEnd(sql, word);
      const replacement = REPLACEMENTS.get(sql.slice(word, end).toUpperCase());
      if (replacement !== undefined) {
        open++;
        replace(at, (next = end), ` ${replacement}`);
      }
    }
    at = next < 0 ? next : blankEnd(sql, next);
  }
  return expanded + sql.slice(copied);
}

/** Passes the `?=` of `{?= call f()}`. */
function skipResultMarker(sql: string, start: number): number {
  if (sql[start] !== '?') return start;
  const equals = blankEnd(sql, start + 1);
  return sql[equals] === '=' ? blankEnd(sql, equals + 1) : start;
}
