import { fail } from '../../types/errors.ts';
import { BIGINT, INTEGER, type SqlType, VARCHAR } from '../../types/sql-type.ts';
import { BARE_FUNCTIONS, OPTIONALLY_BARE_FUNCTIONS } from '../keywords.ts';
import type { Expression } from '../tree/expression.ts';
import type { Identifier, TypeName } from '../tree/names.ts';
import type { ColumnDefinition, Generation } from '../tree/table-definition.ts';
import { text } from './constants.ts';
import { columnConstraint } from './constraints.ts';
import { factor } from './expressions.ts';
import { newSimpleName, objectName } from './names.ts';
import type { Parser } from './parser.ts';
import { phrases } from './phrases.ts';
import { IDENTITY_OPTIONS, sequenceOptions } from './sequence-options.ts';
import { typeName } from './type-names.ts';

type Draft = { -readonly [Field in keyof ColumnDefinition]: ColumnDefinition[Field] } & {
  /** IDENTITY and MySQL's SERIAL make the column the primary key. */
  impliesKey?: boolean;
};

const ROW_BOUNDS = phrases<Generation>({
  'ROW START': { kind: 'row-start' },
  'ROW END': { kind: 'row-end' },
});
const AFTER_BARE_DEFAULT = new Set([',', ')', ';', 'NOT', 'PRIMARY', 'UNIQUE', 'CONSTRAINT']);

function isPlainDefault(value: Expression): boolean {
  if (value.kind === 'at-zone' || value.kind === 'interval') return isPlainDefault(value.operand);
  if (value.kind !== 'call') return value.kind === 'literal' || value.kind === 'array';
  return BARE_FUNCTIONS.has(value.name.name) || OPTIONALLY_BARE_FUNCTIONS.has(value.name.name);
}

/** What follows DEFAULT. Only the syntax modes allow more than a literal or a value function. */
export function defaultValue(parser: Parser): Expression {
  const { script, syntaxOra, syntaxPgs, syntaxMss } = parser.rules;
  if (script || syntaxOra || syntaxPgs || syntaxMss) return parser.grammar.operand(parser);
  const { token } = parser;
  const value = factor(parser);
  if (value.start !== token.start || !isPlainDefault(value)) {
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

function readType(parser: Parser, column: Draft): void {
  const { syntaxMys, syntaxPgs } = parser.rules;
  const { key } = parser.token;
  if (key === 'IDENTITY') {
    column.type = shorthand(parser, INTEGER);
    column.generation = identityFrom();
    column.impliesKey = true;
  } else if ((key === 'SERIAL' && (syntaxMys || syntaxPgs)) || (key === 'BIGSERIAL' && syntaxPgs)) {
    column.type = shorthand(parser, key === 'SERIAL' && !syntaxMys ? INTEGER : BIGINT);
    column.generation = identityFrom(1n);
    column.impliesKey = key === 'SERIAL' && syntaxMys;
  } else if (key === 'ENUM' && syntaxMys) {
    column.type = shorthand(parser, VARCHAR);
    column.enumValues = parser.bracketedList(text);
  } else if (!parser.is('GENERATED', 'ALWAYS')) {
    column.type = typeName(parser, { isColumn: true });
  }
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
  if (column.generation || column.default) return false;
  if (parser.accept('GENERATED')) {
    column.generation = generation(parser);
  } else if (parser.accept('IDENTITY')) {
    column.generation = identityFrom();
    column.impliesKey = true;
  } else if (syntaxMys && parser.accept('AUTO_INCREMENT')) {
    column.generation = identityFrom(1n);
  } else {
    return (!afterConstraints || syntaxMys || syntaxPgs || script) && readDefault(parser, column);
  }
  return true;
}

function readConstraint(parser: Parser, column: Draft): boolean {
  const { token } = parser;
  const constraint = columnConstraint(parser, column.name);
  const isNull = !constraint && parser.accept('NULL');
  if (isNull || constraint?.kind === 'not-null') {
    if (column.nullable !== undefined) parser.unexpected('only one of NULL and NOT NULL', token);
    column.nullable = isNull;
  }
  if (constraint) column.constraints.push(constraint);
  return isNull || constraint !== undefined;
}

function readExtra(parser: Parser, column: Draft): boolean {
  if (parser.clause('ON', 'UPDATE')) {
    if (!parser.is('CURRENT_TIMESTAMP') && !parser.is('LOCALTIMESTAMP'))
      parser.unexpected('CURRENT_TIMESTAMP');
    column.onUpdate = factor(parser);
    return true;
  }
  if (!parser.rules.syntaxMys || !parser.accept('COMMENT')) return false;
  column.comment = text(parser);
  return true;
}

export function columnDefinition(
  parser: Parser,
  name: Identifier = newSimpleName(parser),
): ColumnDefinition {
  const draft: Draft = {
    kind: 'column-definition',
    name,
    constraints: [],
    start: name.start,
    end: name.end,
  };
  readType(parser, draft);
  readSource(parser, draft, false);
  while (
    readConstraint(parser, draft) ||
    readSource(parser, draft, true) ||
    readExtra(parser, draft)
  );
  const { impliesKey, ...column } = draft;
  const span = parser.span(name.start);
  if (!column.type && column.generation?.kind !== 'expression') {
    fail('42581', `The column ${name.name} needs a type`, span);
  }
  if (impliesKey && !column.constraints.some(({ kind }) => kind === 'primary-key')) {
    column.constraints.push({ kind: 'primary-key', columns: [name], ...span });
  }
  return { ...column, ...span };
}
