// Text as it may be shown, logged or stored.
import { piecesOf } from './pieces.ts';
import type { Dialect } from './splitter.ts';

/** Stands for a secret in all that is shown. */
export const MASK = '***';
/** In a statement with one of these, the text after it is taken for a secret. */
const BEFORE_SECRET = /^(\w*PASSWORD|IDENTIFIED|CRYPT_KEY|SECRET)$/;

const SECRET_NAME = String.raw`\s*[\w.-]*(?:password|passphrase|pwd|crypt_key|crypt_iv)\s*=`;
/** HSQLDB ends a value at a semicolon, even after `&`. A query ends it at the next `&`. */
const HSQLDB_SECRET = new RegExp(`([;&?]${SECRET_NAME})[^;]*`, 'gi');
const OTHER_SECRET = new RegExp(`(;${SECRET_NAME})[^;]*|([?&]${SECRET_NAME})[^&]*`, 'gi');

/** Masks the secrets of a URL, which may stand within a longer text. */
export function withoutSecrets(url: string): string {
  const plain = url.replace(/(\/\/[^/:@;]*:)[^/;]*@/, `$1${MASK}@`);
  return /jdbc:hsqldb:/i.test(url)
    ? plain.replaceAll(HSQLDB_SECRET, `$1${MASK}`)
    : plain.replaceAll(OTHER_SECRET, `$1$2${MASK}`);
}

/** The SQL with every password masked. It would rather mask too much than too little. */
export function withoutPasswords(sql: string, dialect: Dialect = 'hsqldb'): string {
  let result = '';
  let copied = 0;
  let first = '';
  let previous = '';
  let isSensitive = false;
  for (const { word, start, end } of piecesOf(sql, dialect)) {
    // HSQLDB needs no semicolon before the next statement.
    if (first === '' || /^(CREATE|ALTER|CONNECT)$/.test(word)) first = word;
    const piece = sql.slice(start, end);
    // HSQLDB takes a password in double quotes, or in none.
    const isBare =
      /^(PASSWORD|BY)$/.test(previous) &&
      isSensitive &&
      /^(CREATE|ALTER|SET|CONNECT)$/.test(first) &&
      /^["\p{L}\d]/u.test(piece) &&
      !/^(DIGEST|CHECK|FOR|NULL|EXPIRE|PASSWORD|TEXT|VARCHAR|CHAR)$/.test(word);
    const isText = /^(E?'|\$\w*\$)/i.test(piece) || (dialect === 'mysql' && piece.startsWith('"'));
    if (isBare || (isText && (isSensitive || /password\s*=/i.test(piece)))) {
      result += `${sql.slice(copied, start)}'${MASK}'`;
      copied = end;
    }
    isSensitive ||= !isText && BEFORE_SECRET.test(piece.replaceAll(/["`]/g, '').toUpperCase());
    if (word === ';') [first, isSensitive] = ['', false];
    previous = word;
  }
  return result + sql.slice(copied);
}
