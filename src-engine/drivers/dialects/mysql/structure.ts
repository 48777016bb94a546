import type {
  ForeignKey,
  ReferentialAction,
  TableCheck,
  TableIndex,
  TableName,
  TableStructure,
} from '../../introspection.ts';
import { type Ask, grouped } from '../catalog.ts';
import { mysqlExpression } from './catalog-text.ts';
import { expressionOf, readColumns, type Subject } from './columns.ts';
import { SPELLING } from './spelling.ts';

const OF_TABLE = 'WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?';
const TABLE = `SELECT ENGINE, IF(TABLE_TYPE = 'VIEW', '', TABLE_COMMENT), TABLE_COLLATION,
  VERSION() LIKE '%MariaDB%' FROM information_schema.TABLES ${OF_TABLE}`;
/** Only MySQL, from the version that it names, reads what stands in such a comment. */
const INDEXES = `SELECT INDEX_NAME, COLUMN_NAME, NON_UNIQUE, COLLATION, SUB_PART, INDEX_TYPE
  /*!80013 , EXPRESSION, IS_VISIBLE */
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
  ${OF_TABLE} AND ENFORCED = 'YES' ORDER BY 1`;
const HAS_CHECKS = `SELECT 1 FROM information_schema.TABLE_CONSTRAINTS
  ${OF_TABLE} AND CONSTRAINT_TYPE = 'CHECK'`;

function indexOf(table: TableName, name: string, parts: string[][]): TableIndex {
  const [, nonUnique, , , method, , visible] = parts[0];
  const unique = nonUnique === '0';
  const descending = parts
    .filter(([, , order]) => order === 'D')
    .flatMap(([column]) => column || []);
  const kind = /^(FULLTEXT|SPATIAL)$/.test(method) ? `${method} ` : '';
  const list = parts.map(([column, , order, length, , expression]) => {
    const part = expression ? `(${mysqlExpression(expression)})` : SPELLING.spellName(column);
    return part + (length && !kind ? `(${length})` : '') + (order === 'D' ? ' DESC' : '');
  });
  const ending = visible === 'NO' ? ' INVISIBLE' : '';
  const place = `${SPELLING.spellName(name)} ON ${SPELLING.spellTable(table)}`;
  const isPlain = !kind && !ending && parts.every(([column, , , length]) => column && !length);
  return {
    name,
    unique,
    columns: parts.flatMap(([column]) => column || []),
    ...(descending.length > 0 && { descending }),
    ...(!isPlain && {
      definition: `CREATE ${unique ? 'UNIQUE ' : kind}INDEX ${place} (${list.join(', ')})${ending}`,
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
  const subject: Subject = { ask, table, isMariaDb, collation };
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
  const checks: TableCheck[] = [];
  for (const [name, text] of hasChecks ? await rows(isMariaDb ? MARIADB_CHECKS : MYSQL_CHECKS) : [])
    checks.push({ name, condition: await expressionOf(subject, name, text) });
  return {
    columns: await readColumns(subject),
    keys: indexes.filter(isKey).map(({ name, columns }) => ({
      name,
      kind: name === 'PRIMARY' ? 'primary' : 'unique',
      columns,
    })),
    foreignKeys,
    indexes: indexes.map((index) =>
      isKey(index) || rules.has(index.name) ? { ...index, implied: true } : index,
    ),
    checks,
    ...(storage && { storage, options: `ENGINE = ${storage} COLLATE = ${collation}` }),
    ...(comment && { comment }),
  };
}
