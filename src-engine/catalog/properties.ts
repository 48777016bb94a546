import type { PropertyValue } from '../syntax/tree/system.ts';
import { DEFAULT_RULES, type SqlRules } from '../types/environment.ts';

export type Rule = Exclude<keyof SqlRules, 'collation'>;

export interface Property {
  readonly initial: PropertyValue;
  /** The words between SET and the value in a script. Without them it is not kept in one. */
  readonly words?: string;
  /** The script has the line even for the initial value. */
  readonly always?: boolean;
  readonly spell?: (value: PropertyValue) => string;
  /** The member of `catalog.rules` that holds it. */
  readonly rule?: Rule;
  /** A statement that goes beyond these gets the nearer bound, or if `strict` an error. */
  readonly range?: readonly [number, number];
  readonly strict?: boolean;
  readonly choices?: readonly PropertyValue[];
  /** Not a property of URLs, nor listed among them. */
  readonly unlisted?: boolean;
}

const always = true;
const strict = true;
const MEBI = 1024 * 1024;
const LEVEL = { initial: 0, range: [0, 4], strict } as const;

function quoted(value: PropertyValue): string {
  return `'${String(value).replaceAll("'", "''")}'`;
}

function spellDelay(value: PropertyValue): string {
  const delay = Number(value);
  return delay > 0 && delay < 1000
    ? `${Math.max(delay, 20)} MILLIS`
    : `${Math.floor(delay / 1000)}`;
}

function sql(words: string, rule: Rule, more?: Partial<Property>): Property {
  return { initial: DEFAULT_RULES[rule], words: `DATABASE SQL ${words}`, rule, ...more };
}

function files(words: string, initial: PropertyValue, more?: Partial<Property>): Property {
  return { initial, words: `FILES ${words}`, always, ...more };
}

function database(words: string, initial: PropertyValue, more?: Partial<Property>): Property {
  return { initial, words: `DATABASE ${words}`, ...more };
}

