import { bytesAsText } from './bytes.ts';
import { collationOf } from './collation.ts';
import type { SqlRules } from './environment.ts';
import { fail } from './errors.ts';
import { formatValue } from './format.ts';
import { readWhole } from './lob.ts';
import { isBinary, isText, type SqlType } from './sql-type.ts';
import { textOrder } from './text-order.ts';
import type { BlobValue, Present } from './value.ts';

type Pattern = string | Uint8Array;
type TextTest = (text: string) => boolean;

/** A stretch of the pattern between two `%`: runs of characters, with a `_` between each two. */
interface Segment {
  runs: string[];
  length: number;
}

function asText(pattern: Pattern): string {
  return typeof pattern === 'string' ? pattern : bytesAsText(pattern);
}

function readSegments(pattern: string, escape: string | null): Segment[] {
  if (escape !== null && escape.length !== 1) fail('22019', 'ESCAPE takes exactly one character');
  const segments: Segment[] = [{ runs: [''], length: 0 }];
  for (let index = 0; index < pattern.length; index++) {
    const isEscaped = pattern[index] === escape;
    const character = pattern[isEscaped ? ++index : index];
    if (isEscaped && character !== escape && character !== '_' && character !== '%') {
      fail('22025', 'In a LIKE pattern the escape character must be followed by %, _ or itself');
    }
    const segment = segments[segments.length - 1];
    if (character === '%' && !isEscaped) {
      segments.push({ runs: [''], length: 0 });
      continue;
    }
    if (character === '_' && !isEscaped) segment.runs.push('');
    else segment.runs[segment.runs.length - 1] += character;
    segment.length++;
  }
  return segments;
}

/** The caller has made sure that the text is long enough. */
function matchesAt({ runs }: Segment, text: string, start: number): boolean {
  let position = start;
  for (const run of runs) {
    if (!text.startsWith(run, position)) return false;
    position += run.length + 1;
  }
  return true;
}

/** Where the first match from `start` ends, or -1 if none ends by `limit`. */
function endOfMatch(segment: Segment, text: string, start: number, limit: number): number {
  for (let position = start; ; position++) {
    position = text.indexOf(segment.runs[0], position);
    if (position < 0 || position + segment.length > limit) return -1;
    if (matchesAt(segment, text, position)) return position + segment.length;
  }
}

function plainTest(texts: string[]): TextTest | undefined {
  const [first, second, third] = texts;
  if (texts.length === 1) return (text) => text === first;
  if (texts.length === 2 && second === '') return (text) => text.startsWith(first);
  if (texts.length === 2 && first === '') return (text) => text.endsWith(second);
  if (texts.length === 3 && first === '' && third === '') return (text) => text.includes(second);
  return undefined;
}

/** Taking each segment at its earliest place never rules a match out, so nothing is retried. */
function segmentsTest(segments: Segment[]): TextTest {
  const hasHoles = segments.some(({ runs }) => runs.length > 1);
  const plain = hasHoles ? undefined : plainTest(segments.map(({ runs }) => runs[0]));
  if (plain) return plain;
  const first = segments[0];
  if (segments.length === 1)
    return (text) => text.length === first.length && matchesAt(first, text, 0);
  const last = segments[segments.length - 1];
  const middle = segments.slice(1, -1);
  return (text) => {
    const limit = text.length - last.length;
    if (limit < first.length || !matchesAt(first, text, 0)) return false;
    let position = first.length;
    for (const segment of middle) {
      position = endOfMatch(segment, text, position, limit);
      if (position < 0) return false;
    }
    return matchesAt(last, text, limit);
  };
}

function subjectReader(type: SqlType): (value: Present) => string {
  if (type.kind === 'BLOB') return (value) => bytesAsText(readWhole(value as BlobValue));
  if (isBinary(type)) return (value) => bytesAsText(value as Uint8Array);
  return (value) => formatValue(value, type);
}

/**
 * Makes the test `value LIKE pattern` for values of `type`. Trailing spaces count, with one
 * exception in HSQLDB: a literal pattern with no wildcard is compared to a column as `=` does.
 * Pass `isLiteral` as false for a pattern that is computed or bound.
 */
export function likeMatcher(
  pattern: Pattern,
  escape: Pattern | null,
  type: SqlType,
  rules: Readonly<SqlRules>,
  isLiteral = true,
): (value: Present) => boolean {
  const collation = isText(type) ? collationOf(type, rules) : undefined;
  const upper = (text: string): string => text.toLocaleUpperCase(collation?.locale ?? 'en');
  const fold = collation?.ignoreCase
    ? collation.locale
      ? upper
      : (text: string) => text.toUpperCase()
    : undefined;
  const segments = readSegments(asText(pattern), escape === null ? null : asText(escape));
  const read = subjectReader(type);
  const [only] = segments;
  if (collation && isLiteral && segments.length === 1 && only.runs.length === 1) {
    const compare = textOrder(collation);
    return (value) => compare(read(value), only.runs[0]) === 0;
  }
  if (!fold) {
    const test = segmentsTest(segments);
    const isString = type.kind === 'VARCHAR' || type.kind === 'CHARACTER';
    return isString ? (test as (value: Present) => boolean) : (value) => test(read(value));
  }
  const test = segmentsTest(
    segments.map((segment) => {
      const runs = segment.runs.map(fold);
      return { runs, length: runs.join('_').length };
    }),
  );
  return (value) => test(fold(read(value)));
}

/** What every match of a pattern starts with, which lets an index narrow the search. */
export function likePrefix(pattern: string, escape: string | null): string {
  return readSegments(pattern, escape)[0].runs[0];
}
