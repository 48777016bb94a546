// The SQL that means the same in HSQLDB, PostgreSQL, MySQL and SQLite.
import type { DialectName } from '../../../drivers/dialect.ts';
import { words } from '../../../syntax/keywords.ts';
import { refuse, type Token } from './tokens.ts';

export const KEY_WORDS = words(`
  ALL AND AS ASC BETWEEN BY CASE CROSS CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP DESC DISTINCT ELSE END
  ESCAPE EXCEPT EXISTS FALSE FROM FULL GROUP HAVING IN INNER INTERSECT IS JOIN LEFT LIKE NOT NULL ON OR
  ORDER OUTER RIGHT SELECT THEN TRUE UNION USING WHEN WHERE
`);
const SIGNS = words('( ) , . * + - / = < > <= >= <> != ||');
const FUNCTIONS = words('ABS COALESCE COUNT LOWER MAX MIN NULLIF REPLACE SUM TRIM UPPER');
const SYNONYMS: Readonly<Record<string, string>> = {
  LCASE: 'LOWER',
  UCASE: 'UPPER',
  IFNULL: 'COALESCE',
  NVL: 'COALESCE',
  BTRIM: 'TRIM',
};

export interface Crossing {
  readonly from: DialectName;
  readonly to: DialectName;
}

export function functionName({ key, raw }: Token, { from, to }: Crossing): string {
  // MySQL's LENGTH counts bytes.
  if (/^CHAR(ACTER)?_LENGTH$/.test(key) || (key === 'LENGTH' && from !== 'mysql'))
    return to === 'sqlite' ? 'LENGTH' : 'CHAR_LENGTH';
  return SYNONYMS[key] ?? (FUNCTIONS.has(key) ? key : refuse(`it calls ${raw}`));
}

/** Refuses a sign or a key word that the target reads in another way. */
export function requirePortable(
  tokens: readonly Token[],
  at: number,
  { from, to }: Crossing,
): void {
  const { kind, key, raw } = tokens[at];
  const [before, after] = [tokens[at - 1], tokens[at + 1]] as (Token | undefined)[];
  const touches = (dialect: DialectName): boolean => from === dialect || to === dialect;
  if (kind === 'other' || (kind === 'sign' && !SIGNS.has(key))) refuse(`it uses ${raw}`);
  if (key === '/') refuse('each database divides to another number of digits');
  if (key === '+' && (before?.kind === 'text' || after?.kind === 'text'))
    refuse('it adds to a text');
  if (key === 'LIKE') {
    const pattern = after?.kind === 'text' ? after.value : refuse('its LIKE has no fixed pattern');
    if (pattern.includes('\\')) refuse('a backslash in LIKE differs');
    if (/\p{L}/u.test(pattern) && (touches('sqlite') || from === 'mysql'))
      refuse('LIKE differs in letter case');
  }
}
