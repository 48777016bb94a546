import { fail } from '../../types/errors.ts';
import type { AlterView, Definition, DomainAlteration } from '../tree/definition.ts';
import type { QualifiedName } from '../tree/names.ts';
import type { Statement } from '../tree/statement.ts';
import type { CheckConstraint } from '../tree/table-definition.ts';
import { defaultValue } from './columns.ts';
import { textInAnyQuotes } from './constants.ts';
import { domainCheck, indexColumns } from './constraints.ts';
import {
  columnNames,
  ifNotExists,
  newName,
  objectName,
  optionalColumnNames,
  simpleName,
  tableName,
} from './names.ts';
import { comment, drop, renameOr } from './objects.ts';
import type { Parser, Rule } from './parser.ts';
import { phrases } from './phrases.ts';
import { ALTER_OPTIONS, CREATE_OPTIONS, sequenceOptions } from './sequence-options.ts';
import { alterTable } from './table-alterations.ts';
import { joinAsQuery } from './table-references.ts';
import { setTable, truncate } from './table-settings.ts';
import { TABLE_DEFINITIONS } from './tables.ts';
import { typeName } from './type-names.ts';

export const PADDINGS = phrases({ 'NO PAD': false, 'PAD SPACE': true });
const NOT_SCHEMA_ELEMENTS = new Set(['SCHEMA', 'USER', 'UNIQUE']);
const CHECK_OPTIONS = phrases<AlterView['checkOption']>({
  'CHECK OPTION': 'CASCADED',
  'CASCADED CHECK OPTION': 'CASCADED',
  'LOCAL CHECK OPTION': 'LOCAL',
});

/** The two spellings of a CREATE that Oracle's syntax lets replace an object. */
export function replaceable<Result>(
  words: string,
  rule: (parser: Parser, start: number, orReplace: boolean) => Result,
): Record<string, Rule<Result>> {
  return {
    [`CREATE ${words}`]: (parser, start) => rule(parser, start, false),
    [`CREATE OR REPLACE ${words}`]: (parser, start) => {
      if (!parser.rules.syntaxOra)
        fail('42581', 'OR REPLACE needs sql.syntax_ora', parser.span(start));
      return rule(parser, start, true);
    },
  };
}

function createSchema(parser: Parser, start: number): Definition {
  const optional = ifNotExists(parser);
  const stated = parser.is('AUTHORIZATION') ? undefined : newName(parser);
  const owner = parser.accept('AUTHORIZATION') ? simpleName(parser) : undefined;
  const name = stated ?? owner ?? parser.unexpected('a name');
  const characterSet = parser.clause('DEFAULT', 'CHARACTER', 'SET')
    ? objectName(parser)
    : undefined;
  const elements: Statement[] = [];
  while (parser.is('CREATE') || parser.is('GRANT')) {
    if (parser.is('CREATE') && NOT_SCHEMA_ELEMENTS.has(parser.peek().key)) {
      parser.unexpected('a semicolon before this CREATE', parser.peek());
    }
    elements.push(parser.grammar.statement(parser));
  }
  if (!parser.atEnd && !parser.is(';') && !parser.rules.script)
    parser.unexpected('CREATE, GRANT or ;');
  return {
    kind: 'create-schema',
    name,
    ifNotExists: optional,
    owner,
    characterSet,
    elements,
    ...parser.span(start),
  };
}

function view(parser: Parser): Pick<AlterView, 'columns' | 'query' | 'checkOption'> {
  const columns = optionalColumnNames(parser);
  parser.expect('AS');
  const query = joinAsQuery(parser) ?? parser.grammar.query(parser);
  return {
    columns,
    query,
    checkOption: parser.accept('WITH') ? parser.expectPhrase(CHECK_OPTIONS) : undefined,
  };
}

function createView(parser: Parser, start: number, orReplace: boolean): Definition {
  const head = { orReplace, ifNotExists: ifNotExists(parser), name: newName(parser) };
  return { kind: 'create-view', ...head, ...view(parser), ...parser.span(start) };
}

function createSequence(parser: Parser, start: number): Definition {
  const head = { ifNotExists: ifNotExists(parser), name: newName(parser) };
  return {
    kind: 'create-sequence',
    ...head,
    options: sequenceOptions(parser, CREATE_OPTIONS),
    ...parser.span(start),
  };
}

function createDomain(parser: Parser, start: number): Definition {
  const head = { ifNotExists: ifNotExists(parser), name: newName(parser) };
  parser.accept('AS');
  const type = typeName(parser, { isColumn: true });
  const value = parser.accept('DEFAULT') ? defaultValue(parser) : undefined;
  const constraints: CheckConstraint[] = [];
  while (parser.is('CONSTRAINT') || parser.is('CHECK')) constraints.push(domainCheck(parser));
  return {
    kind: 'create-domain',
    ...head,
    type,
    default: value,
    constraints,
    ...parser.span(start),
  };
}

