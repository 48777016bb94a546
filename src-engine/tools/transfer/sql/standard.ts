// Databases give back a definition in their own idiom. This turns the common idioms into standard SQL.
import type { DialectName } from '../../../drivers/dialect.ts';
import { closerOf, refuse, type Token, word } from './tokens.ts';

const TYPE_WORDS = /^(VARYING|PRECISION|WITH|WITHOUT|TIME|ZONE)$/;
const TEXT_TYPES = /^(TEXT|CHARACTER|VARCHAR|BPCHAR)$/;
const NUMBER_TYPES = /^(NUMERIC|DOUBLE|REAL|BIGINT|INTEGER|SMALLINT)$/;

function withoutCasts(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    if (tokens[at].key !== '::') {
      kept.push(tokens[at]);
      continue;
    }
    const type = tokens[++at];
    while (TYPE_WORDS.test(tokens[at + 1]?.key ?? '')) at++;
    if (tokens[at + 1]?.key === '[') at += 2;
    const last = kept[kept.length - 1];
    const isSized = tokens[at + 1]?.key === '(';
    const widens = /^(NUMERIC|DOUBLE)$/.test(type.key) && !tokens.some(({ key }) => key === '/');
    if (isSized) refuse(`it casts to ${type.value}`);
    if (last.kind === 'text' && NUMBER_TYPES.test(type.key) && /^-?[\d.]+$/.test(last.value)) {
      kept.splice(-1, 1, { ...last, kind: 'number', raw: last.value });
    } else if (last.kind === 'text' && /^(DATE|TIME|TIMESTAMP)$/.test(type.key)) {
      kept.splice(-1, 0, word(type.key));
    } else if (!TEXT_TYPES.test(type.key) && !widens && last.key !== 'NULL') {
      refuse(`it casts to ${type.value}`);
    }
  }
  return kept;
}

/** `= ANY (ARRAY[1, 2])` is `IN (1, 2)`. */
function withLists(given: readonly Token[]): Token[] {
  const tokens = [...given];
  for (let at = tokens.length - 2; at >= 0; at--) {
    const pair = `${tokens[at].key} ${tokens[at + 1].key}`;
    if (pair !== '= ANY' && pair !== '<> ALL') continue;
    let open = at + 2;
    while (tokens[open]?.key === '(') open++;
    if (tokens[open]?.key !== 'ARRAY') continue;
    const items = tokens.slice(open + 2, closerOf(tokens, open + 1));
    const words = pair === '= ANY' ? ['IN', '('] : ['NOT', 'IN', '('];
    tokens.splice(at, closerOf(tokens, at + 2) - at, ...words.map(word), ...items);
  }
  return tokens;
}

/** MySQL names the character set before each text, and writes bytes as `0x00ff`. */
function withPlainLiterals(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token, at) => {
    if (/^_(UTF8\w*|LATIN1|ASCII)$/.test(token.key) && tokens[at + 1]?.kind === 'text') return [];
    const value = /^0x([\da-f]+)$/i.exec(token.raw)?.[1];
    return value ? [word('X'), { ...token, kind: 'text' as const, value }] : token;
  });
}

export function standardised(tokens: readonly Token[], dialect: DialectName): Token[] {
  if (dialect === 'mysql') return withPlainLiterals(tokens);
  if (dialect !== 'postgres') return [...tokens];
  return withLists(withoutCasts(tokens)).flatMap((token) =>
    token.key === '~~'
      ? [word('LIKE')]
      : token.key === '!~~'
        ? [word('NOT'), word('LIKE')]
        : [token],
  );
}
