// information_schema holds its texts in three-byte UTF-8, and spoils whatever does not fit: an
// emoji or a stray byte becomes a question mark. This finds out what was declared.
import { isUtf8 } from 'node:buffer';
import { fromHex } from '../../../types/bytes.ts';
import { SqlError } from '../../../types/errors.ts';
import type { TableName } from '../../introspection.ts';
import type { Ask } from '../catalog.ts';
import { piecesOf, unquoted } from '../tokens.ts';
import { SPELLING } from './spelling.ts';

/** MySQL escapes an expression once more than it should, and gives each byte as a character. */
export function mysqlExpression(text: string): string {
  const bytes = Buffer.from(text, 'latin1');
  const isMisread = bytes.toString('latin1') === text && isUtf8(bytes);
  return (isMisread ? bytes.toString() : text).replaceAll(/\\(['\\])/g, '$1');
}

/** A user may have the right to see a table in the catalog, and yet none to ask about it. */
async function ifAllowed(ask: Ask, sql: string): Promise<string[]> {
  try {
    return (await ask(sql))[0] ?? [];
  } catch (error) {
    if (error instanceof SqlError && /^(42|HY)/.test(error.sqlState)) return [];
    throw error;
  }
}

/** The line of SHOW CREATE TABLE that declares a column or a check. */
async function lineOf(ask: Ask, table: TableName, name: string): Promise<string> {
  const [, text = ''] = await ifAllowed(ask, `SHOW CREATE TABLE ${SPELLING.spellTable(table)}`);
  const declares = (line: string): boolean => {
    const [first, second] = piecesOf(line, 'mysql');
    return (
      line.startsWith(' ') && unquoted((first.word === 'CONSTRAINT' ? second : first).text) === name
    );
  };
  return text.split('\n').find(declares) ?? '';
}

/** MariaDB's expression of the column or the check `name`, with its own characters. */
export async function mariaDbExpression(
  ask: Ask,
  table: TableName,
  name: string,
  text: string,
): Promise<string> {
  if (!text.includes('?')) return text;
  const pattern = text.replaceAll(/\?+|[$()*+.[\\\]^{|}]/g, (sign) =>
    sign.startsWith('?') ? String.raw`[?\u{10000}-\u{10ffff}]+` : `\\${sign}`,
  );
  return new RegExp(pattern, 'u').exec(await lineOf(ask, table, name))?.[0] ?? text;
}

/** The literal for a constant default of a text or of bytes, where it can be found. */
export async function declaredConstant(
  ask: Ask,
  table: TableName,
  name: string,
  isBinary: boolean,
): Promise<string | undefined> {
  const value = `DEFAULT(t.${SPELLING.spellName(name)})`;
  // This has no answer for a NOT NULL column of an empty table.
  const [hex] = await ifAllowed(
    ask,
    `SELECT HEX(${isBinary ? value : `CONVERT(${value} USING utf8mb4)`})
    FROM (SELECT 1) one LEFT JOIN ${SPELLING.spellTable(table)} t ON TRUE LIMIT 1`,
  );
  const pieces = hex ? [] : piecesOf(await lineOf(ask, table, name), 'mysql');
  const shown = pieces.find((_, at) => pieces[at - 1]?.word === 'DEFAULT')?.text;
  const digits = hex || /^0x(\w+)$/.exec(shown ?? '')?.[1];
  if (!digits) return shown?.startsWith("'") ? shown : undefined;
  return isBinary ? `X'${digits}'` : SPELLING.quoteText(Buffer.from(fromHex(digits)).toString());
}

/** The query of a view. SHOW CREATE VIEW has its characters, but leaves out the current schema. */
export async function declaredQuery(ask: Ask, view: TableName, text: string): Promise<string> {
  if (!text.includes('?')) return text;
  const [, shown = ''] = await ifAllowed(ask, `SHOW CREATE VIEW ${SPELLING.spellTable(view)}`);
  const start = piecesOf(shown, 'mysql').find(({ word }) => word === 'AS')?.end;
  return start ? shown.slice(start + 1).replace(/ WITH \w+ CHECK OPTION$/, '') : text;
}
