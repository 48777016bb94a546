import { DEFAULT_COLLATION } from '../../../types/environment.ts';
import { isNumber, isText } from '../../../types/sql-type.ts';
import type { TableColumn, TableName } from '../../introspection.ts';
import type { Ask } from '../catalog.ts';
import { unquoted } from '../tokens.ts';
import { holdsBytes } from '../values/plain-text.ts';
import { declaredConstant, mariaDbExpression, mysqlExpression } from './catalog-text.ts';
import { SPELLING } from './spelling.ts';
import { parseType } from './types.ts';

const COLUMNS = `SELECT COLUMN_NAME, COLUMN_TYPE, IS_NULLABLE, COLUMN_DEFAULT, COLUMN_DEFAULT IS NULL,
  EXTRA, GENERATION_EXPRESSION, COLLATION_NAME, COLUMN_COMMENT /*!80003 , SRS_ID */
  FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? ORDER BY ORDINAL_POSITION`;
const NEXT_VALUE = /^nextval\((`(?:[^`]|``)+`)\.(`(?:[^`]|``)+`)\)$/;

/** A table whose structure is being read. */
export interface Subject {
  readonly ask: Ask;
  readonly table: TableName;
  readonly isMariaDb: boolean;
  readonly collation: string;
}

/** The SQL of the column or the check `name`, from the catalog's text. */
export async function expressionOf(subject: Subject, name: string, text: string): Promise<string> {
  const { ask, table, isMariaDb } = subject;
  return isMariaDb ? mariaDbExpression(ask, table, name, text) : mysqlExpression(text);
}

/** MariaDB gives SQL. MySQL gives a constant's bare value, and ends bytes at the first zero. */
async function defaultOf(subject: Subject, row: string[]): Promise<string | null> {
  const { ask, table, isMariaDb } = subject;
  const [name, type, , given, isNull, extra] = row;
  if (isNull === '1' || (isMariaDb && given === 'NULL')) return null;
  const held = parseType(type);
  if (/^(datetime|timestamp)/.test(type) && /^CURRENT_TIMESTAMP/i.test(given)) return given;
  if (extra.includes('DEFAULT_GENERATED')) return `(${mysqlExpression(given)})`;
  if (isMariaDb && (!given.startsWith("'") || /text|blob/.test(type.replace(/\(.*/s, ''))))
    return expressionOf(subject, name, given);
  const mayBeSpoilt = holdsBytes(held) || given.includes('?');
  const declared = mayBeSpoilt && (await declaredConstant(ask, table, name, holdsBytes(held)));
  if (declared) return declared;
  const isBare = isMariaDb || isNumber(held) || /^(bit|tinyint)/.test(type);
  return isBare ? given : SPELLING.quoteText(given);
}

async function columnOf(subject: Subject, row: string[]): Promise<TableColumn> {
  const [name, type, nullable, , , extra, expression, collation, comment, spatialSystem] = row;
  const held = parseType(type);
  const ignoresCase = isText(held) && collation.endsWith('_ci');
  const given = await defaultOf(subject, row);
  const sequence = NEXT_VALUE.exec(given ?? '')?.map(unquoted);
  const onUpdate = /on update ([^\s,]+)/i.exec(extra)?.[1];
  return {
    name,
    type: spatialSystem ? `${type} /*!80003 SRID ${spatialSystem} */` : type,
    sqlType: ignoresCase
      ? { ...held, collation: { ...DEFAULT_COLLATION, name: collation, ignoreCase: true } }
      : held,
    nullable: nullable === 'YES',
    defaultValue: sequence ? null : given,
    generated: extra.includes('auto_increment') ? 'identity' : expression ? 'computed' : null,
    ...(expression && { expression: await expressionOf(subject, name, expression) }),
    ...(extra.includes('VIRTUAL') && { virtual: true }),
    ...(extra.includes('INVISIBLE') && { invisible: true }),
    ...(sequence && { sequence: { schema: sequence[1], name: sequence[2] } }),
    ...(onUpdate && { onUpdate }),
    ...(collation && collation !== subject.collation && { collation }),
    ...(comment && { comment }),
    // A TINYINT(1) may be 2, and a TIME 800 hours.
    ...((held.kind === 'BOOLEAN' || held.kind === 'TIME') && { loose: true }),
  };
}

export async function readColumns(subject: Subject): Promise<TableColumn[]> {
  const { ask, table } = subject;
  const columns: TableColumn[] = [];
  for (const row of await ask(COLUMNS, table.schema, table.name))
    columns.push(await columnOf(subject, row));
  return columns;
}
