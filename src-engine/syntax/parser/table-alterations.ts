import { fail } from '../../types/errors.ts';
import type { Definition } from '../tree/definition.ts';
import type { Identifier } from '../tree/names.ts';
import type {
  ColumnAlteration,
  ColumnDefinition,
  TableAlteration,
} from '../tree/table-definition.ts';
import { columnDefinition, defaultValue, generation, statedConstraints } from './columns.ts';
import { heading, startsTableConstraint, tableConstraint } from './constraints.ts';
import {
  cascades,
  identifier,
  ifNotExists,
  newName,
  newSimpleName,
  objectName,
  tableName,
} from './names.ts';
import type { Parser, Rule } from './parser.ts';
import { phrases } from './phrases.ts';
import { ALTER_COLUMN_OPTIONS, sequenceOptions } from './sequence-options.ts';
import { periodDefinition } from './tables.ts';
import { typeName } from './type-names.ts';

function nullability(nullable: boolean): Rule<ColumnAlteration> {
  return (parser, start) => ({ kind: 'set-nullable', nullable, ...parser.span(start) });
}

function dropGenerated(what: 'GENERATED' | 'IDENTITY' | 'EXPRESSION'): Rule<ColumnAlteration> {
  return (parser, start) => ({ kind: 'drop-generated', what, ...parser.span(start) });
}

function setType(parser: Parser, start: number): ColumnAlteration {
  return { kind: 'set-type', type: typeName(parser, { isColumn: true }), ...parser.span(start) };
}

function addGeneration(parser: Parser, start: number): ColumnAlteration {
  const { token } = parser;
  const added = generation(parser);
  const span = parser.span(start);
  if (added.kind === 'sequence') return { kind: 'add-sequence', sequence: added.sequence, ...span };
  if (added.kind !== 'identity') return parser.unexpected('an identity or a sequence', token);
  return { kind: 'add-identity', options: added.options, always: added.always, ...span };
}

const COLUMN_ALTERATIONS = phrases<Rule<ColumnAlteration>>({
  'RENAME TO': (parser, start) => ({
    kind: 'rename',
    to: newSimpleName(parser),
    ...parser.span(start),
  }),
  'SET DEFAULT': (parser, start) => ({
    kind: 'set-default',
    value: defaultValue(parser),
    ...parser.span(start),
  }),
  'DROP DEFAULT': (parser, start) => ({ kind: 'drop-default', ...parser.span(start) }),
  'SET NULL': nullability(true),
  'DROP NOT NULL': nullability(true),
  'SET NOT NULL': nullability(false),
  'SET DATA TYPE': setType,
  'DROP GENERATED': dropGenerated('GENERATED'),
  'DROP IDENTITY': dropGenerated('IDENTITY'),
  'DROP EXPRESSION': dropGenerated('EXPRESSION'),
  'SET GENERATED': addGeneration,
  GENERATED: addGeneration,
});

function columnAlteration(parser: Parser, name: Identifier): ColumnAlteration {
  const { start, key } = parser.token;
  if (parser.rules.syntaxPgs && parser.accept('TYPE')) return setType(parser, start);
  const options = sequenceOptions(parser, ALTER_COLUMN_OPTIONS);
  if (parser.start !== start) return { kind: 'alter-identity', options, ...parser.span(start) };
  if (COLUMN_ALTERATIONS.next.has(key)) return parser.dispatch(COLUMN_ALTERATIONS);
  const column = columnDefinition(parser, name);
  const extra =
    column.default ?? statedConstraints(column).at(0) ?? (column.nullable ? column : undefined);
  if (extra && !parser.rules.script) {
    fail('42581', 'A new type cannot come with a default or a constraint; alter them apart', extra);
  }
  return { kind: 'redefine', column, ...parser.span(start) };
}

function alterColumn(parser: Parser, start: number): TableAlteration {
  const column = identifier(parser);
  return {
    kind: 'alter-column',
    column,
    change: columnAlteration(parser, column),
    ...parser.span(start),
  };
}

