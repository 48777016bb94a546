import { fail } from '../../types/errors.ts';
import type { Identifier } from '../tree/names.ts';
import type {
  CreateTable,
  InlineIndex,
  LikeClause,
  PeriodDefinition,
  TableElement,
  TableStatement,
} from '../tree/table-definition.ts';
import { columnDefinition, statedConstraints } from './columns.ts';
import { text } from './constants.ts';
import {
  indexColumns,
  skipIndexMethod,
  startsTableConstraint,
  tableConstraint,
} from './constraints.ts';
import {
  columnNames,
  identifier,
  ifNotExists,
  isIdentifier,
  newName,
  newSimpleName,
  optionalColumnNames,
  tableName,
  usedTable,
} from './names.ts';
import type { Parser, Rule } from './parser.ts';
import { choices, phrases } from './phrases.ts';
import { queryInBrackets } from './subqueries.ts';

const COMMIT_ACTIONS = choices('DELETE', 'PRESERVE');
const LIKE_OPTIONS = phrases({
  IDENTITY: 'identity',
  DEFAULTS: 'defaults',
  GENERATED: 'generated',
} as const);
const MYSQL_TABLE_OPTIONS = choices(
  'AUTO_INCREMENT',
  'CHARACTER SET',
  'CHARSET',
  'COLLATE',
  'COMMENT',
  'DEFAULT CHARACTER SET',
  'DEFAULT CHARSET',
  'DEFAULT COLLATE',
  'ENGINE',
  'ROW_FORMAT',
);

export function periodDefinition(parser: Parser): PeriodDefinition {
  const { start } = parser;
  parser.expect('PERIOD', 'FOR');
  const name = parser.is('SYSTEM_TIME') ? identifier(parser) : newSimpleName(parser);
  const columns = columnNames(parser);
  if (columns.length !== 2) fail('42593', 'A period has two columns', parser.span(start));
  return {
    kind: 'period-definition',
    name,
    from: columns[0],
    to: columns[1],
    ...parser.span(start),
  };
}

function likeClause(parser: Parser): LikeClause {
  const { start } = parser.take();
  const table = tableName(parser);
  const options = { identity: false, defaults: false, generated: false };
  while (parser.is('INCLUDING') || parser.is('EXCLUDING')) {
    const included = parser.take().key === 'INCLUDING';
    options[parser.expectPhrase(LIKE_OPTIONS)] = included;
  }
  return { kind: 'like-table', table, ...options, ...parser.span(start) };
}

function inlineIndex(parser: Parser): InlineIndex {
  const { start } = parser.take();
  const name = parser.is('(') ? undefined : newSimpleName(parser);
  skipIndexMethod(parser);
  parser.accept('ON');
  const columns = indexColumns(parser);
  skipIndexMethod(parser);
  return { kind: 'inline-index', name, columns, ...parser.span(start) };
}

function tableElement(parser: Parser): TableElement {
  if (startsTableConstraint(parser)) return tableConstraint(parser);
  if (parser.is('LIKE')) return likeClause(parser);
  if (parser.is('PERIOD', 'FOR')) return periodDefinition(parser);
  if (parser.rules.syntaxMys && (parser.is('KEY') || parser.is('INDEX')))
    return inlineIndex(parser);
  return columnDefinition(parser);
}

/** A comma may follow the last element. */
function tableElements(parser: Parser): TableElement[] {
  const { start } = parser;
  parser.expect('(');
  const elements: TableElement[] = [];
  while (!parser.is(')')) {
    elements.push(tableElement(parser));
    if (!parser.accept(',')) break;
  }
  parser.expect(')');
  if (!elements.some(({ kind }) => kind === 'column-definition' || kind === 'like-table')) {
    fail('42591', 'A table needs at least one column', parser.span(start));
  }
  if (!elements.some(({ kind }) => kind === 'primary-key')) return elements;
  // The table's own primary key takes the place of one that IDENTITY implies.
  return elements.map((element) =>
    element.kind === 'column-definition'
      ? { ...element, constraints: statedConstraints(element) }
      : element,
  );
}

