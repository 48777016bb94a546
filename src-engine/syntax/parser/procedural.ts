import { fail } from '../../types/errors.ts';
import { RESERVED } from '../keywords.ts';
import type { Identifier } from '../tree/names.ts';
import type {
  Branch,
  CallStatement,
  Declaration,
  GetDiagnostics,
  ProceduralStatement,
  SetVariables,
} from '../tree/procedural.ts';
import { assignments, assignmentTarget, CHANGES } from './changes.ts';
import { plainColumn } from './columns.ts';
import { cursorOrVariables, handlerCondition, sqlState } from './declarations.ts';
import { columnReference, isName, newName, simpleName } from './names.ts';
import type { Parser, Rule } from './parser.ts';
import { choices, phrases } from './phrases.ts';
import { whenCondition } from './predicates.ts';
import { cursorQuery } from './queries.ts';
import { select, type Targets } from './selects.ts';
import { simpleValue } from './slices.ts';
import { queryInBrackets, queryOf } from './subqueries.ts';
import { truncate } from './table-settings.ts';

/** `label` is the name that stood before the statement. */
type LabelledRule = (parser: Parser, start: number, label?: Identifier) => ProceduralStatement;

const HANDLERS = phrases({
  'CONTINUE HANDLER': 'CONTINUE',
  'EXIT HANDLER': 'EXIT',
  'UNDO HANDLER': 'UNDO',
} as const);
const DIAGNOSTICS = choices('ROW_COUNT', 'MORE');
const LIST_ENDS = new Set(['END', 'ELSE', 'ELSEIF', 'WHEN', 'UNTIL']);

export function setVariables(parser: Parser, start: number): SetVariables {
  return { kind: 'set-variables', assignments: assignments(parser), ...parser.span(start) };
}

export function callStatement(parser: Parser, start: number): CallStatement {
  return {
    kind: 'call-statement',
    expression: parser.grammar.value(parser),
    ...parser.span(start),
  };
}

export function getDiagnostics(parser: Parser, start: number): GetDiagnostics {
  const items = parser.list(() => {
    const target = columnReference(parser);
    parser.expect('=');
    return { target, item: parser.expectPhrase(DIAGNOSTICS) };
  });
  return { kind: 'get-diagnostics', items, ...parser.span(start) };
}

/** One or more statements, each with its semicolon. */
function statementList(parser: Parser): ProceduralStatement[] {
  const body: ProceduralStatement[] = [];
  do {
    body.push(proceduralStatement(parser));
    parser.expect(';');
  } while (!LIST_ENDS.has(parser.token.key));
  return body;
}

/** END, its word, and the label again if wished. */
function end(parser: Parser, label: Identifier | undefined, ...words: string[]): void {
  parser.expect('END', ...words);
  if (!isName(parser.token) || RESERVED.has(parser.token.key)) return;
  const again = simpleName(parser);
  if (again.name !== label?.name) fail('42508', `This block is not labelled ${again.name}`, again);
}

function declaration(parser: Parser): Declaration {
  const { start } = parser.take();
  if (parser.accept('TABLE')) {
    return {
      kind: 'declare-table',
      name: newName(parser),
      elements: parser.bracketedList(plainColumn),
      ...parser.span(start),
    };
  }
  const type = parser.acceptPhrase(HANDLERS);
  if (!type) return cursorOrVariables(parser, start);
  parser.expect('FOR');
  const conditions = parser.list(handlerCondition);
  const nothing = { declarations: [], body: [], start: parser.end, end: parser.end };
  const action: ProceduralStatement = parser.is(';')
    ? { kind: 'block', ...nothing }
    : proceduralStatement(parser);
  return { kind: 'declare-handler', type, conditions, action, ...parser.span(start) };
}

const DECLARATION_ORDER: Declaration['kind'][] = [
  'declare-table',
  'declare-variables',
  'declare-cursor',
  'declare-handler',
];

const block: LabelledRule = (parser, start, label) => {
  parser.expect('ATOMIC');
  const declarations: Declaration[] = [];
  let rank = 0;
  while (parser.is('DECLARE')) {
    const next = declaration(parser);
    if (DECLARATION_ORDER.indexOf(next.kind) < rank) {
      fail('42581', 'Declare tables first, then variables, cursors and handlers', next);
    }
    rank = DECLARATION_ORDER.indexOf(next.kind);
    declarations.push(next);
    parser.expect(';');
  }
  const body = statementList(parser);
  end(parser, label);
  return { kind: 'block', label, declarations, body, ...parser.span(start) };
};

function loopBody(
  parser: Parser,
  label: Identifier | undefined,
  word: string,
): ProceduralStatement[] {
  if (word !== 'LOOP') parser.expect('DO');
  const body = statementList(parser);
  end(parser, label, word);
  return body;
}