function addColumn(parser: Parser, start: number): TableAlteration {
  const head = { ifNotExists: ifNotExists(parser), column: columnDefinition(parser) };
  const before = parser.accept('BEFORE') ? identifier(parser) : undefined;
  return { kind: 'add-column', ...head, before, ...parser.span(start) };
}

function addPeriod(parser: Parser, start: number): TableAlteration {
  const period = periodDefinition(parser);
  const columns: ColumnDefinition[] = [];
  while (columns.length < 2 && parser.accept('ADD')) {
    parser.accept('COLUMN');
    columns.push(columnDefinition(parser));
  }
  return { kind: 'add-period', period, columns, ...parser.span(start) };
}

function add(parser: Parser, start: number): TableAlteration {
  if (parser.is('PERIOD', 'FOR')) return addPeriod(parser, start);
  if (!startsTableConstraint(parser)) return addColumn(parser, start);
  const constraintStart = parser.start;
  const optional =
    parser.is('CONSTRAINT', 'IF', 'NOT') && parser.accept('CONSTRAINT') && ifNotExists(parser);
  const head = optional ? { name: newName(parser), start: constraintStart } : heading(parser);
  const constraint = tableConstraint(parser, head);
  return { kind: 'add-constraint', constraint, ifNotExists: optional, ...parser.span(start) };
}

function dropColumn(parser: Parser, start: number): TableAlteration {
  const ifExists = parser.accept('IF', 'EXISTS');
  return {
    kind: 'drop-column',
    ifExists,
    column: identifier(parser),
    cascade: cascades(parser),
    ...parser.span(start),
  };
}

const ALTERATIONS = phrases<Rule<TableAlteration>>({
  ADD: add,
  'ADD COLUMN': addColumn,
  'ADD SYSTEM VERSIONING': (parser, start) => ({ kind: 'add-versioning', ...parser.span(start) }),
  ALTER: alterColumn,
  'ALTER COLUMN': alterColumn,
  DROP: dropColumn,
  'DROP COLUMN': dropColumn,
  'DROP CONSTRAINT': (parser, start) => ({
    kind: 'drop-constraint',
    ifExists: parser.accept('IF', 'EXISTS'),
    name: objectName(parser),
    cascade: cascades(parser),
    ...parser.span(start),
  }),
  'DROP PRIMARY KEY': (parser, start) => ({
    kind: 'drop-primary-key',
    cascade: cascades(parser),
    ...parser.span(start),
  }),
  'DROP PERIOD FOR': (parser, start) => ({
    kind: 'drop-period',
    name: identifier(parser),
    cascade: cascades(parser),
    ...parser.span(start),
  }),
  'DROP SYSTEM VERSIONING': (parser, start) => ({
    kind: 'drop-versioning',
    cascade: cascades(parser),
    ...parser.span(start),
  }),
});

/** Only a whole phrase counts, since a column may be named PERIOD or SYSTEM. */
function alteration(parser: Parser): TableAlteration {
  const { start } = parser;
  return (parser.acceptPhrase(ALTERATIONS) ?? parser.unexpected('ADD, ALTER, DROP or RENAME'))(
    parser,
    start,
  );
}

/** PostgreSQL's RENAME [COLUMN] a TO b. */
function renameColumn(parser: Parser): TableAlteration {
  const { start } = parser.take();
  if (!parser.rules.syntaxPgs) parser.unexpected('TO');
  parser.accept('COLUMN');
  const column = identifier(parser);
  parser.expect('TO');
  const change: ColumnAlteration = {
    kind: 'rename',
    to: newSimpleName(parser),
    ...parser.span(start),
  };
  return { kind: 'alter-column', column, change, ...parser.span(start) };
}

export function alterTable(parser: Parser, start: number): Definition {
  const ifExists = parser.accept('IF', 'EXISTS');
  const table = tableName(parser);
  if (parser.accept('RENAME', 'TO')) {
    const object = { type: 'TABLE' as const, name: table };
    return { kind: 'rename', object, ifExists, to: newName(parser), ...parser.span(start) };
  }
  const action = parser.is('RENAME') ? renameColumn(parser) : alteration(parser);
  return { kind: 'alter-table', table, ifExists, action, ...parser.span(start) };
}
