import { DEFAULT_COLLATION } from '../../../types/environment.ts';
import { isNumber, isText } from '../../../types/sql-type.ts';
import type {
  ForeignKey,
  ReferentialAction,
  TableColumn,
  TableIndex,
  TableName,
  TableStructure,
} from '../../introspection.ts';
import { type Ask, grouped } from '../catalog.ts';
import { unquoted } from '../tokens.ts';
import { SPELLING } from './spelling.ts';
import { parseType } from './types.ts';

const OF_TABLE = 'WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?';
const TABLE = `SELECT ENGINE, IF(TABLE_TYPE = 'VIEW', '', TABLE_COMMENT), TABLE_COLLATION,
  VERSION() LIKE '%MariaDB%' FROM information_schema.TABLES ${OF_TABLE}`;
const COLUMNS = `SELECT COLUMN_NAME, COLUMN_TYPE, IS_NULLABLE, COLUMN_DEFAULT, COLUMN_DEFAULT IS NULL,
  EXTRA, GENERATION_EXPRESSION, COLLATION_NAME, COLUMN_COMMENT
  FROM information_schema.COLUMNS ${OF_TABLE} ORDER BY ORDINAL_POSITION`;
const INDEXES = `SELECT INDEX_NAME, COLUMN_NAME, NON_UNIQUE, COLLATION, SUB_PART, INDEX_TYPE
  FROM information_schema.STATISTICS ${OF_TABLE}
  ORDER BY INDEX_NAME <> 'PRIMARY', INDEX_NAME, SEQ_IN_INDEX`;
const FOREIGN_KEYS = `SELECT CONSTRAINT_NAME, COLUMN_NAME, REFERENCED_COLUMN_NAME,
  REFERENCED_TABLE_SCHEMA, REFERENCED_TABLE_NAME FROM information_schema.KEY_COLUMN_USAGE
  ${OF_TABLE} AND REFERENCED_TABLE_NAME IS NOT NULL ORDER BY CONSTRAINT_NAME, ORDINAL_POSITION`;
const RULES = `SELECT CONSTRAINT_NAME, UPDATE_RULE, DELETE_RULE
  FROM information_schema.REFERENTIAL_CONSTRAINTS WHERE CONSTRAINT_SCHEMA = ? AND TABLE_NAME = ?`;
const MARIADB_CHECKS = `SELECT CONSTRAINT_NAME, CHECK_CLAUSE FROM information_schema.CHECK_CONSTRAINTS
  WHERE CONSTRAINT_SCHEMA = ? AND TABLE_NAME = ? ORDER BY 1`;
const MYSQL_CHECKS = `SELECT CONSTRAINT_NAME, CHECK_CLAUSE FROM information_schema.TABLE_CONSTRAINTS
  JOIN information_schema.CHECK_CONSTRAINTS USING (CONSTRAINT_SCHEMA, CONSTRAINT_NAME)
  ${OF_TABLE} ORDER BY 1`;
const HAS_CHECKS = `SELECT 1 FROM information_schema.TABLE_CONSTRAINTS
  ${OF_TABLE} AND CONSTRAINT_TYPE = 'CHECK'`;
const NEXT_VALUE = /^nextval\((`(?:[^`]|``)+`)\.(`(?:[^`]|``)+`)\)$/;

