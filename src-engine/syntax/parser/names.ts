import { fail } from '../../types/errors.ts';
import { CORE_RESERVED, RESERVED } from '../keywords.ts';
import type { Token } from '../lexer.ts';
import { MAX_NAME_LENGTH } from '../limits.ts';
import type { ColumnReference } from '../tree/expression.ts';
import type { Identifier, QualifiedName } from '../tree/names.ts';
import type { Parser } from './parser.ts';

export function isIdentifier(token: Token): boolean {
  return token.type === 'word' || token.type === 'quoted-name';
}

/** Whether the token can be a name in a place where a keyword could stand too. */
export function isName(token: Token): boolean {
  return isIdentifier(token) && !CORE_RESERVED.has(token.key);
}

/** Any word at all: for places where only an existing object's name can stand. */
export function identifier(parser: Parser): Identifier {
  if (!isIdentifier(parser.token)) parser.unexpected('a name');
  const { text, type, start, end } = parser.take();
  return { name: text, quoted: type === 'quoted-name', start, end };
}

export function simpleName(parser: Parser): Identifier {
  if (!isName(parser.token) && !(parser.rules.script && isIdentifier(parser.token))) {
    parser.unexpected('a name');
  }
  return identifier(parser);
}

/** `a.b.c`, stopping before `.*`. */
export function nameParts(parser: Parser): Identifier[] {
  const parts = [identifier(parser)];
  while (parser.is('.') && parser.peek().key !== '*') {
    parser.take();
    parts.push(identifier(parser));
  }
  return parts;
}

export function qualify(parts: Identifier[]): QualifiedName {
  if (parts.length === 1) return parts[0];
  const last = parts[parts.length - 1];
  const span = { start: parts[0].start, end: last.end };
  if (parts.length > 3) fail('42501', 'This name has too many parts', span);
  return { ...last, schema: parts.at(-2)?.name, catalog: parts.at(-3)?.name, ...span };
}

/** The name of a table that exists. It may be a reserved word. */
export function tableName(parser: Parser): QualifiedName {
  return qualify(nameParts(parser));
}

/** The name of a table that the statement reads or changes. */
export function usedTable(parser: Parser): QualifiedName {
  const name = tableName(parser);
  parser.progress?.tables.push(name);
  return name;
}

export function objectName(parser: Parser): QualifiedName {
  if (!isName(parser.token) && !parser.rules.script) parser.unexpected('a name');
  return tableName(parser);
}

/** The name of an object being made, held to the database's rules for names. */
export function newName(parser: Parser): QualifiedName {
  const name = objectName(parser);
  checkNewName(parser, name);
  return name;
}

export function newSimpleName(parser: Parser): Identifier {
  const name = simpleName(parser);
  checkNewName(parser, name);
  return name;
}

function checkNewName({ rules }: Parser, identified: Identifier): void {
  if (rules.script) return;
  const { name, quoted } = identified;
  if (name.length > MAX_NAME_LENGTH) {
    fail('42501', `A name may have at most ${MAX_NAME_LENGTH} characters`, identified);
  }
  if (quoted) return;
  if (rules.enforceNames && RESERVED.has(name)) {
    fail('42581', `${name} is a reserved word; put it in double quotes`, identified);
  }
  if (rules.regularNames && (name.startsWith('_') || name.includes('$'))) {
    fail('42581', `${name} starts with _ or holds $; put it in double quotes`, identified);
  }
}

export function columnOf(parts: Identifier[]): ColumnReference {
  return { kind: 'column', parts, start: parts[0].start, end: parts[parts.length - 1].end };
}

export function columnReference(parser: Parser): ColumnReference {
  return columnOf(nameParts(parser));
}

/** Refuses the second of two equal names. */
export function checkDistinct(names: Identifier[], sqlState: string): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name.name)) fail(sqlState, `The column ${name.name} is named twice`, name);
    seen.add(name.name);
  }
}

/** `(a, b, c)`. */
export function columnNames(parser: Parser): Identifier[] {
  const names = parser.bracketedList(simpleName);
  checkDistinct(names, '42577');
  return names;
}

export function optionalColumnNames(parser: Parser): Identifier[] | undefined {
  return parser.is('(') ? columnNames(parser) : undefined;
}

export function ifNotExists(parser: Parser): boolean {
  if (!parser.accept('IF', 'NOT')) return false;
  parser.expect('EXISTS');
  return true;
}

/** An optional CASCADE or RESTRICT. */
export function cascades(parser: Parser): boolean {
  return !parser.accept('RESTRICT') && parser.accept('CASCADE');
}
