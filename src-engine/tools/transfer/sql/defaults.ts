import type { Dialect } from '../../../drivers/dialect.ts';
import { postgresReader } from '../../../drivers/dialects/postgres/values.ts';
import { holdsBytes } from '../../../drivers/dialects/values/plain-text.ts';
import { textReader } from '../../../drivers/dialects/values/read-text.ts';
import { fromHex } from '../../../types/bytes.ts';
import { SqlError } from '../../../types/errors.ts';
import { isDateTime, isText, type SqlType, sqlType } from '../../../types/sql-type.ts';
import type { Present } from '../../../types/value.ts';
import type { SourceColumn } from '../plan/model.ts';
import { valueConverter } from '../rows/convert.ts';
import { standardised } from './standard.ts';
import { closerOf, refuse, type Token, tokensOf } from './tokens.ts';

const NOW =
  /^(CURRENT_(TIMESTAMP|DATE|TIME)|LOCALTIME(STAMP)?|NOW|CURDATE|CURTIME|SYSDATE|TODAY)( \( (\d )?\))?$|^(DATETIME|DATE|TIME) \( 'NOW' \)$/;
const NEW_UUID = {
  hsqldb: undefined,
  postgres: 'gen_random_uuid()',
  mysql: '(UUID())',
  sqlite: undefined,
};

/** Without the brackets around it, and without PostgreSQL's cast after it. */
function coreOf(tokens: readonly Token[]): readonly Token[] {
  if (tokens[0]?.key === '(' && closerOf(tokens, 0) === tokens.length - 1)
    return coreOf(tokens.slice(1, -1));
  const cast = tokens.findLastIndex(({ key }) => key === '::');
  const isLast =
    cast > 0 &&
    tokens
      .slice(cast + 1)
      .every(({ kind, key }) => kind !== 'text' && (kind !== 'sign' || /^[()[\],.]$/.test(key)));
  return isLast ? coreOf(tokens.slice(0, cast)) : tokens;
}

function constantOf(tokens: readonly Token[], type: SqlType, from: Dialect): Present | undefined {
  const shape = tokens.map(({ kind, key }) => key || kind).join(' ');
  const read = from.name === 'postgres' ? postgresReader(type) : textReader(type);
  if (/^([-+] )?number$|^(TRUE|FALSE)$/.test(shape))
    return read(tokens.map(({ value }) => value).join(''));
  if (!/^((DATE|TIME|TIMESTAMP|B|X) )?text$|^INTERVAL text [A-Z]/.test(shape)) return undefined;
  const { value } = tokens[tokens[0].kind === 'text' ? 0 : 1];
  if (tokens[0].key === 'X') return holdsBytes(type) ? fromHex(value) : undefined;
  return holdsBytes(type) && from.name !== 'postgres' ? Buffer.from(value) : read(value);
}

/** The present moment, as a default for a column of this type. */
export function nowFor(type: SqlType, to: Dialect): string {
  const word = type.kind.split(' ')[0];
  if (to.name === 'sqlite' || type.kind.endsWith('ZONE')) return `CURRENT_${word}`;
  if (to.name !== 'mysql') return word === 'DATE' ? 'CURRENT_DATE' : `LOCAL${word}`;
  return word === 'TIMESTAMP' ? `CURRENT_TIMESTAMP(${type.scale})` : `(CURRENT_${word})`;
}

/** A column's default in the target's SQL. It throws `NotPortable`. */
export function translateDefault(
  column: SourceColumn,
  held: SqlType,
  from: Dialect,
  to: Dialect,
): string | null {
  const sql = column.defaultValue;
  if (sql === null || (from === to && !column.userType)) return sql;
  const given = tokensOf(sql, from.name);
  const tokens = coreOf(from.name === 'mysql' ? standardised(given, from.name) : given);
  const spelled = tokens.map(({ raw }) => raw.toUpperCase()).join(' ');
  if (spelled === 'NULL') return null;
  if (NOW.test(spelled) && isDateTime(held)) return nowFor(held, to);
  if (/^(GEN_RANDOM_)?UUID \( \)$/.test(spelled) && (held.kind === 'UUID' || to.name === 'mysql')) {
    return NEW_UUID[to.name] ?? refuse(`${to.title} has no such default`);
  }
  try {
    const type = isText(column.sqlType) ? sqlType('VARCHAR') : column.sqlType;
    const constant = constantOf(tokens, type, from) ?? refuse('it is not a constant');
    const literal = to.literal(valueConverter(type, held, from, to)(constant), held);
    if (to.name === 'hsqldb' && /^ARRAY\[[^\]]|E0\/0/.test(literal))
      refuse('HSQLDB has no such default');
    // MySQL takes only an expression as the default of a TEXT or a BLOB.
    const isExpression =
      to.name === 'mysql' &&
      (held.precision === 0 ? isText(held) || holdsBytes(held) : literal.startsWith('_'));
    return isExpression ? `(${literal})` : literal;
  } catch (error) {
    if (error instanceof SqlError) refuse('it does not fit the type');
    throw error;
  }
}
