import { fail } from '../../types/errors.ts';
import type { Identifier, QualifiedName } from '../tree/names.ts';
import type {
  CheckConstraint,
  Constraint,
  IndexColumn,
  ReferentialAction,
} from '../tree/table-definition.ts';
import {
  checkDistinct,
  columnNames,
  newName,
  optionalColumnNames,
  simpleName,
  tableName,
} from './names.ts';
import type { Parser } from './parser.ts';
import { choices } from './phrases.ts';
import { descends } from './subqueries.ts';

const ACTIONS = choices('CASCADE', 'SET NULL', 'SET DEFAULT', 'RESTRICT', 'NO ACTION');
const MATCHES = choices('SIMPLE', 'PARTIAL', 'FULL');
const TABLE_CONSTRAINT_STARTS = new Set(['CONSTRAINT', 'PRIMARY', 'UNIQUE', 'FOREIGN', 'CHECK']);

/** What all constraints begin with. */
export interface Heading {
  readonly name?: QualifiedName;
  readonly start: number;
}

export function heading(parser: Parser): Heading {
  const { start } = parser;
  return { name: parser.accept('CONSTRAINT') ? newName(parser) : undefined, start };
}

export function startsTableConstraint(parser: Parser): boolean {
  return TABLE_CONSTRAINT_STARTS.has(parser.token.key);
}

export function check(parser: Parser, head: Heading): CheckConstraint {
  parser.expect('CHECK');
  return {
    kind: 'check',
    ...head,
    condition: parser.bracketed(parser.grammar.condition),
    end: parser.end,
  };
}

export function domainCheck(parser: Parser): CheckConstraint {
  parser.inDomain = true;
  const constraint = check(parser, heading(parser));
  parser.inDomain = false;
  return constraint;
}

function references(parser: Parser, head: Heading, columns: Identifier[]): Constraint {
  parser.expect('REFERENCES');
  const table = tableName(parser);
  const referenced = optionalColumnNames(parser);
  const { token } = parser;
  const match = parser.accept('MATCH') ? parser.expectPhrase(MATCHES) : 'SIMPLE';
  if (match === 'PARTIAL')
    fail('0A501', 'MATCH PARTIAL is not supported', parser.span(token.start));
  let onDelete: ReferentialAction | undefined;
  let onUpdate: ReferentialAction | undefined;
  while (parser.accept('ON')) {
    if (!onDelete && parser.accept('DELETE')) onDelete = parser.expectPhrase(ACTIONS);
    else if (!onUpdate && parser.accept('UPDATE')) onUpdate = parser.expectPhrase(ACTIONS);
    else parser.unexpected('DELETE or UPDATE, once each');
  }
  parser.accept('NOT', 'DEFERRABLE');
  const actions = { onDelete: onDelete ?? 'NO ACTION', onUpdate: onUpdate ?? 'NO ACTION' };
  return {
    kind: 'foreign-key',
    ...head,
    columns,
    table,
    referenced,
    match,
    ...actions,
    end: parser.end,
  };
}

export function tableConstraint(parser: Parser, head = heading(parser)): Constraint {
  if (parser.is('CHECK')) return check(parser, head);
  if (parser.clause('FOREIGN', 'KEY')) return references(parser, head, columnNames(parser));
  if (parser.clause('PRIMARY', 'KEY')) {
    return { kind: 'primary-key', ...head, columns: columnNames(parser), end: parser.end };
  }
  if (!parser.accept('UNIQUE')) parser.unexpected('PRIMARY KEY, UNIQUE, FOREIGN KEY or CHECK');
  let { name } = head;
  if (
    parser.rules.syntaxMys &&
    (parser.accept('INDEX') || parser.accept('KEY')) &&
    !parser.is('(')
  ) {
    name = newName(parser);
  }
  return { kind: 'unique-key', name, columns: columnNames(parser), ...parser.span(head.start) };
}

/** The constraint on `column` that comes next, if one does. */
export function columnConstraint(parser: Parser, column: Identifier): Constraint | undefined {
  const head = heading(parser);
  const columns = [column];
  if (parser.is('CHECK')) return check(parser, head);
  if (parser.clause('FOREIGN', 'KEY') || parser.is('REFERENCES'))
    return references(parser, head, columns);
  if (parser.clause('PRIMARY', 'KEY'))
    return { kind: 'primary-key', ...head, columns, end: parser.end };
  if (parser.accept('UNIQUE')) return { kind: 'unique-key', ...head, columns, end: parser.end };
  if (parser.clause('NOT', 'NULL')) return { kind: 'not-null', ...head, column, end: parser.end };
  if (head.name && parser.is('NULL')) parser.unexpected('a constraint');
  return undefined;
}

export function indexColumns(parser: Parser): IndexColumn[] {
  const columns = parser.bracketedList(() => ({
    name: simpleName(parser),
    descending: descends(parser),
  }));
  checkDistinct(
    columns.map(({ name }) => name),
    '42577',
  );
  return columns;
}

/** MySQL's USING BTREE, which has no effect. */
export function skipIndexMethod(parser: Parser): void {
  if (parser.rules.syntaxMys && parser.accept('USING')) simpleName(parser);
}