/** Every database property, by its name in a URL, in the order of a script's lines. */
export const PROPERTIES = {
  unique_name: database('UNIQUE NAME', '', { always, unlisted: true }),
  'hsqldb.result_max_memory_rows': database('DEFAULT RESULT MEMORY ROWS', 0, {
    always,
    range: [0, 4 * MEBI],
  }),
  'hsqldb.applog': database('EVENT LOG LEVEL', 0, { ...LEVEL, always }),
  'hsqldb.extlog': database('EXTERNAL EVENT LOG LEVEL', 0, LEVEL),
  'hsqldb.sqllog': database('EVENT LOG SQL LEVEL', 0, LEVEL),
  'hsqldb.tx': database('TRANSACTION CONTROL', 'LOCKS', {
    always,
    choices: ['LOCKS', 'MVLOCKS', 'MVCC'],
  }),
  'hsqldb.tx_level': database('DEFAULT ISOLATION LEVEL', 'READ_COMMITTED', {
    always,
    choices: ['READ_COMMITTED', 'SERIALIZABLE'],
    spell: (level) => String(level).replace('_', ' '),
  }),
  'hsqldb.tx_conflict_rollback': database('TRANSACTION ROLLBACK ON CONFLICT', true, { always }),
  'hsqldb.tx_interrupt_rollback': database('TRANSACTION ROLLBACK ON INTERRUPT', false),
  text_table_defaults: database('TEXT TABLE DEFAULTS', '', {
    always,
    unlisted: true,
    spell: quoted,
  }),
  'hsqldb.digest': database('PASSWORD DIGEST', 'MD5', { spell: quoted }),
  'hsqldb.default_table_type': database('DEFAULT TABLE TYPE', 'MEMORY', {
    choices: ['MEMORY', 'CACHED'],
  }),
  'sql.enforce_names': sql('NAMES', 'enforceNames', { always }),
  'sql.restrict_exec': sql('RESTRICT EXEC', 'restrictExec', { always }),
  'sql.regular_names': sql('REGULAR NAMES', 'regularNames'),
  'sql.enforce_refs': sql('REFERENCES', 'enforceReferences', { always }),
  'sql.enforce_size': sql('SIZE', 'enforceSize', { always }),
  'sql.enforce_types': sql('TYPES', 'enforceTypes', { always }),
  'sql.enforce_tdc_delete': sql('TDC DELETE', 'enforceTdcDelete', { always }),
  'sql.enforce_tdc_update': sql('TDC UPDATE', 'enforceTdcUpdate', { always }),
  'jdbc.translate_tti_types': sql('TRANSLATE TTI TYPES', 'translateIntervalTypes'),
  'sql.sys_index_names': sql('SYS INDEX NAMES', 'systemIndexNames', { always }),
  'sql.char_literal': sql('CHARACTER LITERAL', 'charLiteral'),
  'sql.concat_nulls': sql('CONCAT NULLS', 'concatNulls', { always }),
  'sql.nulls_first': sql('NULLS FIRST', 'nullsFirst'),
  'sql.nulls_order': sql('NULLS ORDER', 'nullsOrder'),
  'sql.unique_nulls': sql('UNIQUE NULLS', 'uniqueNulls', { always }),
  'sql.convert_trunc': sql('CONVERT TRUNCATE', 'convertTruncate', { always }),
  'sql.avg_scale': sql('AVG SCALE', 'avgScale', { always, range: [0, 10] }),
  'sql.max_recursive': sql('MAX RECURSIVE', 'maxRecursive', { range: [16, 1024 * MEBI] }),
  'sql.double_nan': sql('DOUBLE NAN', 'doubleNan', { always }),
  'sql.ignore_case': sql('IGNORECASE', 'ignoreCase'),
  'sql.longvar_is_lob': sql('LONGVAR IS LOB', 'longvarIsLob'),
  'sql.lowercase_ident': sql('LOWER CASE IDENTIFIER', 'lowerCaseIdentifiers'),
  'sql.truncate_trailing': sql('TRUNCATE TRAILING', 'truncateTrailing'),
  'sql.syntax_db2': sql('SYNTAX DB2', 'syntaxDb2'),
  'sql.syntax_mss': sql('SYNTAX MSS', 'syntaxMss'),
  'sql.syntax_mys': sql('SYNTAX MYS', 'syntaxMys'),
  'sql.syntax_ora': sql('SYNTAX ORA', 'syntaxOra'),
  'sql.syntax_pgs': sql('SYNTAX PGS', 'syntaxPgs'),
  'sql.live_object': database('SQL LIVE OBJECT', false),
  'hsqldb.write_delay_millis': files('WRITE DELAY', 500, { range: [0, 10_000], spell: spellDelay }),
  'hsqldb.inc_backup': files('BACKUP INCREMENT', true, { unlisted: true, spell: () => 'TRUE' }),
  'hsqldb.cache_size': files('CACHE SIZE', 10_000, { range: [100, 4 * MEBI] }),
  'hsqldb.cache_rows': files('CACHE ROWS', 50_000, { range: [100, 4 * MEBI] }),
  'hsqldb.cache_file_scale': files('SCALE', 32, {
    choices: [1, 8, 16, 32, 64, 128, 256, 512, 1024],
  }),
  'hsqldb.files_space': files('SPACE', 0, { always: false, choices: [0, 1, 2, 4, 8, 16, 32, 64] }),
  'hsqldb.lob_file_scale': files('LOB SCALE', 32, { choices: [1, 2, 4, 8, 16, 32] }),
  'hsqldb.lob_compressed': files('LOB COMPRESSED', false, { always: false }),
  'hsqldb.defrag_limit': files('DEFRAG', 0, { range: [0, 100], strict }),
  'hsqldb.nio_data_file': files('NIO', true),
  'hsqldb.nio_max_size': files('NIO SIZE', 256, { range: [64, 262_144] }),
  'hsqldb.log_data': files('LOG', true),
  'hsqldb.log_size': files('LOG SIZE', 50, { range: [0, 4096] }),
  tx_timestamp: files('CHECK', 0, { unlisted: true }),
  'sql.ref_integrity': { initial: true },
  'hsqldb.script_format': { initial: 0, choices: [0, 1, 3] },
  'hsqldb.cache_free_count': { initial: 512, range: [0, 4096] },
  'hsqldb.large_data': { initial: false },
  'hsqldb.lock_file': { initial: true },
  'hsqldb.temp_directory': { initial: '' },
  'hsqldb.full_log_replay': { initial: false, unlisted: true },
  'runtime.gc_interval': { initial: 0, unlisted: true },
} satisfies Record<string, Property>;

export type PropertyName = keyof typeof PROPERTIES;

export function isPropertyName(name: string): name is PropertyName {
  return Object.hasOwn(PROPERTIES, name);
}
