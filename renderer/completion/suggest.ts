import { type Dialect, splitStatements } from '../../src-engine/syntax/splitter.ts';
import type { Span } from '../../src-engine/types/errors.ts';
import { KEYWORDS } from '../editor/keywords.ts';
import { type Style, joinClauses, joinConditions } from './joins.ts';
import { type Node, levelsAt, nodesOf } from './nodes.ts';
import { type Column, type Names, Resolver, labelled } from './resolver.ts';
import {
  type Source,
  branchAt,
  commonTablesOf,
  expectsTable,
  isPlainName,
  isQuery,
  sourcesOf,
} from './scope.ts';

export interface Suggestion {
  readonly kind: 'join' | 'column' | 'alias' | 'table' | 'view' | 'schema' | 'keyword' | 'function';
  readonly text: string;
  readonly detail?: string;
}

/** Where the caret is, in the statement's terms. */
interface Place {
  readonly resolver: Resolver;
  readonly style: Style;
  /** Those of the innermost query come first. */
  readonly sources: readonly Source[];
  /** The innermost query's sources that stand before the caret. */
  readonly earlier: readonly Source[];
  readonly previous: Node | undefined;
  readonly expectsTable: boolean;
  /** The names before the dot. */
  readonly qualifier: readonly string[];
  readonly typed: string;
}

/** A name of our own, put at the caret so that what is around it reads as it will when finished. */
const PLACEHOLDER = '_';

const MOST_SCHEMAS = 5;
const AFTER_OPERAND = `
  AND BETWEEN COLLATE CROSS DESC ELSE END ESCAPE EXCEPT FETCH FILTER FROM FULL GROUP HAVING INNER
  INTERSECT JOIN LEFT LIKE LIMIT NATURAL NOT NULLS OFFSET ORDER OVER RIGHT SELECT SET THEN UNION USING
  VALUES WHEN WHERE`
  .trim()
  .split(/\s+/);
const AFTER_AS = 'BIGINT BOOLEAN DECIMAL DOUBLE INTEGER SELECT TIMESTAMP VARCHAR'.split(' ');

async function tablesOf({ resolver, style }: Place, schemaName?: string): Promise<Suggestion[]> {
  const schema = await resolver.schema(schemaName);
  const tables = schema ? await resolver.names.tables(schema.name) : [];
  return tables.map(({ kind, spelled }) => ({ kind, text: style(spelled), detail: kind }));
}

function asSuggestion({ spelled, type }: Column, style: Style, owner = ''): Suggestion {
  return {
    kind: 'column',
    text: owner + (type === undefined ? spelled : style(spelled)),
    detail: type,
  };
}

async function qualified(place: Place): Promise<Suggestion[]> {
  const { resolver, sources, qualifier, style } = place;
  const source = (qualifier.length === 1 && labelled(sources, qualifier[0])) || { path: qualifier };
  const columns = place.expectsTable ? [] : await resolver.columns(source);
  return columns.length > 0
    ? columns.map((column) => asSuggestion(column, style))
    : tablesOf(place, qualifier.at(-1));
}

function asJoins(texts: readonly string[]): Suggestion[] {
  return texts.map((text) => ({ kind: 'join', text, detail: 'foreign key' }));
}

/** Where the current schema is empty, the tables of the next few, with their schemas' names. */
async function nearestTables(place: Place): Promise<Suggestion[]> {
  const own = await tablesOf(place);
  if (own.length > 0) return own;
  const others = (await place.resolver.names.schemas()).filter(({ system }) => !system);
  const lists = others.slice(0, MOST_SCHEMAS).map(async ({ name, spelled }) =>
    (await tablesOf(place, name)).map((table) => ({
      ...table,
      text: `${place.style(spelled)}.${table.text}`,
    })),
  );
  return (await Promise.all(lists)).flat();
}

async function tables(place: Place): Promise<Suggestion[]> {
  const { resolver, earlier, previous, style } = place;
  return [
    ...asJoins(previous?.word === 'JOIN' ? await joinClauses(resolver, earlier, style) : []),
    ...resolver.commonTables.map(({ label }): Suggestion => ({
      kind: 'view',
      text: label?.text ?? '',
      detail: 'WITH',
    })),
    ...(await nearestTables(place)),
    ...(await resolver.names.schemas()).map(({ spelled }): Suggestion => ({
      kind: 'schema',
      text: style(spelled),
      detail: 'schema',
    })),
  ];
}

