import { fail } from '../../types/errors.ts';
import type { Definition, ObjectReference, ObjectType } from '../tree/definition.ts';
import { text } from './constants.ts';
import { cascades, nameParts, newName, qualify, tableName } from './names.ts';
import type { Parser, Rule } from './parser.ts';
import { choices, type Phrases, phrases } from './phrases.ts';

export type ObjectKind = Pick<ObjectReference, 'type' | 'specific'>;

export const ROUTINE_TYPES: ObjectType[] = ['ROUTINE', 'FUNCTION', 'PROCEDURE'];

/** The words for these types of object. Those of routines may follow SPECIFIC. */
export function objectKinds(...types: ObjectType[]): Phrases<ObjectKind> {
  const table: Record<string, ObjectKind> = {};
  for (const type of types) {
    table[type] = { type };
    if (ROUTINE_TYPES.includes(type)) table[`SPECIFIC ${type}`] = { type, specific: true };
  }
  return phrases(table);
}

const DROPPABLE = objectKinds(
  ...ROUTINE_TYPES,
  'CHARACTER SET',
  'COLLATION',
  'DOMAIN',
  'INDEX',
  'ROLE',
  'SCHEMA',
  'SEQUENCE',
  'SYNONYM',
  'TABLE',
  'TRIGGER',
  'TYPE',
  'USER',
  'VIEW',
);
const WITHOUT_DROP_BEHAVIOR: ObjectType[] = ['INDEX', 'TRIGGER', 'SYNONYM'];
const COMMENTABLE = choices('TABLE', 'COLUMN', 'ROUTINE', 'SEQUENCE', 'TRIGGER');

export function objectReference(parser: Parser, kind: ObjectKind): ObjectReference {
  return { ...kind, name: tableName(parser) };
}

export function drop(parser: Parser, start: number): Definition {
  const kind = parser.expectPhrase(DROPPABLE, 'a kind of object, such as TABLE');
  const early = parser.accept('IF', 'EXISTS');
  const object = objectReference(parser, kind);
  const ifExists = early || parser.clause('IF', 'EXISTS');
  const cascade = !WITHOUT_DROP_BEHAVIOR.includes(kind.type) && cascades(parser);
  if (cascade && parser.rules.syntaxOra) parser.accept('CONSTRAINTS');
  return { kind: 'drop', object, ifExists, cascade, ...parser.span(start) };
}

/** ALTER of an object that can be renamed. `otherwise` reads any other change to it. */
export function renameOr<Other = never>(
  kind: ObjectKind,
  otherwise?: (parser: Parser, name: ObjectReference['name'], start: number) => Other,
): Rule<Definition | Other> {
  return (parser, start) => {
    const name = tableName(parser);
    if (otherwise && !parser.is('RENAME')) return otherwise(parser, name, start);
    parser.expect('RENAME', 'TO');
    return {
      kind: 'rename',
      object: { ...kind, name },
      to: newName(parser),
      ...parser.span(start),
    };
  };
}

export function comment(parser: Parser, start: number): Definition {
  const type = parser.expectPhrase(COMMENTABLE);
  const parts = nameParts(parser);
  const column = type === 'COLUMN' ? parts.pop() : undefined;
  if (parts.length === 0) fail('42501', 'Name the column with its table, as in T.C', column);
  parser.expect('IS');
  const object = { type, name: qualify(parts), column };
  return { kind: 'comment', object, text: text(parser), ...parser.span(start) };
}
