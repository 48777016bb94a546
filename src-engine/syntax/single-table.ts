import { type Dialect, Scanner } from './splitting/scanner.ts';

const MERGING = new Set(['DISTINCT', 'GROUP', 'HAVING', 'UNION', 'EXCEPT', 'INTERSECT', 'MINUS']);
const AFTER_FROM = new Set(['WHERE', 'ORDER', 'LIMIT', 'OFFSET', 'FETCH', 'FOR', 'WINDOW']);
const JOINING = new Set([',', '(', 'JOIN', 'STRAIGHT_JOIN']);

/**
 * Whether each row of a query is one row of the one table that it names. The origins of a result's
 * columns can't tell: those of a table joined to itself look the same.
 */
export function selectsFromOneTable(sql: string, dialect: Dialect): boolean {
  const scanner = new Scanner(sql, dialect);
  const opening = scanner.next() && scanner.word;
  if (opening !== 'SELECT') return false;
  let part: 'list' | 'from' | 'rest' = 'list';
  let depth = 0;
  while (scanner.next()) {
    const { word } = scanner;
    if (scanner.atDelimiter) return part !== 'list' && !scanner.next();
    if (depth === 0) {
      if (MERGING.has(word) || (part === 'from' && JOINING.has(word))) return false;
      if (part === 'list' && word === 'FROM') part = 'from';
      else if (part === 'from' && AFTER_FROM.has(word)) part = 'rest';
    }
    if (word === '(') depth++;
    if (word === ')') depth--;
  }
  return part !== 'list';
}