/** A name that several of the tables have is offered with each one's label. */
async function expressions({
  resolver,
  sources,
  earlier,
  previous,
  style,
}: Place): Promise<Suggestion[]> {
  const lists = await Promise.all(sources.map((source) => resolver.columns(source)));
  const isShared = ({ name }: Column): boolean =>
    lists.filter((list) => list.some((other) => other.name === name)).length > 1;
  return [
    ...asJoins(previous?.word === 'ON' ? await joinConditions(resolver, earlier, style) : []),
    ...lists.flatMap((columns, index) => {
      const { label } = sources[index];
      return columns.map((column) =>
        asSuggestion(column, style, label && isShared(column) ? `${label.text}.` : ''),
      );
    }),
    ...sources.flatMap(({ label, path }): Suggestion[] =>
      label ? [{ kind: 'alias', text: label.text, detail: path.join('.') }] : [],
    ),
  ];
}

async function suggestionsAt(place: Place): Promise<Suggestion[]> {
  const { resolver, qualifier, previous, typed, style } = place;
  if (qualifier.length > 0) return qualified(place);
  if (place.expectsTable) return tables(place);
  const keywords = KEYWORDS.map((word): Suggestion => ({ kind: 'keyword', text: style(word) }));
  if (!previous) return keywords;
  // After an operand comes a keyword, or an alias that the user is making up.
  const isOperand = isPlainName(previous)
    ? !KEYWORDS.includes(previous.word)
    : previous.children || /^['\d]/.test(previous.text);
  if (isOperand || previous.word === 'AS') {
    const begun = (word: string): boolean =>
      typed.length > 2 && word.startsWith(typed.toUpperCase());
    const words = (isOperand ? AFTER_OPERAND : AFTER_AS).filter(begun);
    return words.map((word) => ({ kind: 'keyword', text: style(word) }));
  }
  const functions = (await resolver.names.functions()).filter((name) => !KEYWORDS.includes(name));
  return [
    ...(await expressions(place)),
    ...(typed
      ? [
          ...keywords,
          ...functions.map((name): Suggestion => ({ kind: 'function', text: style(name) })),
        ]
      : []),
  ];
}

/** Lower case is followed only where it means the same: outside quotes, and not in MySQL's names. */
function styleOf(sample: string, dialect: Dialect): Style {
  if (!/^\P{Lu}*\p{Ll}/u.test(sample)) return (spelled) => spelled;
  return (spelled) =>
    dialect === 'hsqldb' || KEYWORDS.includes(spelled)
      ? spelled.replaceAll(/"[^"]*"|[^"]+/g, (part) =>
          part.startsWith('"') ? part : part.toLowerCase(),
        )
      : spelled;
}

/** What could stand at `offset`, the likeliest first, and the text that it would replace. */
export async function suggest(
  text: string,
  offset: number,
  dialect: Dialect,
  names: Names,
): Promise<{ span: Span; suggestions: Suggestion[] }> {
  const whole = text.slice(0, offset) + PLACEHOLDER + text.slice(offset);
  const statement = splitStatements(whole, dialect).find(
    ({ start, end }) => start <= offset && offset < end,
  );
  const caret = offset - (statement?.start ?? 0);
  const sql = statement ? whole.slice(statement.start, statement.end) : '';
  const levels = levelsAt(nodesOf(sql, dialect), caret);
  const nodes = levels[levels.length - 1];
  const index = nodes.findIndex(({ start, end }) => start <= caret && caret < end);
  // The caret is in a comment, a number or a string.
  if (nodes[index]?.name === undefined)
    return { span: { start: offset, end: offset }, suggestions: [] };

  let first = index;
  while (nodes[first - 1]?.word === '.' && nodes[first - 2]?.name !== undefined) first -= 2;
  const typed = sql.slice(nodes[index].start, caret);
  const queries = levels.filter((level, depth) => depth === 0 || isQuery(level)).reverse();
  const scopes = queries.map((query) =>
    sourcesOf(branchAt(query, caret)).filter(({ start }) => start !== nodes[first].start),
  );
  const place: Place = {
    resolver: new Resolver(names, queries.flatMap(commonTablesOf)),
    style: styleOf(/^\p{L}/u.test(typed) ? typed : sql, dialect),
    sources: scopes.flat(),
    earlier: scopes[0].filter(({ start }) => start < caret),
    previous:
      first > 0
        ? nodes[first - 1]
        : levels.length > 1
          ? { ...nodes[0], name: undefined, text: '(', word: '(' }
          : undefined,
    expectsTable: nodes === queries[0] && expectsTable(nodes, first),
    qualifier: nodes.slice(first, index).flatMap(({ name }) => name ?? []),
    typed,
  };
  const closesQuote = /^["`]/.test(typed) && text[offset] === typed[0];
  const span = { start: offset - typed.length, end: offset + (closesQuote ? 1 : 0) };
  return { span, suggestions: await suggestionsAt(place) };
}
