import { isSystemName } from '../../../catalog/generated-names.ts';
import { spellIdentifier } from '../../../syntax/identifiers.ts';
import { builtInCollation } from '../../../types/collation.ts';
import { isDecimal, isText } from '../../../types/sql-type.ts';
import type {
  ForeignKey,
  ReferentialAction,
  TableCheck,
  TableColumn,
  TableIndex,
  TableKey,
  TableName,
  TableStructure,
} from '../../introspection.ts';
import { type Ask, grouped } from '../catalog.ts';
import { parseType } from './types.ts';

/** Indexed by JDBC's number for the rule. */
const ACTIONS: readonly ReferentialAction[] = [
  'CASCADE',
  'RESTRICT',
  'SET NULL',
  'NO ACTION',
  'SET DEFAULT',
];

const OF_TABLE = 'WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?';
const TABLE = `SELECT HSQLDB_TYPE, REMARKS FROM INFORMATION_SCHEMA.SYSTEM_TABLES
  WHERE TABLE_SCHEM = ? AND TABLE_NAME = ?`;
const SETTINGS = `SELECT PROPERTY_VALUE FROM INFORMATION_SCHEMA.SYSTEM_PROPERTIES
  WHERE PROPERTY_NAME = 'sql.enforce_size'`;
const COLUMNS = `SELECT COLUMN_NAME, DTD_IDENTIFIER, IS_NULLABLE, COLUMN_DEFAULT, COLLATION_NAME,
  GENERATION_EXPRESSION, IS_IDENTITY, IDENTITY_GENERATION, IDENTITY_START, IDENTITY_INCREMENT,
  COALESCE(DOMAIN_SCHEMA, UDT_SCHEMA), COALESCE(DOMAIN_NAME, UDT_NAME)
  FROM INFORMATION_SCHEMA.COLUMNS ${OF_TABLE} ORDER BY ORDINAL_POSITION`;
const COMMENTS = `SELECT COLUMN_NAME, COMMENT FROM INFORMATION_SCHEMA.SYSTEM_COMMENTS
  WHERE OBJECT_SCHEMA = ? AND OBJECT_NAME = ? AND OBJECT_TYPE = 'COLUMN'`;
const SEQUENCES = `SELECT COLUMN_NAME, SEQUENCE_SCHEMA, SEQUENCE_NAME
  FROM INFORMATION_SCHEMA.SYSTEM_COLUMN_SEQUENCE_USAGE ${OF_TABLE}`;
const KEYS = `SELECT CONSTRAINT_NAME, CONSTRAINT_TYPE FROM INFORMATION_SCHEMA.TABLE_CONSTRAINTS
  ${OF_TABLE} AND CONSTRAINT_TYPE IN ('PRIMARY KEY', 'UNIQUE')
  ORDER BY CONSTRAINT_TYPE, CONSTRAINT_NAME`;
const KEY_COLUMNS = `SELECT CONSTRAINT_NAME, COLUMN_NAME FROM INFORMATION_SCHEMA.KEY_COLUMN_USAGE
  ${OF_TABLE} ORDER BY ORDINAL_POSITION`;
const CHECKS = `SELECT CONSTRAINT_NAME, CHECK_CLAUSE FROM INFORMATION_SCHEMA.TABLE_CONSTRAINTS
  JOIN INFORMATION_SCHEMA.CHECK_CONSTRAINTS USING (CONSTRAINT_SCHEMA, CONSTRAINT_NAME)
  ${OF_TABLE} ORDER BY CONSTRAINT_NAME`;
const FOREIGN_KEYS = `SELECT FK_NAME, FKCOLUMN_NAME, PKCOLUMN_NAME, PKTABLE_SCHEM, PKTABLE_NAME,
  UPDATE_RULE, DELETE_RULE FROM INFORMATION_SCHEMA.SYSTEM_CROSSREFERENCE
  WHERE FKTABLE_SCHEM = ? AND FKTABLE_NAME = ? ORDER BY FK_NAME, KEY_SEQ`;
const INDEXES = `SELECT INDEX_NAME, COLUMN_NAME, NON_UNIQUE FROM INFORMATION_SCHEMA.SYSTEM_INDEXINFO
  WHERE TABLE_SCHEM = ? AND TABLE_NAME = ? ORDER BY INDEX_NAME, ORDINAL_POSITION`;

/** HSQLDB lists each NOT NULL as a check of this form. */
const NOT_NULL = /^(?:(?:"(?:[^"]|"")*"|[^\s".()]+)\.?)+ IS NOT NULL$/;

type Rows = (sql: string) => Promise<string[][]>;

