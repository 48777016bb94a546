import { formatDialect, mysql, postgresql, sql as standard, sqlite } from 'sql-formatter';
import { piecesOf } from '../../src-engine/syntax/pieces.ts';
import { type Dialect, splitStatements } from '../../src-engine/syntax/splitter.ts';

const DIALECTS = { hsqldb: standard, postgres: postgresql, mysql, sqlite };

function piecesIn(sql: string, dialect: Dialect): string[] {
  return Array.from(piecesOf(sql, dialect), ({ start, end }) => sql.slice(start, end));
}

/** Null for a routine's body, and wherever more than the blanks would change. */
function formatStatement(sql: string, dialect: Dialect): string | null {
  const before = piecesIn(sql, dialect);
  if (before.includes(';')) return null;
  const numbered = dialect === 'postgres' ? (['$'] as const) : (['?'] as const);
  try {
    const formatted = formatDialect(sql, {
      dialect: DIALECTS[dialect],
      paramTypes: { positional: true, named: [':'], numbered: [...numbered] },
    });
    return piecesIn(formatted, dialect).join('\0') === before.join('\0') ? formatted : null;
  } catch {
    return null;
  }
}

/** Lays out each statement. What lies between them stays, and so does one that isn't understood. */
export function formatSql(text: string, dialect: Dialect): { text: string; skipped: number } {
  let result = '';
  let copied = 0;
  let skipped = 0;
  for (const { start, end } of splitStatements(text, dialect)) {
    const formatted = formatStatement(text.slice(start, end), dialect);
    if (formatted === null) skipped++;
    result +=
      text.slice(copied, start).replace(/^\s*;[ \t]*\n?$/, ';\n\n') +
      (formatted ?? text.slice(start, end));
    copied = end;
  }
  return { text: result + text.slice(copied), skipped };
}
