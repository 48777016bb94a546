// Text as it may be shown, logged or stored.

const SQL_SECRET =
  /(\b(?:password(?:\s+digest)?|identified(?:\s+with\s+\w+)?\s+(?:by|as))\b[\s=(]*)(?:'(?:[^']|'')*'?|"(?:[^"]|"")*"?)/gi;
const BARE_SECRET = /(\b(?:user\s+\S+|set)\s+password\s+)(?!digest\b|for\b)[^\s'"=;]+/gi;

export function withoutSecrets(url: string): string {
  return url
    .replaceAll(/(;\s*\w*(?:password|pwd|crypt_key|crypt_iv)\s*=)[^;]*/gi, '$1***')
    .replaceAll(/([?&]\w*(?:password|pwd)=)[^&]*/gi, '$1***')
    .replace(/(\/\/[^/:@;]*:)[^/;]*@/, '$1***@');
}

/** Hides the passwords of CREATE USER and its kin, in any dialect, even in SQL that is malformed. */
export function withoutPasswords(sql: string): string {
  return sql.replace(SQL_SECRET, "$1'***'").replace(BARE_SECRET, '$1***');
}
