import { SqlError } from '../../types/errors.ts';
import type { Expression } from '../tree/expression.ts';
import type { Identifier, QualifiedName } from '../tree/names.ts';
import { text } from './constants.ts';
import { objectName, qualify, tableName } from './names.ts';
import { type Form, Parser } from './parser.ts';

type Which = 'NEXT' | 'CURRENT';

const PSEUDO_COLUMNS = new Map<string, Which>([
  ['NEXTVAL', 'NEXT'],
  ['CURRVAL', 'CURRENT'],
  ['PREVVAL', 'CURRENT'],
]);

function valueFor(parser: Parser, which: Which, start: number): Expression {
  parser.expect('FOR');
  return { kind: 'sequence-value', sequence: objectName(parser), which, ...parser.span(start) };
}

function nextValue(parser: Parser, start: number): Expression | undefined {
  return parser.accept('NEXT', 'VALUE') ? valueFor(parser, 'NEXT', start) : undefined;
}

function currentValue(parser: Parser, start: number): Expression {
  parser.expect('CURRENT', 'VALUE');
  return valueFor(parser, 'CURRENT', start);
}

/** PostgreSQL's NEXTVAL('s') and DB2's NEXTVAL FOR s. */
function dialect(which: Which): Form {
  return (parser, start) => {
    const next = parser.peek().key;
    if (parser.rules.syntaxDb2 && next === 'FOR') {
      parser.take();
      return valueFor(parser, which, start);
    }
    if (!parser.rules.syntaxPgs || next !== '(') return undefined;
    parser.take();
    return {
      kind: 'sequence-value',
      sequence: parser.bracketed(nameInText),
      which,
      ...parser.span(start),
    };
  };
}

/** The name's span is that of the literal's content. */
function nameInText(parser: Parser): QualifiedName {
  const { start, end } = parser.token;
  const inner = new Parser(text(parser), parser.rules, parser.grammar);
  try {
    return { ...tableName(inner), start: start + 1, end: end - 1 };
  } catch (error) {
    if (error instanceof SqlError) error.position = { start, end };
    throw error;
  }
}

function lastIdentity(parser: Parser, start: number): Expression | undefined {
  const { end } = parser.token;
  if (!parser.rules.syntaxPgs || !parser.accept('LASTVAL', '(', ')')) return undefined;
  const name = { name: 'IDENTITY', quoted: false, start, end };
  return { kind: 'call', name, args: [], ...parser.span(start) };
}

export const SEQUENCE_FORMS: Record<string, Form> = {
  NEXT: nextValue,
  CURRENT: currentValue,
  LASTVAL: lastIdentity,
  ...Object.fromEntries([...PSEUDO_COLUMNS].map(([word, which]) => [word, dialect(which)])),
};

/** Oracle's and DB2's `s.NEXTVAL`. */
export function sequencePseudoColumn(
  { rules }: Parser,
  parts: Identifier[],
): Expression | undefined {
  if (parts.length === 1 || !(rules.syntaxOra || rules.syntaxDb2)) return undefined;
  const last = parts[parts.length - 1];
  const which = last.quoted ? undefined : PSEUDO_COLUMNS.get(last.name);
  if (!which) return undefined;
  const sequence = qualify(parts.slice(0, -1));
  return { kind: 'sequence-value', sequence, which, start: sequence.start, end: last.end };
}
