// Text as it may be shown, logged or stored.
import { piecesOf } from './pieces.ts';
import type { Dialect } from './splitter.ts';

/** Stands for a secret in all that is shown. */
export const MASK = '***';
/** In a statement with one of these, the text after it is taken for a secret. */
const BEFORE_SECRET = /^(\w*PASSWORD|IDENTIFIED|CRYPT_KEY|SECRET)$/;

export function withoutSecrets(url: string): string {
  return url
    .replaceAll(/(;\s*\w*(?:password|passphrase|pwd|crypt_key|crypt_iv)\s*=)[^;]*/gi, '$1***')
    .replaceAll(/([?&]\w*(?:password|passphrase|pwd)=)[^&]*/gi, '$1***')
    .replace(/(\/\/[^/:@;]*:)[^/;]*@/, '$1***@');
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
