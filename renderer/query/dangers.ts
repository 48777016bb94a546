import { words } from '../../src-engine/syntax/keywords.ts';
import { type Piece, piecesOf } from '../../src-engine/syntax/pieces.ts';
import type { Dialect } from '../../src-engine/syntax/splitter.ts';
import { unseparatedParts } from '../../src-engine/syntax/unseparated.ts';

/** What ALTER may drop without losing anything that is stored. */
const ATTRIBUTES = words('DEFAULT NOT GENERATED IDENTITY EXPRESSION');

/** Whether the change that begins at `index` has no WHERE of its own. */
function lacksWhere(pieces: readonly Piece[], index: number): boolean {
  const { depth } = pieces[index];
  const next = pieces
    .slice(index)
    .find((piece) => piece.depth < depth || (piece.depth === depth && piece.word === 'WHERE'));
  return next?.word !== 'WHERE';
}

function dangerOfPart(sql: string, dialect: Dialect): string | null {
  const first = piecesOf(sql, dialect).next().value?.word ?? '';
  if (first === 'DROP') return 'What is dropped cannot be brought back.';
  if (first === 'TRUNCATE') return 'This deletes every row.';
  if (!/^(UPDATE|DELETE|WITH|ALTER|EXPLAIN)$/.test(first)) return null;
  const pieces = [...piecesOf(sql, dialect)];
  if (first === 'ALTER') {
    const drops = pieces.some(
      ({ word }, index) => word === 'DROP' && !ATTRIBUTES.has(pieces[index + 1]?.word),
    );
    return drops ? 'What is dropped cannot be brought back.' : null;
  }
  if (first === 'EXPLAIN' && !pieces.some(({ word }) => word === 'ANALYZE')) return null;
  const change = pieces.find(
    ({ word }, index) =>
      (word === 'UPDATE' || word === 'DELETE') &&
      !/^(FOR|DO|KEY|THEN)$/.test(pieces[index - 1]?.word) &&
      lacksWhere(pieces, index),
  );
  if (!change) return null;
  return `There is no WHERE, so this ${change.word === 'UPDATE' ? 'changes' : 'deletes'} every row.`;
}

export interface Danger {
  readonly sql: string;
  readonly reason: string;
}

/** What in one statement should be confirmed before it runs. */
export function dangersOf(statement: string, dialect: Dialect): Danger[] {
  if (!/UPDATE|DELETE|DROP|TRUNCATE/i.test(statement)) return [];
  return unseparatedParts(statement, dialect).flatMap((sql) => {
    const reason = dangerOfPart(sql, dialect);
    return reason ? [{ sql: sql.trim(), reason }] : [];
  });
}
