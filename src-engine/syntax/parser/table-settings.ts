import type { Expression } from '../tree/expression.ts';
import type { SetTable, TableSetting, Truncate } from '../tree/table-definition.ts';
import { integer, text, textInAnyQuotes, truth } from './constants.ts';
import { factor } from './expressions.ts';
import { columnNames, tableName } from './names.ts';
import type { Parser, Rule } from './parser.ts';
import { phrases } from './phrases.ts';

const SETTINGS = phrases<Rule<TableSetting>>({
  'READ ONLY': () => ({ kind: 'read-only', readOnly: true }),
  'READ WRITE': () => ({ kind: 'read-only', readOnly: false }),
  READONLY: (parser) => ({ kind: 'read-only', readOnly: truth(parser) }),
  'TYPE MEMORY': () => ({ kind: 'storage', storage: 'MEMORY' }),
  'TYPE CACHED': () => ({ kind: 'storage', storage: 'CACHED' }),
  SOURCE: (parser) => ({
    kind: 'source',
    source: textInAnyQuotes(parser),
    descending: parser.accept('DESC'),
  }),
  'SOURCE HEADER': (parser) => ({ kind: 'source-header', header: textInAnyQuotes(parser) }),
  'SOURCE ON': () => ({ kind: 'source-connected', connected: true }),
  'SOURCE OFF': () => ({ kind: 'source-connected', connected: false }),
  INDEX: (parser) => ({ kind: 'index-roots', roots: text(parser) }),
  'CLUSTERED ON': (parser) => ({ kind: 'clustered', columns: columnNames(parser) }),
  'NEW SPACE': () => ({ kind: 'space' }),
  SPACE: (parser) => ({ kind: 'space', space: integer(parser) }),
});

export function setTable(parser: Parser, start: number): SetTable {
  return {
    kind: 'set-table',
    table: tableName(parser),
    setting: parser.dispatch(SETTINGS),
    ...parser.span(start),
  };
}

/** A TIMESTAMP literal or CURRENT_TIMESTAMP. */
export function moment(parser: Parser): Expression {
  const isLiteral = parser.is('TIMESTAMP') && parser.peek().type === 'text';
  if (!isLiteral && !parser.is('CURRENT_TIMESTAMP')) parser.unexpected('a timestamp');
  return factor(parser);
}

export function truncate(target: Truncate['target']): Rule<Truncate> {
  return (parser, start) => {
    const name = tableName(parser);
    const restartIdentity =
      !parser.clause('CONTINUE', 'IDENTITY') && parser.clause('RESTART', 'IDENTITY');
    const versioningTo =
      target === 'TABLE' && parser.clause('VERSIONING', 'TO') ? moment(parser) : undefined;
    const commit = parser.clause('AND', 'COMMIT');
    if (target === 'SCHEMA' && !commit) parser.unexpected('AND COMMIT');
    const noCheck = commit && parser.clause('NO', 'CHECK');
    return {
      kind: 'truncate',
      target,
      name,
      restartIdentity,
      versioningTo,
      commit,
      noCheck,
      ...parser.span(start),
    };
  };
}
