import type { DialectName } from '../../../drivers/dialect.ts';
import { piecesOf, unquoted } from '../../../drivers/dialects/tokens.ts';

export interface Token {
  /** A word may be a key word or a name. `other` has no meaning outside its own database. */
  readonly kind: 'word' | 'name' | 'text' | 'number' | 'sign' | 'other';
  /** Without quotes. */
  readonly value: string;
  /** A word in upper case, or a sign. Empty for the other kinds. */
  readonly key: string;
  readonly raw: string;
  /** True when blanks came before it. */
  readonly isApart: boolean;
}

const NUMBER = /(\d+\.?\d*|\.\d+)(e[-+]?\d+)?(?![\w$])/iy;
const SIGN = /<=>|<>|<=|>=|!=|\|\||::|!?~~\*?|->>?|<<|>>|&&/y;
const MYSQL_ESCAPES: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function mysqlText(raw: string): string {
  return raw
    .slice(1, -1)
    .replaceAll(new RegExp(`\\\\(.)|${raw[0]}{2}`, 'gs'), (_, sign?: string) =>
      sign ? (MYSQL_ESCAPES[sign] ?? sign) : raw[0],
    );
}

function classify(raw: string, dialect: DialectName): Pick<Token, 'kind' | 'value'> {
  const [first] = raw;
  if (dialect === 'mysql' && (first === "'" || first === '"'))
    return { kind: 'text', value: mysqlText(raw) };
  if (first === "'") return { kind: 'text', value: unquoted(raw) };
  if (raw.length > 1 && /["`[]/.test(first)) return { kind: 'name', value: unquoted(raw) };
  if (/^[\p{L}_][\p{L}\p{M}\d_$]*$/u.test(raw)) return { kind: 'word', value: raw };
  return { kind: raw.length === 1 ? 'sign' : 'other', value: raw };
}

export function tokensOf(sql: string, dialect: DialectName): Token[] {
  const tokens: Token[] = [];
  let end = 0;
  for (const { start, text } of piecesOf(sql, dialect)) {
    if (start < end) continue;
    const number = matchAt(NUMBER, sql, start);
    const sign = matchAt(SIGN, sql, start);
    const raw = number ?? sign ?? text;
    const { kind, value } =
      number || sign
        ? { kind: number ? ('number' as const) : ('sign' as const), value: raw }
        : classify(raw, dialect);
    tokens.push({
      kind,
      value,
      raw,
      key: kind === 'word' || kind === 'sign' ? raw.toUpperCase() : '',
      isApart: start > end,
    });
    end = start + raw.length;
  }
  return tokens;
}

export function word(text: string): Token {
  return {
    kind: /\w/.test(text) ? 'word' : 'sign',
    value: text,
    key: text,
    raw: text,
    isApart: true,
  };
}

/** The index of the bracket that closes the one at `open`. */
export function closerOf(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let at = open; at < tokens.length; at++) {
    if (/^[([]$/.test(tokens[at].key)) depth++;
    if (/^[)\]]$/.test(tokens[at].key) && --depth === 0) return at;
  }
  return tokens.length;
}

/** Says why some SQL would not mean the same in the target. */
export class NotPortable extends Error {}

export function refuse(reason: string): never {
  throw new NotPortable(reason);
}
