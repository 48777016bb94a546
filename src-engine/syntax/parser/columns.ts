import { BIGINT, INTEGER, type SqlType, VARCHAR } from '../../types/sql-type.ts';
import { BARE_FUNCTIONS, OPTIONALLY_BARE_FUNCTIONS } from '../keywords.ts';
import type { Expression } from '../tree/expression.ts';
import type { Identifier, TypeName } from '../tree/names.ts';
import type { ColumnDefinition, Constraint, Generation } from '../tree/table-definition.ts';
import { text } from './constants.ts';
import { columnConstraint } from './constraints.ts';
import { factor } from './expressions.ts';
import { newSimpleName, objectName } from './names.ts';
import type { Parser } from './parser.ts';
import { phrases } from './phrases.ts';
import { IDENTITY_OPTIONS, sequenceOptions } from './sequence-options.ts';
import { typeName } from './type-names.ts';

type Draft = { -readonly [Field in keyof ColumnDefinition]?: ColumnDefinition[Field] } & {
  name: Identifier;
  constraints: Constraint[];
  /** IDENTITY and MySQL's SERIAL make the column the primary key. */
  impliesKey?: boolean;
};

const ROW_BOUNDS = phrases<Generation>({
  'ROW START': { kind: 'row-start' },
  'ROW END': { kind: 'row-end' },
});
const AFTER_BARE_DEFAULT = new Set([',', ')', ';', 'NOT', 'PRIMARY', 'UNIQUE', 'CONSTRAINT']);

function isPlainDefault(value: Expression): boolean {
  if (value.kind === 'at-zone') return isPlainDefault(value.operand);
  if (value.kind !== 'call') return value.kind === 'literal' || value.kind === 'array';
  return BARE_FUNCTIONS.has(value.name.name) || OPTIONALLY_BARE_FUNCTIONS.has(value.name.name);
}

/** What follows DEFAULT. Only the syntax modes allow more than a literal or a value function. */
export function defaultValue(parser: Parser): Expression {
  const { script, syntaxOra, syntaxPgs, syntaxMss } = parser.rules;
  if (script || syntaxOra) return parser.grammar.operand(parser);
  const { token } = parser;
  const value = factor(parser);
  const isPlain = value.start === token.start && isPlainDefault(value);
  const isBracketed = token.key === '(' && (syntaxPgs || syntaxMss);
  if (!isPlain && !isBracketed && !(syntaxPgs && value.kind === 'sequence-value')) {
    parser.unexpected('a literal, or a function such as CURRENT_DATE', token);
  }
  return value;
}

/** What follows GENERATED. */
export function generation(parser: Parser): Generation {
  const always = !parser.clause('BY', 'DEFAULT');
  if (always) parser.expect('ALWAYS');
  parser.expect('AS');
  if (!always && parser.accept('SEQUENCE'))
    return { kind: 'sequence', sequence: objectName(parser) };
  if (always && parser.is('('))
    return { kind: 'expression', expression: parser.bracketed(parser.grammar.value) };
  if (always && parser.is('ROW')) return parser.expectPhrase(ROW_BOUNDS);
  parser.expect('IDENTITY');
  const options = parser.is('(')
    ? parser.bracketed(() => sequenceOptions(parser, IDENTITY_OPTIONS))
    : {};
  return { kind: 'identity', always, options };
}

function identityFrom(start?: bigint): Generation {
  return { kind: 'identity', always: false, options: start === undefined ? {} : { start } };
}

/** A word that stands for a type and more. */
function shorthand(parser: Parser, type: SqlType): TypeName {
  const { start, end } = parser.take();
  return { kind: 'built-in', type, start, end };
}

function readType(parser: Parser, column: Draft): TypeName {
  const { syntaxMys, syntaxPgs } = parser.rules;
  const { key } = parser.token;
  if (key === 'IDENTITY') {
    column.generation = identityFrom();
    column.impliesKey = true;
    return shorthand(parser, INTEGER);
  }
  if ((key === 'SERIAL' && (syntaxMys || syntaxPgs)) || (key === 'BIGSERIAL' && syntaxPgs)) {
    column.generation = identityFrom(1n);
    column.impliesKey = key === 'SERIAL' && syntaxMys;
    return shorthand(parser, key === 'SERIAL' && !syntaxMys ? INTEGER : BIGINT);
  }
  if (key === 'ENUM' && syntaxMys) {
    const type = shorthand(parser, VARCHAR);
    column.enumValues = parser.bracketedList(text);
    return type;
  }
  if (parser.is('GENERATED', 'ALWAYS') || parser.is('GENERATED', 'BY')) parser.unexpected('a type');
  return typeName(parser, { isColumn: true });
}

