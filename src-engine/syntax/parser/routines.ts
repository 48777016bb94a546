import { RESERVED } from '../keywords.ts';
import type { Definition } from '../tree/definition.ts';
import type { QualifiedName } from '../tree/names.ts';
import type {
  CreateRoutine,
  RoutineBody,
  RoutineCharacteristics,
  RoutineDefinition,
  RoutineParameter,
} from '../tree/procedural.ts';

import { plainColumn } from './columns.ts';
import { integer, text } from './constants.ts';
import { replaceable } from './definitions.ts';
import { newName, newSimpleName } from './names.ts';
import { renameOr } from './objects.ts';
import type { Parser, Rule } from './parser.ts';
import { choices, phrases } from './phrases.ts';
import { proceduralStatement } from './procedural.ts';
import { createTrigger } from './triggers.ts';
import { typeName } from './type-names.ts';

const MODES = choices('IN', 'OUT', 'INOUT');

const CHARACTERISTICS = phrases<RoutineCharacteristics | Rule<RoutineCharacteristics>>({
  'LANGUAGE SQL': { language: 'SQL' },
  'LANGUAGE JAVA': { language: 'JAVA' },
  'PARAMETER STYLE SQL': { parameterStyle: 'SQL' },
  'PARAMETER STYLE JAVA': { parameterStyle: 'JAVA' },
  SPECIFIC: (parser) => ({ specificName: newName(parser) }),
  DETERMINISTIC: { deterministic: true },
  'NOT DETERMINISTIC': { deterministic: false },
  'NO SQL': { dataAccess: 'NO SQL' },
  'CONTAINS SQL': { dataAccess: 'CONTAINS SQL' },
  'READS SQL DATA': { dataAccess: 'READS SQL DATA' },
  'MODIFIES SQL DATA': { dataAccess: 'MODIFIES SQL DATA' },
  'RETURNS NULL ON NULL INPUT': { calledOnNull: false },
  'CALLED ON NULL INPUT': { calledOnNull: true },
  'DYNAMIC RESULT SETS': (parser) => ({ dynamicResultSets: integer(parser) }),
  'NEW SAVEPOINT LEVEL': { newSavepointLevel: true },
});

function characteristics(parser: Parser): RoutineCharacteristics {
  const all: RoutineCharacteristics = {};
  while (CHARACTERISTICS.next.has(parser.token.key)) {
    const { token } = parser;
    const entry = parser.expectPhrase(CHARACTERISTICS);
    const added = typeof entry === 'function' ? entry(parser, token.start) : entry;
    if (Object.keys(added)[0] in all) parser.unexpected('each characteristic once', token);
    Object.assign(all, added);
  }
  return all;
}

/** A reserved word begins the type, since it cannot be a parameter's name. */
function routineParameter(parser: Parser): RoutineParameter {
  const mode = parser.acceptPhrase(MODES) ?? 'IN';
  const name = RESERVED.has(parser.token.key) ? undefined : newSimpleName(parser);
  return { mode, name, type: typeName(parser, { isColumn: true }) };
}

function result(parser: Parser): Pick<CreateRoutine, 'returns' | 'returnsTable'> {
  parser.expect('RETURNS');
  if (parser.accept('TABLE')) return { returnsTable: parser.bracketedList(plainColumn) };
  return { returns: typeName(parser, { isColumn: true }) };
}

function externalBody(parser: Parser, start: number): RoutineBody {
  parser.expect('NAME');
  const name = text(parser);
  parser.clause('PARAMETER', 'STYLE', 'JAVA');
  return { kind: 'external', name, ...parser.span(start) };
}

export function routineBody(parser: Parser): RoutineBody {
  const { start } = parser;
  return parser.accept('EXTERNAL') ? externalBody(parser, start) : proceduralStatement(parser);
}

function createRoutine(type: CreateRoutine['type'], aggregate = false) {
  return (parser: Parser, start: number, orReplace = false): CreateRoutine => ({
    kind: 'create-routine',
    type,
    aggregate,
    orReplace,
    name: newName(parser),
    parameters: parser.accept('(', ')') ? [] : parser.bracketedList(routineParameter),
    ...(type === 'FUNCTION' && result(parser)),
    characteristics: characteristics(parser),
    body: routineBody(parser),
    ...parser.span(start),
  });
}

function alterRoutine(parser: Parser, name: QualifiedName, start: number): RoutineDefinition {
  const head = {
    name,
    characteristics: characteristics(parser),
    restrict: parser.accept('RESTRICT'),
  };
  parser.accept('BODY');
  const body = parser.is('NAME') ? externalBody(parser, parser.start) : routineBody(parser);
  return { kind: 'alter-routine', ...head, body, ...parser.span(start) };
}

export const ROUTINE_DEFINITIONS: Record<string, Rule<RoutineDefinition | Definition>> = {
  ...replaceable('FUNCTION', createRoutine('FUNCTION')),
  ...replaceable('PROCEDURE', createRoutine('PROCEDURE')),
  ...replaceable('TRIGGER', createTrigger),
  'CREATE AGGREGATE FUNCTION': createRoutine('FUNCTION', true),
  'ALTER SPECIFIC ROUTINE': renameOr({ type: 'ROUTINE', specific: true }, alterRoutine),
};
