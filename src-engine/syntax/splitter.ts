import type { Span } from '../types/errors.ts';
import { blockTracker } from './splitting/blocks.ts';
import { lineEnd } from './characters.ts';
import { type Dialect, Scanner } from './splitting/scanner.ts';

export type { Dialect };

function* statements(text: string, dialect: Dialect): Generator<Span & { after: number }> {
  const scanner = new Scanner(text, dialect);
  while (scanner.next()) {
    if (scanner.atDelimiter) continue;
    if (dialect === 'mysql' && scanner.word === 'DELIMITER') {
      scanner.readDelimiterCommand();
      continue;
    }
    const { start } = scanner;
    const blocks = blockTracker(dialect);
    let end: number;
    do {
      blocks.see(scanner.word);
      end = scanner.end;
    } while (
      scanner.next() &&
      !(scanner.atDelimiter && (scanner.hasOwnDelimiter || blocks.endsAtSemicolon()))
    );
    yield { start, end, after: scanner.end };
  }
}

/**
 * The statements of a script, without their delimiters or the blanks and comments around them.
 * Only a delimiter ends a statement, and unfinished text is simply the last one.
 */
export function splitStatements(text: string, dialect: Dialect = 'hsqldb'): Span[] {
  return Array.from(statements(text, dialect), ({ start, end }) => ({ start, end }));
}

/**
 * The statement that a cursor at `offset` means: the one around it, else the one that ended
 * earlier on its line, else the next, else the last.
 */
export function statementAt(
  text: string,
  offset: number,
  dialect: Dialect = 'hsqldb',
): Span | undefined {
  let previous: Span | undefined;
  let previousAfter = 0;
  for (const { start, end, after } of statements(text, dialect)) {
    if (offset < start) {
      return previous && offset <= lineEnd(text, previousAfter) ? previous : { start, end };
    }
    if (offset < after) return { start, end };
    [previous, previousAfter] = [{ start, end }, after];
  }
  return previous;
}

export function asScript(statements: readonly string[]): string {
  return statements.map((statement) => `${statement};\n`).join('');
}