function asQuery(parser: Parser, columns: Identifier[] | undefined): CreateTable['as'] {
  parser.expect('AS');
  const query = queryInBrackets(parser);
  parser.expect('WITH');
  const withData = !parser.accept('NO');
  parser.expect('DATA');
  return { columns, query, withData };
}

function contents(parser: Parser): Pick<CreateTable, 'elements' | 'as'> {
  const hasOnlyNames = isIdentifier(parser.peek()) && [',', ')'].includes(parser.peek(2).key);
  if (parser.is('AS') || (parser.is('(') && hasOnlyNames)) {
    return { elements: [], as: asQuery(parser, optionalColumnNames(parser)) };
  }
  const elements = tableElements(parser);
  return { elements, as: parser.is('AS') ? asQuery(parser, undefined) : undefined };
}

/** Of MySQL's options only the comment has an effect. */
function mysqlComment(parser: Parser): string | undefined {
  let comment: string | undefined;
  for (let option; (option = parser.acceptPhrase(MYSQL_TABLE_OPTIONS)); parser.accept(',')) {
    parser.accept('=');
    if (option === 'COMMENT') comment = text(parser);
    else if (parser.token.type === 'number' || parser.token.type === 'text') parser.take();
    else identifier(parser);
  }
  return comment;
}

function createTable(kind: Pick<CreateTable, 'storage' | 'temporary'>): Rule<CreateTable> {
  return (parser, start) => {
    const head = {
      ifNotExists: ifNotExists(parser),
      name: newName(parser),
      ...kind,
      ...contents(parser),
    };
    const systemVersioning =
      parser.is('WITH', 'SYSTEM') && parser.clause('WITH', 'SYSTEM', 'VERSIONING');
    let onCommit: CreateTable['onCommit'];
    if (kind.temporary && parser.clause('ON', 'COMMIT')) {
      onCommit = parser.expectPhrase(COMMIT_ACTIONS);
      parser.expect('ROWS');
    }
    const comment = parser.rules.syntaxMys ? mysqlComment(parser) : undefined;
    return {
      kind: 'create-table',
      ...head,
      systemVersioning,
      onCommit,
      comment,
      ...parser.span(start),
    };
  };
}

function createIndex(unique: boolean): Rule<TableStatement> {
  return (parser, start) => {
    const head = { ifNotExists: ifNotExists(parser), name: newName(parser), unique };
    skipIndexMethod(parser);
    parser.expect('ON');
    const table = usedTable(parser);
    if (parser.progress) parser.progress.index = head.name;
    const columns = indexColumns(parser);
    skipIndexMethod(parser);
    if (parser.rules.syntaxMys && parser.accept('COMMENT')) text(parser);
    return { kind: 'create-index', ...head, table, columns, ...parser.span(start) };
  };
}

const globalTemporary = createTable({ temporary: 'GLOBAL' });

export const TABLE_DEFINITIONS: Record<string, Rule<TableStatement>> = {
  'CREATE TABLE': createTable({}),
  'CREATE MEMORY TABLE': createTable({ storage: 'MEMORY' }),
  'CREATE CACHED TABLE': createTable({ storage: 'CACHED' }),
  'CREATE TEXT TABLE': createTable({ storage: 'TEXT' }),
  'CREATE TEMP TABLE': globalTemporary,
  'CREATE TEMPORARY TABLE': globalTemporary,
  'CREATE GLOBAL TEMPORARY TABLE': globalTemporary,
  'CREATE GLOBAL TEMPORARY MEMORY TABLE': globalTemporary,
  'DECLARE LOCAL TEMPORARY TABLE': createTable({ temporary: 'LOCAL' }),
  'CREATE INDEX': createIndex(false),
  'CREATE UNIQUE INDEX': createIndex(true),
};