/** MySQL escapes the quotes of an expression once more than it should. */
function expressionOf(text: string, isMariaDb: boolean): string {
  return isMariaDb ? text : text.replaceAll(/\\(['\\])/g, '$1');
}

/** MariaDB gives SQL. MySQL gives a constant's bare value. */
function defaultOf([, type, , given, isNull, extra]: string[], isMariaDb: boolean): string | null {
  if (isNull === '1') return null;
  if (isMariaDb) return given === 'NULL' ? null : given;
  if (/^CURRENT_TIMESTAMP/i.test(given)) return given;
  if (extra.includes('DEFAULT_GENERATED')) return `(${expressionOf(given, false)})`;
  return isNumber(parseType(type)) || /^(bit|tinyint)/.test(type)
    ? given
    : SPELLING.quoteText(given);
}

function columnOf(row: string[], isMariaDb: boolean, tableCollation: string): TableColumn {
  const [name, type, nullable, , , extra, expression, collation, comment] = row;
  const held = parseType(type);
  const ignoresCase = isText(held) && collation.endsWith('_ci');
  const given = defaultOf(row, isMariaDb);
  const sequence = NEXT_VALUE.exec(given ?? '')?.map(unquoted);
  const onUpdate = /on update (\S+)/i.exec(extra)?.[1];
  return {
    name,
    type,
    sqlType: ignoresCase
      ? { ...held, collation: { ...DEFAULT_COLLATION, name: collation, ignoreCase: true } }
      : held,
    nullable: nullable === 'YES',
    defaultValue: sequence ? null : given,
    generated: extra.includes('auto_increment') ? 'identity' : expression ? 'computed' : null,
    ...(expression && { expression: expressionOf(expression, isMariaDb) }),
    ...(sequence && { sequence: { schema: sequence[1], name: sequence[2] } }),
    ...(onUpdate && { onUpdate }),
    ...(collation && collation !== tableCollation && { collation }),
    ...(comment && { comment }),
    // A TINYINT(1) may be 2, and a TIME 800 hours.
    ...((held.kind === 'BOOLEAN' || held.kind === 'TIME') && { loose: true }),
  };
}

function indexOf(table: TableName, name: string, parts: string[][]): TableIndex {
  const [, nonUnique, , , method] = parts[0];
  const unique = nonUnique === '0';
  const descending = parts.filter(([, , order]) => order === 'D').map(([column]) => column);
  const kind = /^(FULLTEXT|SPATIAL)$/.test(method) ? `${method} ` : '';
  const list = parts.map(([column, , , length]) =>
    length && !kind ? `${SPELLING.spellName(column)}(${length})` : SPELLING.spellName(column),
  );
  const place = `${SPELLING.spellName(name)} ON ${SPELLING.spellTable(table)}`;
  const isPlain = !kind && parts.every(([column, , , length]) => column && !length);
  return {
    name,
    unique,
    columns: parts.map(([column]) => column),
    ...(descending.length > 0 && { descending }),
    ...(!isPlain && {
      definition: `CREATE ${unique ? 'UNIQUE ' : kind}INDEX ${place} (${list.join(', ')})`,
    }),
  };
}

/** InnoDB makes no difference between the two, and MariaDB reports the default as RESTRICT. */
function actionOf(rule: string): ReferentialAction {
  return rule === 'RESTRICT' ? 'NO ACTION' : (rule as ReferentialAction);
}

function foreignKeyOf(name: string, parts: string[][], rules: string[] = []): ForeignKey {
  const [onUpdate = 'NO ACTION', onDelete = 'NO ACTION'] = rules;
  return {
    name,
    columns: parts.map((part) => part[0]),
    target: { schema: parts[0][2], name: parts[0][3] },
    targetColumns: parts.map((part) => part[1]),
    onUpdate: actionOf(onUpdate),
    onDelete: actionOf(onDelete),
  };
}

export async function readStructure(ask: Ask, table: TableName): Promise<TableStructure> {
  const rows = (sql: string): Promise<string[][]> => ask(sql, table.schema, table.name);
  const [[storage, comment, collation, flavour] = []] = await rows(TABLE);
  const isMariaDb = flavour === '1';
  const rules = grouped(await rows(RULES));
  const foreignKeys = [...grouped(await rows(FOREIGN_KEYS))].map(([name, parts]) =>
    foreignKeyOf(name, parts, rules.get(name)?.[0]),
  );
  const indexes = [...grouped(await rows(INDEXES))].map(([name, parts]) =>
    indexOf(table, name, parts),
  );
  const isKey = (index: TableIndex): boolean =>
    index.name === 'PRIMARY' || (index.unique && !index.definition);
  const hasChecks = (await rows(HAS_CHECKS)).length > 0;
  const checks = hasChecks ? await rows(isMariaDb ? MARIADB_CHECKS : MYSQL_CHECKS) : [];
  return {
    columns: (await rows(COLUMNS)).map((row) => columnOf(row, isMariaDb, collation)),
    keys: indexes.filter(isKey).map(({ name, columns }) => ({
      name,
      kind: name === 'PRIMARY' ? 'primary' : 'unique',
      columns,
    })),
    foreignKeys,
    indexes: indexes.map((index) =>
      isKey(index) || rules.has(index.name) ? { ...index, implied: true } : index,
    ),
    checks: checks.map(([name, text]) => ({ name, condition: expressionOf(text, isMariaDb) })),
    ...(storage && { storage, options: `ENGINE = ${storage} COLLATE = ${collation}` }),
    ...(comment && { comment }),
  };
}
