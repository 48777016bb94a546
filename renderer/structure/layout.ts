import type { DialectName } from '../../electron/workbench/api.ts';
import { piecesOf } from '../../src-engine/syntax/pieces.ts';
import { splitStatements } from '../../src-engine/syntax/splitter.ts';

const CLAUSE =
  /^(SELECT|FROM|WHERE|GROUP|HAVING|ORDER|UNION|EXCEPT|INTERSECT|BEGIN|REFERENCING|WHEN)$/;
const JOINING = /^(INNER|LEFT|RIGHT|FULL|CROSS|NATURAL|OUTER|JOIN)$/;
const SHORT = 72;

/** Only blanks change, so the statement means what it did. */
function brokenIntoLines(sql: string, dialect: DialectName): string {
  const pieces = [...piecesOf(sql, dialect)];
  const isTable = /^CREATE (\w+ ){0,2}TABLE /.test(sql);
  const listEnd = pieces.findIndex(({ word, depth }) => word === ')' && depth === 0);
  let indent = '';
  return pieces
    .map(({ word, depth, start, end }, at) => {
      const before = pieces[at - 1] as (typeof pieces)[number] | undefined;
      const [text, gap] = [sql.slice(start, end), sql.slice(before?.end ?? 0, start)];
      if (!before) return gap + text;
      if (before.word === 'ATOMIC') indent = '  ';
      if (word === 'END' && at === pieces.length - 1 && indent) return `\n${text}`;
      if (isTable && at <= listEnd) {
        if (at === listEnd) return `\n${text}`;
        if (word === '(' && depth === 0) return ' (';
        return (depth === 1 && (before.word === ',' || before.depth === 0) ? '\n  ' : gap) + text;
      }
      const isClause =
        (CLAUSE.test(word) && (word !== 'WHEN' || before.word === 'ROW')) ||
        (JOINING.test(word) && !JOINING.test(before.word) && pieces[at + 1]?.word !== '(');
      const breaks =
        before.word === ';' ||
        before.word === 'ATOMIC' ||
        (depth === 0 && isClause && !/^(DELETE|DISTINCT)$/.test(before.word));
      return (breaks ? `\n${indent}` : before.word === ',' && depth === 0 ? ' ' : gap) + text;
    })
    .join('');
}

/** HSQLDB keeps each definition on one line. Those that have lines, or comments, stay as they are. */
export function laidOut(script: string, dialect: DialectName): string {
  return splitStatements(script, dialect).reduceRight((text, { start, end }) => {
    const sql = script.slice(start, end);
    const stays = sql.length <= SHORT || /\n|--|\/\*/.test(sql);
    return stays ? text : text.slice(0, start) + brokenIntoLines(sql, dialect) + text.slice(end);
  }, script);
}
