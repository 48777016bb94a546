import type { Identifier } from '../tree/names.ts';
import type { CreateTrigger, Transitions } from '../tree/procedural.ts';
import { integer } from './constants.ts';
import { checkDistinct, ifNotExists, newName, objectName, simpleName, tableName } from './names.ts';
import type { Parser } from './parser.ts';
import { choices, phrases } from './phrases.ts';
import { proceduralStatement } from './procedural.ts';

const TIMINGS = choices('BEFORE', 'AFTER', 'INSTEAD OF');
const EVENTS = choices('INSERT', 'UPDATE', 'DELETE');
const GRANULARITIES = choices('ROW', 'STATEMENT');
const TRANSITIONS = phrases<keyof Transitions>({
  OLD: 'oldRow',
  'OLD ROW': 'oldRow',
  'OLD TABLE': 'oldTable',
  NEW: 'newRow',
  'NEW ROW': 'newRow',
  'NEW TABLE': 'newTable',
});

function transitions(
  parser: Parser,
  { event, timing }: Pick<CreateTrigger, 'event' | 'timing'>,
): Transitions {
  const all: Partial<Record<keyof Transitions, Identifier>> = {};
  do {
    const { token } = parser;
    const role = parser.expectPhrase(TRANSITIONS);
    const missing = event === (token.key === 'OLD' ? 'INSERT' : 'DELETE');
    if (missing || role in all || (timing === 'BEFORE' && role.endsWith('Table'))) {
      parser.unexpected(`a row or table that ${timing} ${event} has, once each`, token);
    }
    parser.accept('AS');
    const nameToken = parser.token;
    const name = simpleName(parser);
    if (Object.values(all).some((other) => other.name === name.name)) {
      parser.unexpected('a name of its own', nameToken);
    }
    all[role] = name;
  } while (parser.is('OLD') || parser.is('NEW'));
  return all;
}

function whenAndBody(parser: Parser): Pick<CreateTrigger, 'when' | 'body'> {
  const { start } = parser;
  let queue: number | undefined;
  let noWait = false;
  while (parser.is('QUEUE') || parser.is('NOWAIT')) {
    if (parser.take().key === 'QUEUE') queue = integer(parser);
    else noWait = true;
  }
  const hasJavaOptions = parser.start !== start;
  const when = parser.accept('WHEN') ? parser.bracketed(parser.grammar.condition) : undefined;
  const isJava =
    parser.is('CALL') &&
    parser.peek().type === 'quoted-name' &&
    !['(', '.'].includes(parser.peek(2).key);
  if (!isJava) {
    if (hasJavaOptions) parser.unexpected('CALL and a class in double quotes');
    return { when, body: proceduralStatement(parser) };
  }
  const call = parser.take();
  const className = parser.take().text;
  return {
    when,
    body: {
      kind: 'java-trigger',
      className,
      queue,
      noWait,
      ...parser.span(when ? call.start : start),
    },
  };
}

export function createTrigger(parser: Parser, start: number, orReplace: boolean): CreateTrigger {
  const head = {
    ifNotExists: ifNotExists(parser),
    name: newName(parser),
    timing: parser.expectPhrase(TIMINGS),
    event: parser.expectPhrase(EVENTS),
  };
  const hasColumns = head.event === 'UPDATE' && head.timing !== 'INSTEAD OF' && parser.accept('OF');
  const columns = hasColumns ? parser.list(simpleName) : undefined;
  checkDistinct(columns ?? [], '42577');
  parser.expect('ON');
  const table = tableName(parser);
  const before = parser.accept('BEFORE') ? objectName(parser) : undefined;
  const referencing = parser.accept('REFERENCING') ? transitions(parser, head) : {};
  const { token } = parser;
  const written = parser.accept('FOR', 'EACH') ? parser.expectPhrase(GRANULARITIES) : undefined;
  const forEach = written ?? 'STATEMENT';
  if (written === 'STATEMENT' && head.timing === 'BEFORE') parser.unexpected('FOR EACH ROW', token);
  if (forEach === 'ROW' && (referencing.oldTable ?? referencing.newTable)) {
    parser.unexpected('FOR EACH STATEMENT', token);
  }
  if (head.timing === 'INSTEAD OF' && parser.is('WHEN')) parser.unexpected('a statement');
  if (forEach !== 'ROW' && (referencing.oldRow ?? referencing.newRow))
    parser.unexpected('FOR EACH ROW', token);
  const action = { referencing, forEach, ...whenAndBody(parser) };
  return {
    kind: 'create-trigger',
    orReplace,
    ...head,
    columns,
    table,
    before,
    ...action,
    ...parser.span(start),
  };
}
