// How the text of one call is divided among requests.
import { splitStatements } from '../../syntax/splitter.ts';

const ONLY_USES_DATA =
  /^(SELECT|VALUES|WITH|TABLE|INSERT|UPDATE|DELETE|MERGE|CALL|COMMIT|ROLLBACK)\b/i;
/** Besides a parameter, all that a question mark can be part of. */
const MARKS = /\?\?[()]|\?|'[^']*'|"[^"]*"|`[^`]*`|--.*|\/\/.*|\/\*[^]*?\*\//g;

export function statementsOf(sql: string): string[] {
  const spans = /;\s*\S/.test(sql) || !/^\s*\w/.test(sql) ? splitStatements(sql) : undefined;
  return spans && spans.length !== 1 ? spans.map(({ start, end }) => sql.slice(start, end)) : [sql];
}

export function countParameters(sql: string): number {
  return sql.includes('?') ? (sql.match(MARKS) ?? []).filter((mark) => mark === '?').length : 0;
}

/**
 * A server compiles all of a text before it runs any, so a statement cannot use what an earlier one
 * defines. Such a text must go in pieces; unless its syntax is wrong, when none of it should run.
 */
export async function mayGoWhole(sql: string, statements: readonly string[]): Promise<boolean> {
  if (statements.slice(0, -1).every((text) => ONLY_USES_DATA.test(text))) return true;
  const { parseStatements } = await import('../../syntax/parse.ts');
  try {
    parseStatements(sql);
    return false;
  } catch {
    return true;
  }
}
