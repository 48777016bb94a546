import type {
  ForeignKey,
  ReferentialAction,
  TableColumn,
  TableIndex,
  TableName,
  TableStructure,
} from '../../introspection.ts';
import type { Ask } from '../catalog.ts';
import { parseType } from './types.ts';

const ACTIONS: Readonly<Record<string, ReferentialAction>> = {
  a: 'NO ACTION',
  r: 'RESTRICT',
  c: 'CASCADE',
  n: 'SET NULL',
  d: 'SET DEFAULT',
};

/** The names of the columns that an array numbers, as JSON. */
function columnNames(numbers: string, table: string): string {
  return `(SELECT json_agg(attname ORDER BY place) FROM unnest(${numbers}) WITH ORDINALITY u(n, place)
    JOIN pg_attribute ON attrelid = ${table} AND attnum = n)`;
}

const TABLE = `SELECT c.oid, c.relkind, obj_description(c.oid, 'pg_class') FROM pg_class c
  JOIN pg_namespace n ON n.oid = c.relnamespace WHERE n.nspname = ? AND c.relname = ?`;
const COLUMNS = `SELECT a.attname, format_type(a.atttypid, a.atttypmod),
  format_type(COALESCE(NULLIF(t.typbasetype, 0), t.oid), GREATEST(t.typtypmod, a.atttypmod)),
  a.attnotnull OR t.typnotnull, pg_get_expr(d.adbin, d.adrelid), a.attgenerated, a.attidentity,
  col_description(a.attrelid, a.attnum), CASE WHEN a.attcollation <> t.typcollation
    THEN (SELECT quote_ident(collname) FROM pg_collation WHERE oid = a.attcollation) END,
  own.seqstart, own.seqincrement, used.nspname, used.relname, tn.nspname, t.typname
  FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid
  JOIN pg_namespace tn ON tn.oid = t.typnamespace
  LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
  LEFT JOIN LATERAL (SELECT seqstart, seqincrement FROM pg_depend JOIN pg_sequence ON seqrelid = objid
    WHERE classid = 'pg_class'::regclass AND refobjid = a.attrelid AND refobjsubid = a.attnum
    AND deptype IN ('a', 'i') LIMIT 1) own ON TRUE
  LEFT JOIN LATERAL (SELECT nspname, relname FROM pg_depend JOIN pg_class s ON s.oid = refobjid
    JOIN pg_namespace n ON n.oid = relnamespace
    WHERE classid = 'pg_attrdef'::regclass AND objid = d.oid AND relkind = 'S' LIMIT 1) used ON TRUE
  WHERE a.attrelid = ? AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum`;
const CONSTRAINTS = `SELECT k.contype, k.conname, ${columnNames('k.conkey', 'k.conrelid')},
  pg_get_expr(k.conbin, k.conrelid), n.nspname, c.relname,
  ${columnNames('k.confkey', 'k.confrelid')}, k.confupdtype, k.confdeltype
  FROM pg_constraint k LEFT JOIN pg_class c ON c.oid = k.confrelid
  LEFT JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE k.conrelid = ? AND k.conparentid = 0 ORDER BY k.contype, k.conname`;
const INDEXES = `SELECT c.relname, i.indisunique, pg_get_indexdef(i.indexrelid),
  (SELECT json_agg(COALESCE(attname::text, pg_get_indexdef(i.indexrelid, place::int, true)) ORDER BY place)
    FROM unnest(i.indkey) WITH ORDINALITY k(n, place)
    LEFT JOIN pg_attribute ON attrelid = i.indrelid AND attnum = n WHERE place <= i.indnkeyatts),
  i.indoption::text,
  EXISTS (SELECT FROM pg_constraint WHERE conindid = i.indexrelid AND contype IN ('p', 'u', 'x')),
  i.indexprs IS NULL AND i.indpred IS NULL AND i.indnkeyatts = i.indnatts AND m.amname = 'btree'
  FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid JOIN pg_am m ON m.oid = c.relam
  WHERE i.indrelid = ? ORDER BY c.relname`;

function namesIn(json: string): string[] {
  return JSON.parse(json || '[]') as string[];
}

function columnOf(row: string[]): TableColumn {
  const [name, type, baseType, notNull, given, computed, generation, comment, collation] = row;
  const [start, increment, sequenceSchema, sequenceName, typeSchema, typeName] = row.slice(9);
  const counts = /^nextval\([^()]*\)$/.test(given);
  const isIdentity = generation !== '' || (counts && start !== '');
  const sqlType = parseType(baseType);
  return {
    name,
    type,
    sqlType,
    nullable: notNull !== 'TRUE',
    defaultValue: computed || counts ? null : given || null,
    generated: isIdentity ? 'identity' : computed ? 'computed' : null,
    ...(isIdentity && { identity: { always: generation === 'a', start, increment } }),
    ...(computed && { expression: given }),
    ...(counts && !isIdentity && { sequence: { schema: sequenceSchema, name: sequenceName } }),
    ...(collation && { collation }),
    ...(comment && { comment }),
    ...(typeSchema !== 'pg_catalog' && { userType: { schema: typeSchema, name: typeName } }),
    ...(sqlType.kind === 'DECIMAL' && sqlType.precision === 0 && { loose: true }),
  };
}

function foreignKeyOf(row: string[]): ForeignKey {
  const [, name, columns, , schema, target, targetColumns, onUpdate, onDelete] = row;
  return {
    name,
    columns: namesIn(columns),
    target: { schema, name: target },
    targetColumns: namesIn(targetColumns),
    onUpdate: ACTIONS[onUpdate],
    onDelete: ACTIONS[onDelete],
  };
}

function indexOf([name, unique, definition, names, options, implied, plain]: string[]): TableIndex {
  const columns = namesIn(names);
  const descending = columns.filter((_, at) => Number(options.split(' ')[at]) % 2 === 1);
  return {
    name,
    unique: unique === 'TRUE',
    columns,
    ...(descending.length > 0 && { descending }),
    ...(implied === 'TRUE' && { implied: true }),
    ...(plain !== 'TRUE' && { definition }),
  };
}

export async function readStructure(ask: Ask, table: TableName): Promise<TableStructure> {
  const [[id, kind, comment] = ['0']] = await ask(TABLE, table.schema, table.name);
  const constraints = await ask(CONSTRAINTS, id);
  const ofType = (types: string): string[][] =>
    constraints.filter(([type]) => types.includes(type));
  return {
    columns: (await ask(COLUMNS, id)).map(columnOf),
    keys: ofType('pu').map(([type, name, columns]) => ({
      name,
      kind: type === 'p' ? 'primary' : 'unique',
      columns: namesIn(columns),
    })),
    foreignKeys: ofType('f').map(foreignKeyOf),
    indexes: (await ask(INDEXES, id)).map(indexOf),
    checks: ofType('c').map(([, name, , condition]) => ({ name, condition })),
    ...(comment && { comment }),
    ...(kind === 'p' && { storage: 'partitioned' }),
  };
}
