import type { StoredSql } from '../../catalog/objects.ts';
import { spellIdentifier } from '../../syntax/identifiers.ts';
import { Lexer, type Token } from '../../syntax/lexer.ts';

/** The dotted names of some SQL, such as S.T.C, each as the tokens of its parts. */
export function dottedNames(text: string): Token[][] {
  const lexer = new Lexer(text);
  const names: Token[][] = [];
  let open: Token[] | undefined;
  let afterDot = false;
  for (let token = lexer.next(); token.type !== 'end'; token = lexer.next()) {
    if (token.type === 'word' || token.type === 'quoted-name') {
      if (open && afterDot) open.push(token);
      else names.push((open = [token]));
    } else if (token.key !== '.') open = undefined;
    afterDot = token.key === '.';
  }
  return names;
}

/**
 * Replaces `from` by `to` wherever a name with at least `least` parts begins with it. Stored SQL
 * names objects in full, and in checks and generated columns it names columns in full too.
 */
export function respell(
  sql: StoredSql,
  from: readonly string[],
  to: readonly string[],
  least = from.length,
): StoredSql {
  let text = '';
  let position = 0;
  for (const parts of dottedNames(sql.text)) {
    if (parts.length < least || from.some((name, at) => parts[at].text !== name)) continue;
    text += sql.text.slice(position, parts[0].start) + to.map(spellIdentifier).join('.');
    position = parts[from.length - 1].end;
  }
  return { ...sql, text: text + sql.text.slice(position) };
}