const LABELLED = phrases<LabelledRule>({
  BEGIN: block,
  LOOP: (parser, start, label) => ({
    kind: 'loop',
    label,
    body: loopBody(parser, label, 'LOOP'),
    ...parser.span(start),
  }),
  WHILE: (parser, start, label) => {
    const condition = parser.grammar.condition(parser);
    return {
      kind: 'while',
      label,
      condition,
      body: loopBody(parser, label, 'WHILE'),
      ...parser.span(start),
    };
  },
  FOR: (parser, start, label) => {
    const query = cursorQuery(parser);
    return {
      kind: 'for',
      label,
      query,
      body: loopBody(parser, label, 'FOR'),
      ...parser.span(start),
    };
  },
  REPEAT: (parser, start, label) => {
    const body = statementList(parser);
    parser.expect('UNTIL');
    const until = parser.grammar.condition(parser);
    end(parser, label, 'REPEAT');
    return { kind: 'repeat', label, body, until, ...parser.span(start) };
  },
});

function branch(parser: Parser, when: Branch['when']): Branch {
  parser.expect('THEN');
  return { when, body: statementList(parser) };
}

function otherwiseAndEnd(parser: Parser, word: string): ProceduralStatement[] | undefined {
  const otherwise = parser.accept('ELSE') ? statementList(parser) : undefined;
  parser.expect('END', word);
  return otherwise;
}

function ifStatement(parser: Parser, start: number): ProceduralStatement {
  const branches: Branch[] = [];
  do branches.push(branch(parser, parser.grammar.condition(parser)));
  while (parser.accept('ELSEIF'));
  return { kind: 'if', branches, otherwise: otherwiseAndEnd(parser, 'IF'), ...parser.span(start) };
}

function caseStatement(parser: Parser, start: number): ProceduralStatement {
  const operand = parser.is('WHEN') ? undefined : parser.grammar.operand(parser);
  const branches: Branch[] = [];
  parser.expect('WHEN');
  do branches.push(branch(parser, whenCondition(parser, operand)));
  while (parser.accept('WHEN'));
  return {
    kind: 'case-statement',
    branches,
    otherwise: otherwiseAndEnd(parser, 'CASE'),
    ...parser.span(start),
  };
}

function returnStatement(parser: Parser, start: number): ProceduralStatement {
  if (parser.accept('TABLE'))
    return { kind: 'return', table: queryInBrackets(parser), ...parser.span(start) };
  return { kind: 'return', value: parser.grammar.value(parser), ...parser.span(start) };
}

function signal(resignal: boolean): Rule<ProceduralStatement> {
  return (parser, start) => {
    if (!resignal && !parser.is('SQLSTATE')) parser.unexpected('SQLSTATE');
    const state = parser.accept('SQLSTATE') ? sqlState(parser) : undefined;
    const message = parser.clause('SET', 'MESSAGE_TEXT', '=') ? simpleValue(parser) : undefined;
    return { kind: 'signal', resignal, sqlState: state, message, ...parser.span(start) };
  };
}

const UNLABELLED = phrases<Rule<ProceduralStatement>>({
  ...CHANGES,
  CALL: callStatement,
  CASE: caseStatement,
  'GET DIAGNOSTICS': getDiagnostics,
  IF: ifStatement,
  ITERATE: (parser, start) => ({
    kind: 'iterate',
    label: simpleName(parser),
    ...parser.span(start),
  }),
  LEAVE: (parser, start) => ({ kind: 'leave', label: simpleName(parser), ...parser.span(start) }),
  OPEN: (parser, start) => ({ kind: 'open', cursor: simpleName(parser), ...parser.span(start) }),
  RESIGNAL: signal(true),
  RETURN: returnStatement,
  SET: setVariables,
  SIGNAL: signal(false),
  'TRUNCATE TABLE': truncate('TABLE'),
});

function intoClause(parser: Parser): Targets {
  parser.expect('INTO');
  const targets = parser.list(assignmentTarget);
  return {
    into: targets.map(({ column }) => column),
    intoIndexes: targets.map(({ index }) => index),
  };
}

function selectInto(parser: Parser): ProceduralStatement {
  const body = select(parser, intoClause);
  return body.kind === 'query' ? body : queryOf(body);
}

export function proceduralStatement(parser: Parser): ProceduralStatement {
  parser.enter();
  const { start } = parser;
  const label = isName(parser.token) && parser.peek().key === ':' ? simpleName(parser) : undefined;
  if (label) parser.take();
  const labelled = label ? parser.expectPhrase(LABELLED) : parser.acceptPhrase(LABELLED);
  if (labelled) return parser.leave(labelled(parser, start, label));
  return parser.leave(
    parser.is('SELECT') ? selectInto(parser) : parser.dispatch(UNLABELLED, 'a statement'),
  );
}
