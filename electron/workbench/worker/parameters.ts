import { piecesOf } from '../../../src-engine/syntax/pieces.ts';
import type { DialectName } from '../api.ts';

type Text = string | null;

function asNumberIfPlain(text: Text): Text | number {
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

/**
 * What the user has typed for a statement's parameters is text, which databases convert as needed.
 * But to SQLite every text is greater than any number, and MySQL's LIMIT takes only numbers.
 */
export function boundValues(
  sql: string,
  texts: readonly Text[],
  dialect: DialectName,
): readonly unknown[] {
  if (dialect === 'sqlite') return texts.map(asNumberIfPlain);
  if (dialect !== 'mysql' || texts.length === 0) return texts;
  const words = Array.from(piecesOf(sql, dialect), ({ word }) => word);
  const areCounts = words.flatMap((word, at) =>
    word === '?' ? /^(LIMIT|OFFSET)$/.test(words[at - (words[at - 1] === ',' ? 3 : 1)]) : [],
  );
  return texts.map((text, index) => (areCounts[index] ? asNumberIfPlain(text) : text));
}
