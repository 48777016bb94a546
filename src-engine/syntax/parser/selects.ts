import type { Expression } from '../tree/expression.ts';
import type { GroupingElement, QueryBody, Select, SelectItem } from '../tree/query.ts';
import { isIdentifier, nameParts } from './names.ts';
import type { Parser } from './parser.ts';
import { leadingSlice } from './slices.ts';
import { queryOf, where } from './subqueries.ts';
import { aliasName, tableReference } from './table-references.ts';

export type Targets = Pick<Select, 'into' | 'intoIndexes'>;

/** A select with TOP or a leading LIMIT comes wrapped in a query that has the slice. */
export function select(parser: Parser, into?: (parser: Parser) => Targets): QueryBody {
  const { start } = parser.take();
  const slice = leadingSlice(parser);
  const distinct = isDistinct(parser);
  const items = parser.list(selectItem);

  const body: Select = {
    kind: 'select',
    distinct,
    items,
    ...into?.(parser),
    from: from(parser),
    where: where(parser),
    groupBy: parser.clause('GROUP', 'BY')
      ? { distinct: isDistinct(parser), elements: parser.list(groupingElement) }
      : undefined,
    having: parser.accept('HAVING') ? parser.grammar.condition(parser) : undefined,
    start,
    end: parser.end,
  };
  return slice ? { ...queryOf(body), slice } : body;
}

function isDistinct(parser: Parser): boolean {
  return !parser.accept('ALL') && parser.accept('DISTINCT');
}

function from(parser: Parser): Select['from'] {
  const { syntaxMss, syntaxMys, syntaxPgs } = parser.rules;
  const isLast = parser.atEnd || parser.is(';') || parser.is(')');
  if (isLast && (syntaxMss || syntaxMys || syntaxPgs)) return [];
  parser.expect('FROM');
  return parser.list(tableReference);
}

function startsQualifiedStar(parser: Parser): boolean {
  for (let at = 0; at <= 4; at += 2) {
    if (!isIdentifier(parser.peek(at)) || parser.peek(at + 1).key !== '.') return false;
    if (parser.peek(at + 2).key === '*') return true;
  }
  return false;
}

function selectItem(parser: Parser): SelectItem {
  const { start } = parser;
  if (parser.accept('*')) return { kind: 'all-columns', qualifier: [], start, end: parser.end };
  if (startsQualifiedStar(parser)) {
    const qualifier = nameParts(parser);
    parser.expect('.', '*');
    return { kind: 'all-columns', qualifier, start, end: parser.end };
  }
  const expression = parser.grammar.value(parser);
  return { kind: 'item', expression, alias: aliasName(parser), start, end: parser.end };
}

export function itemsOf(expression: Expression): Expression[] {
  return expression.kind === 'row' ? expression.items : [expression];
}

function groupingKeys(parser: Parser): GroupingElement {
  return {
    kind: 'keys',
    keys: parser.accept('(', ')') ? [] : itemsOf(parser.grammar.value(parser)),
  };
}

function groupingElement(parser: Parser): GroupingElement {
  if (parser.accept('ROLLUP'))
    return { kind: 'rollup', elements: parser.bracketedList(groupingKeys) };
  if (parser.accept('CUBE')) return { kind: 'cube', elements: parser.bracketedList(groupingKeys) };
  if (!parser.accept('GROUPING', 'SETS')) return groupingKeys(parser);
  parser.enter();
  return parser.leave({ kind: 'sets', elements: parser.bracketedList(groupingElement) });
}
