// The introspector's questions to pg_catalog. The first parameter, $1, is a schema's name.

const SCHEMA = '(SELECT oid FROM pg_namespace WHERE nspname = $1)';

function notOfAnExtension(id: string): string {
  return `NOT EXISTS (SELECT FROM pg_depend WHERE objid = ${id} AND deptype = 'e')`;
}

/** The value that the sequence `s` gives next. Only a query of the sequence itself tells. */
const NEXT_VALUE = `CASE WHEN has_sequence_privilege(s.seqrelid, 'SELECT') THEN
  substring(query_to_xml(format(
    'SELECT last_value::numeric + CASE WHEN is_called THEN %s ELSE 0 END AS n FROM %s',
    s.seqincrement, s.seqrelid::regclass), false, true, '')::text FROM '<n>(.*)</n>')
  ELSE s.seqstart::text END`;
const OWNER = `pg_depend d ON d.classid = 'pg_class'::regclass AND d.objid = s.seqrelid
  AND d.deptype IN ('a', 'i')`;

export const SCHEMAS = `SELECT nspname, nspname = current_schema() FROM pg_namespace
  WHERE nspname !~ '^pg_(toast|temp_)' AND has_schema_privilege(oid, 'USAGE') ORDER BY nspname`;
export const TABLES = `SELECT relname, relkind IN ('v', 'm') FROM pg_class WHERE relnamespace = ${SCHEMA}
  AND relkind IN ('r', 'p', 'f', 'v', 'm') AND NOT relispartition ORDER BY relname`;
export const VIEWS = `SELECT relname, rtrim(ltrim(pg_get_viewdef(oid, true)), ';') FROM pg_class
  WHERE relnamespace = ${SCHEMA} AND relkind IN ('v', 'm') ORDER BY relname`;
export const SEQUENCES = `SELECT c.relname, upper(s.seqtypid::regtype::text), ${NEXT_VALUE},
  s.seqincrement, s.seqmin, s.seqmax, s.seqcycle
  FROM pg_sequence s JOIN pg_class c ON c.oid = s.seqrelid LEFT JOIN ${OWNER}
  WHERE c.relnamespace = ${SCHEMA} AND d.objid IS NULL ORDER BY c.relname`;
export const IDENTITY_POSITIONS = `SELECT c.relname, ${NEXT_VALUE} FROM pg_sequence s JOIN ${OWNER}
  JOIN pg_class c ON c.oid = d.refobjid WHERE c.relnamespace = ${SCHEMA}
  ORDER BY c.relname, d.refobjsubid`;
const OF_ROUTINES = `FROM pg_proc p WHERE pronamespace = ${SCHEMA} AND prokind IN ('f', 'p')
  AND ${notOfAnExtension('p.oid')}`;
const ARGUMENTS = `'(' || pg_get_function_identity_arguments(oid) || ')'`;
export const ROUTINES = `SELECT proname, prokind, ${ARGUMENTS}, pg_get_function_result(oid)
  ${OF_ROUTINES} ORDER BY 1, 3`;
export const ROUTINE_DEFINITIONS = `SELECT rtrim(pg_get_functiondef(oid), E'\\n') ${OF_ROUTINES}
  AND proname = $2 AND $3 IN ('', ${ARGUMENTS})`;
export const TRIGGERS = `SELECT tgname, relname, pg_get_triggerdef(t.oid) FROM pg_trigger t
  JOIN pg_class c ON c.oid = tgrelid WHERE relnamespace = ${SCHEMA} AND NOT tgisinternal
  AND NOT relispartition ORDER BY 1, 2`;
export const TYPES = `SELECT typname, typtype, CASE typtype
    WHEN 'd' THEN format_type(typbasetype, typtypmod)
    WHEN 'e' THEN (SELECT 'ENUM (' || COALESCE(string_agg(quote_literal(enumlabel), ', '
      ORDER BY enumsortorder), '') || ')' FROM pg_enum WHERE enumtypid = t.oid)
    WHEN 'r' THEN (SELECT 'RANGE (subtype = ' || rngsubtype::regtype || ')' FROM pg_range
      WHERE rngtypid = t.oid)
    ELSE (SELECT '(' || string_agg(quote_ident(attname) || ' ' || format_type(atttypid, atttypmod),
      ', ' ORDER BY attnum) || ')' FROM pg_attribute WHERE attrelid = typrelid AND NOT attisdropped)
  END, concat(' DEFAULT ' || typdefault, CASE WHEN typnotnull THEN ' NOT NULL' END,
    (SELECT string_agg(' ' || pg_get_constraintdef(k.oid), '') FROM pg_constraint k
      WHERE contypid = t.oid AND contype = 'c'))
  FROM pg_type t WHERE typnamespace = ${SCHEMA} AND ${notOfAnExtension('t.oid')}
  AND (typtype IN ('d', 'e', 'r') OR (SELECT relkind FROM pg_class WHERE oid = typrelid) = 'c')
  ORDER BY 1`;
export const PECULIARITIES = `SELECT relname, what FROM pg_class c, LATERAL (
    SELECT 'partitioning' WHERE relkind = 'p'
    UNION ALL SELECT 'being materialized' WHERE relkind = 'm'
    UNION ALL SELECT 'the link to a foreign server' WHERE relkind = 'f'
    UNION ALL SELECT 'row-level security' WHERE relrowsecurity
    UNION ALL SELECT 'inheritance' FROM pg_inherits WHERE inhrelid = c.oid
    UNION ALL SELECT 'rule ' || rulename FROM pg_rewrite WHERE ev_class = c.oid AND rulename <> '_RETURN'
    UNION ALL SELECT CASE WHEN contype = 'x' THEN 'exclusion constraint '
        WHEN condeferrable THEN 'the deferring of ' ELSE 'the MATCH FULL of ' END || conname
      FROM pg_constraint WHERE conrelid = c.oid AND (contype = 'x' OR condeferrable OR confmatchtype = 'f')
    UNION ALL SELECT 'the NULLS NOT DISTINCT of ' || indexrelid::regclass FROM pg_index
      WHERE indrelid = c.oid AND pg_get_indexdef(indexrelid) LIKE '%NULLS NOT DISTINCT%'
  ) found(what)
  WHERE relnamespace = ${SCHEMA} AND relkind IN ('r', 'p', 'f', 'v', 'm') AND NOT relispartition
  UNION ALL SELECT NULL, 'extension ' || extname FROM pg_extension WHERE extnamespace = ${SCHEMA}
  ORDER BY 1, 2`;

export const GRANTEES = `SELECT rolname, rolcanlogin, rolsuper FROM pg_roles
  WHERE rolname !~ '^pg_' ORDER BY rolname`;
/** Here $1 is a role's name. */
export const GRANTS = `SELECT 'ROLE', pg_get_userbyid(roleid)::text, admin_option FROM pg_auth_members
  WHERE pg_get_userbyid(member) = $1
  UNION ALL SELECT privilege_type, nspname || '.' || name, is_grantable FROM (
    SELECT relnamespace, relname, relacl FROM pg_class
    UNION ALL SELECT pronamespace, proname, proacl FROM pg_proc) o(schema, name, list)
  JOIN pg_namespace n ON n.oid = schema, aclexplode(list)
  WHERE pg_get_userbyid(grantee) = $1 AND nspname NOT IN ('pg_catalog', 'information_schema')
  ORDER BY 2, 1`;