function createType(parser: Parser, start: number, orReplace: boolean): Definition {
  const head = { orReplace, ifNotExists: ifNotExists(parser), name: newName(parser) };
  parser.expect('AS');
  const type = typeName(parser, { isColumn: true });
  parser.accept('FINAL');
  return { kind: 'create-type', ...head, type, ...parser.span(start) };
}

function nameAfter(word: string, parser: Parser): QualifiedName {
  parser.expect(word);
  return tableName(parser);
}

function createCollation(parser: Parser, start: number): Definition {
  return {
    kind: 'create-collation',
    name: newName(parser),
    characterSet: nameAfter('FOR', parser),
    source: nameAfter('FROM', parser),
    padSpace: parser.acceptPhrase(PADDINGS),
    ...parser.span(start),
  };
}

function createCharacterSet(parser: Parser, start: number): Definition {
  const name = newName(parser);
  parser.accept('AS');
  const source = nameAfter('GET', parser);
  parser.clause('COLLATION', 'FROM', 'DEFAULT');
  const collation = parser.accept('COLLATE') ? objectName(parser) : undefined;
  return { kind: 'create-character-set', name, source, collation, ...parser.span(start) };
}

function createSynonym(parser: Parser, start: number, orReplace: boolean): Definition {
  return {
    kind: 'create-synonym',
    name: newName(parser),
    orReplace,
    target: nameAfter('FOR', parser),
    ...parser.span(start),
  };
}

function createAlias(parser: Parser, start: number): Definition {
  if (!parser.rules.script) {
    fail('0A501', 'CREATE ALIAS is read only from old database files', parser.span(start));
  }
  const name = tableName(parser);
  parser.expect('FOR');
  return { kind: 'create-alias', name, method: textInAnyQuotes(parser), ...parser.span(start) };
}

const DOMAIN_ALTERATIONS = phrases<Rule<DomainAlteration>>({
  'SET DEFAULT': (parser, start) => ({
    kind: 'set-default',
    value: defaultValue(parser),
    ...parser.span(start),
  }),
  'DROP DEFAULT': (parser, start) => ({ kind: 'drop-default', ...parser.span(start) }),
  ADD: (parser, start) => ({
    kind: 'add-constraint',
    constraint: domainCheck(parser),
    ...parser.span(start),
  }),
  'DROP CONSTRAINT': (parser, start) => ({
    kind: 'drop-constraint',
    name: objectName(parser),
    ...parser.span(start),
  }),
});

type Alteration = (parser: Parser, name: QualifiedName, start: number) => Definition;

const alterIndex: Alteration = (parser, name, start) => {
  parser.accept('AS');
  return { kind: 'alter-index', name, columns: indexColumns(parser), ...parser.span(start) };
};

const alterConstraint: Alteration = (parser, name, start) => {
  parser.expect('INDEX', 'ADD');
  return { kind: 'alter-constraint', name, columns: columnNames(parser), ...parser.span(start) };
};

const alterSequence: Alteration = (parser, name, start) => {
  return {
    kind: 'alter-sequence',
    name,
    options: sequenceOptions(parser, ALTER_OPTIONS),
    ...parser.span(start),
  };
};

const alterDomain: Alteration = (parser, name, start) => {
  return {
    kind: 'alter-domain',
    name,
    action: parser.dispatch(DOMAIN_ALTERATIONS),
    ...parser.span(start),
  };
};

const alterView: Alteration = (parser, name, start) => {
  return { kind: 'alter-view', name, ...view(parser), ...parser.span(start) };
};

export const DEFINITIONS: Record<string, Rule<Definition>> = {
  ...TABLE_DEFINITIONS,
  ...replaceable('VIEW', createView),
  ...replaceable('TYPE', createType),
  ...replaceable('SYNONYM', createSynonym),
  'CREATE ALIAS': createAlias,
  'CREATE CHARACTER SET': createCharacterSet,
  'CREATE COLLATION': createCollation,
  'CREATE DOMAIN': createDomain,
  'CREATE SCHEMA': createSchema,
  'CREATE SEQUENCE': createSequence,

  'ALTER CATALOG': renameOr({ type: 'CATALOG' }),
  'ALTER CONSTRAINT': renameOr({ type: 'CONSTRAINT' }, alterConstraint),
  'ALTER DOMAIN': renameOr({ type: 'DOMAIN' }, alterDomain),
  'ALTER INDEX': renameOr({ type: 'INDEX' }, alterIndex),
  'ALTER ROUTINE': renameOr({ type: 'ROUTINE' }),
  'ALTER SCHEMA': renameOr({ type: 'SCHEMA' }),
  'ALTER SEQUENCE': renameOr({ type: 'SEQUENCE' }, alterSequence),
  'ALTER TABLE': alterTable,
  'ALTER VIEW': renameOr({ type: 'VIEW' }, alterView),
  'COMMENT ON': comment,
  DROP: drop,
  'SET TABLE': setTable,
  'TRUNCATE SCHEMA': truncate('SCHEMA'),
  'TRUNCATE TABLE': truncate('TABLE'),
};