async function columns(rows: Rows, enforcesSizes: boolean): Promise<TableColumn[]> {
  const comments = grouped(await rows(COMMENTS));
  const sequences = grouped(await rows(SEQUENCES));
  return (await rows(COLUMNS)).map((row) => {
    const [name, type, nullable, defaultValue, collationName, expression] = row;
    const [isIdentity, generation, start, increment, typeSchema, typeName] = row.slice(6);
    const sequence = sequences.get(name)?.[0];
    const comment = comments.get(name)?.[0][0];
    const identity = isIdentity === 'YES' && !sequence;
    const collation = collationName === 'SQL_TEXT' ? undefined : builtInCollation(collationName);
    const sqlType = { ...parseType(type), ...(collation && { collation }) };
    return {
      name,
      type,
      sqlType,
      nullable: nullable === 'YES',
      defaultValue: defaultValue || null,
      generated: identity ? 'identity' : expression ? 'computed' : null,
      ...(identity && {
        identity: {
          always: generation === 'ALWAYS',
          start: start || '1',
          increment: increment || '1',
        },
      }),
      ...(expression && { expression }),
      ...(sequence && { sequence: { schema: sequence[0], name: sequence[1] } }),
      ...(collation && { collation: spellIdentifier(collationName) }),
      ...(comment && { comment }),
      ...(typeName && { userType: { schema: typeSchema, name: typeName } }),
      ...(!enforcesSizes &&
        (isText(sqlType) || isDecimal(sqlType) || sqlType.kind.endsWith('BINARY')) && {
          loose: true,
        }),
    };
  });
}

async function keys(rows: Rows): Promise<TableKey[]> {
  const members = grouped(await rows(KEY_COLUMNS));
  return (await rows(KEYS)).map(([name, type]) => ({
    name,
    kind: type === 'UNIQUE' ? 'unique' : 'primary',
    columns: members.get(name)?.map(([column]) => column) ?? [],
  }));
}

export async function foreignKeys(rows: Rows): Promise<ForeignKey[]> {
  return [...grouped(await rows(FOREIGN_KEYS))].map(([name, members]) => {
    const [schema, target, onUpdate, onDelete] = members[0].slice(2);
    return {
      name,
      columns: members.map((row) => row[0]),
      target: { schema, name: target },
      targetColumns: members.map((row) => row[1]),
      onUpdate: ACTIONS[Number(onUpdate)],
      onDelete: ACTIONS[Number(onDelete)],
    };
  });
}

async function indexes(rows: Rows, constraints: readonly string[]): Promise<TableIndex[]> {
  return [...grouped(await rows(INDEXES))].map(([name, members]) => ({
    name,
    unique: members[0][1] === 'FALSE',
    columns: members.map(([column]) => column),
    ...((constraints.includes(name) || isSystemName(name)) && { implied: true }),
  }));
}

async function checks(rows: Rows): Promise<TableCheck[]> {
  return (await rows(CHECKS))
    .filter(([, condition]) => !NOT_NULL.test(condition))
    .map(([name, condition]) => ({ name, condition }));
}

export function readStructure(ask: Ask, table: TableName): Promise<TableStructure> {
  return structureOf(ask, (sql) => ask(sql, table.schema, table.name));
}

/** A system view costs as much for one table as for all, so this asks each question once for the schema. */
export function structureReader(
  ask: Ask,
  schema: string,
): (name: string) => Promise<TableStructure> {
  const answers = new Map<string, Promise<Map<string, string[][]>>>();
  function answerTo(sql: string): Promise<Map<string, string[][]>> {
    const [condition = '', column = ''] = / AND (\w+_NAME) = \?/.exec(sql) ?? [];
    const whole = sql.replace(condition, '').replace('SELECT ', `SELECT ${column}, `);
    const answer = answers.get(sql) ?? ask(whole, schema).then(grouped);
    answers.set(sql, answer);
    return answer;
  }
  return (name) => structureOf(ask, async (sql) => (await answerTo(sql)).get(name) ?? []);
}

async function structureOf(ask: Ask, rows: Rows): Promise<TableStructure> {
  const [[storage, comment] = []] = await rows(TABLE);
  const [[enforcesSizes] = []] = await ask(SETTINGS);
  const constraints = { keys: await keys(rows), foreignKeys: await foreignKeys(rows) };
  const primary = constraints.keys.find(({ kind }) => kind === 'primary');
  const names = [...constraints.keys, ...constraints.foreignKeys].map(({ name }) => name);
  return {
    // INFORMATION_SCHEMA calls a column nullable when only the primary key forbids NULL.
    columns: (await columns(rows, enforcesSizes !== 'false')).map((column) =>
      primary?.columns.includes(column.name) ? { ...column, nullable: false } : column,
    ),
    ...constraints,
    indexes: await indexes(rows, names),
    checks: await checks(rows),
    ...(storage && { storage }),
    ...(comment && { comment }),
  };
}