function readDefault(parser: Parser, column: Draft): boolean {
  const { syntaxDb2, syntaxPgs } = parser.rules;
  const { start } = parser;
  if (!parser.accept('DEFAULT') && !(syntaxDb2 && parser.accept('WITH', 'DEFAULT'))) return false;
  if (syntaxDb2 && (parser.atEnd || AFTER_BARE_DEFAULT.has(parser.token.key))) {
    column.default = { kind: 'default', ...parser.span(start) };
    return true;
  }
  const value = defaultValue(parser);
  if (syntaxPgs && value.kind === 'sequence-value' && value.which === 'NEXT') {
    column.generation = { kind: 'sequence', sequence: value.sequence };
  } else {
    column.default = value;
  }
  return true;
}

/** Reads where the column's value comes from, if that comes next and has not been said. */
function readSource(parser: Parser, column: Draft, afterConstraints: boolean): boolean {
  const { syntaxMys, syntaxPgs, script } = parser.rules;
  const { token } = parser;
  if (column.generation) return false;
  if (parser.accept('GENERATED')) {
    column.generation = generation(parser);
    if (afterConstraints && column.generation.kind !== 'identity') {
      parser.unexpected('this clause straight after the type', token);
    }
  } else if (parser.accept('IDENTITY')) {
    column.generation = identityFrom();
    column.impliesKey = true;
  } else if (syntaxMys && parser.accept('AUTO_INCREMENT')) {
    column.generation = identityFrom(1n);
  } else {
    const isAllowed = !afterConstraints || syntaxMys || syntaxPgs || script;
    return isAllowed && !column.default && readDefault(parser, column);
  }
  return true;
}

function hasKey(column: Draft): boolean {
  return column.constraints.some(({ kind }) => kind === 'primary-key');
}

function readConstraint(parser: Parser, column: Draft): boolean {
  const { token } = parser;
  const constraint = columnConstraint(parser, column.name);
  const isNull = !constraint && parser.accept('NULL');
  if (isNull || constraint?.kind === 'not-null') {
    if (column.nullable !== undefined) parser.unexpected('only one of NULL and NOT NULL', token);
    column.nullable = isNull;
  }
  if (constraint?.kind === 'primary-key' && hasKey(column))
    parser.unexpected('one PRIMARY KEY', token);
  if (constraint) column.constraints.push(constraint);
  return isNull || constraint !== undefined;
}

function readExtra(parser: Parser, column: Draft): boolean {
  const { syntaxMys, script } = parser.rules;
  const mayUpdate = !column.onUpdate && (column.constraints.length === 0 || syntaxMys || script);
  if (mayUpdate && parser.clause('ON', 'UPDATE')) {
    if (!parser.is('CURRENT_TIMESTAMP') && !parser.is('LOCALTIMESTAMP'))
      parser.unexpected('CURRENT_TIMESTAMP');
    column.onUpdate = factor(parser);
    return true;
  }
  if (!syntaxMys || !parser.accept('COMMENT')) return false;
  column.comment = text(parser);
  return true;
}

/** A primary key that is only implied has the span of the whole column. */
export function columnDefinition(
  parser: Parser,
  name: Identifier = newSimpleName(parser),
): ColumnDefinition {
  const draft: Draft = { name, constraints: [] };
  const type = readType(parser, draft);
  readSource(parser, draft, false);
  while (
    readConstraint(parser, draft) ||
    readSource(parser, draft, true) ||
    readExtra(parser, draft)
  );
  const { impliesKey, ...column } = draft;
  const span = parser.span(name.start);
  if (impliesKey && !hasKey(draft))
    column.constraints.push({ kind: 'primary-key', columns: [name], ...span });
  return { kind: 'column-definition', ...column, type, ...span };
}

/** The constraints that were written on the column, not implied. */
export function statedConstraints(column: ColumnDefinition): Constraint[] {
  return column.constraints.filter(({ start }) => start !== column.start);
}

/** A name and a type, in a routine's table. */
export function plainColumn(parser: Parser): ColumnDefinition {
  const name = newSimpleName(parser);
  const type = typeName(parser, { isColumn: true });
  return { kind: 'column-definition', name, type, constraints: [], ...parser.span(name.start) };
}
