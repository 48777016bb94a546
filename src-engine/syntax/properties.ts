import type { PropertyValue } from './tree/system.ts';

/** How a setting's value is written. A table gives the value of each phrase that may stand. */
export type PropertyForm =
  | 'truth'
  | 'integer'
  | 'text'
  | 'name'
  /** TRUE, FALSE, seconds or `n MILLIS`; the value is in milliseconds. */
  | 'delay'
  /** TRUE, FALSE or a block size. */
  | 'truth-or-integer'
  /** One or two numbers; the value is the first. */
  | 'numbers'
  | Readonly<Record<string, PropertyValue>>;

export type PropertyTable = Readonly<
  Record<string, readonly [property: string, form: PropertyForm]>
>;

const TABLE_TYPES = { MEMORY: 'MEMORY', CACHED: 'CACHED' };
const ISOLATIONS = { 'READ COMMITTED': 'READ_COMMITTED', SERIALIZABLE: 'SERIALIZABLE' };
const CONTROLS = { LOCKS: 'LOCKS', MVLOCKS: 'MVLOCKS', MVCC: 'MVCC' };

/** By the words after SET. */
export const PROPERTY_STATEMENTS: PropertyTable = {
  'DATABASE DEFAULT ISOLATION LEVEL': ['hsqldb.tx_level', ISOLATIONS],
  'DATABASE DEFAULT RESULT MEMORY ROWS': ['hsqldb.result_max_memory_rows', 'integer'],
  'DATABASE DEFAULT TABLE TYPE': ['hsqldb.default_table_type', TABLE_TYPES],
  'DATABASE EVENT LOG LEVEL': ['hsqldb.applog', 'integer'],
  'DATABASE EVENT LOG SQL LEVEL': ['hsqldb.sqllog', 'integer'],
  'DATABASE EXTERNAL EVENT LOG LEVEL': ['hsqldb.extlog', 'integer'],
  'DATABASE GC': ['runtime.gc_interval', 'integer'],
  'DATABASE PASSWORD DIGEST': ['hsqldb.digest', 'text'],
  'DATABASE REFERENTIAL INTEGRITY': ['sql.ref_integrity', 'truth'],
  'DATABASE SQL AVG SCALE': ['sql.avg_scale', 'integer'],
  'DATABASE SQL CHARACTER LITERAL': ['sql.char_literal', 'truth'],
  'DATABASE SQL CONCAT NULLS': ['sql.concat_nulls', 'truth'],
  'DATABASE SQL CONVERT TRUNCATE': ['sql.convert_trunc', 'truth'],
  'DATABASE SQL DOUBLE NAN': ['sql.double_nan', 'truth'],
  'DATABASE SQL IGNORECASE': ['sql.ignore_case', 'truth'],
  'DATABASE SQL LIVE OBJECT': ['sql.live_object', 'truth'],
  'DATABASE SQL LONGVAR IS LOB': ['sql.longvar_is_lob', 'truth'],
  'DATABASE SQL LOWER CASE IDENTIFIER': ['sql.lowercase_ident', 'truth'],
  'DATABASE SQL MAX RECURSIVE': ['sql.max_recursive', 'integer'],
  'DATABASE SQL NAMES': ['sql.enforce_names', 'truth'],
  'DATABASE SQL NULLS FIRST': ['sql.nulls_first', 'truth'],
  'DATABASE SQL NULLS ORDER': ['sql.nulls_order', 'truth'],
  'DATABASE SQL REFERENCES': ['sql.enforce_refs', 'truth'],
  'DATABASE SQL REGULAR NAMES': ['sql.regular_names', 'truth'],
  'DATABASE SQL RESTRICT EXEC': ['sql.restrict_exec', 'truth'],
  'DATABASE SQL SIZE': ['sql.enforce_size', 'truth'],
  'DATABASE SQL SYNTAX DB2': ['sql.syntax_db2', 'truth'],
  'DATABASE SQL SYNTAX MSS': ['sql.syntax_mss', 'truth'],
  'DATABASE SQL SYNTAX MYS': ['sql.syntax_mys', 'truth'],
  'DATABASE SQL SYNTAX ORA': ['sql.syntax_ora', 'truth'],
  'DATABASE SQL SYNTAX PGS': ['sql.syntax_pgs', 'truth'],
  'DATABASE SQL SYS INDEX NAMES': ['sql.sys_index_names', 'truth'],
  'DATABASE SQL TDC DELETE': ['sql.enforce_tdc_delete', 'truth'],
  'DATABASE SQL TDC UPDATE': ['sql.enforce_tdc_update', 'truth'],
  'DATABASE SQL TRANSLATE TTI TYPES': ['jdbc.translate_tti_types', 'truth'],
  'DATABASE SQL TRUNCATE TRAILING': ['sql.truncate_trailing', 'truth'],
  'DATABASE SQL TYPES': ['sql.enforce_types', 'truth'],
  'DATABASE SQL UNIQUE NULLS': ['sql.unique_nulls', 'truth'],
  'DATABASE TEXT TABLE DEFAULTS': ['text_table_defaults', 'text'],
  'DATABASE TRANSACTION CONTROL': ['hsqldb.tx', CONTROLS],
  'DATABASE TRANSACTION ROLLBACK ON CONFLICT': ['hsqldb.tx_conflict_rollback', 'truth'],
  'DATABASE TRANSACTION ROLLBACK ON INTERRUPT': ['hsqldb.tx_interrupt_rollback', 'truth'],
  'DATABASE UNIQUE NAME': ['unique_name', 'name'],
  'DEFAULT TABLE TYPE': ['hsqldb.default_table_type', TABLE_TYPES],
  'FILES BACKUP INCREMENT': ['hsqldb.inc_backup', 'truth'],
  'FILES CACHE ROWS': ['hsqldb.cache_rows', 'integer'],
  'FILES CACHE SIZE': ['hsqldb.cache_size', 'integer'],
  'FILES CHECK': ['tx_timestamp', 'numbers'],
  'FILES DEFRAG': ['hsqldb.defrag_limit', 'integer'],
  'FILES LOB COMPRESSED': ['hsqldb.lob_compressed', 'truth'],
  'FILES LOB SCALE': ['hsqldb.lob_file_scale', 'integer'],
  'FILES LOG': ['hsqldb.log_data', 'truth'],
  'FILES LOG SIZE': ['hsqldb.log_size', 'integer'],
  'FILES NIO': ['hsqldb.nio_data_file', 'truth'],
  'FILES NIO SIZE': ['hsqldb.nio_max_size', 'integer'],
  'FILES SCALE': ['hsqldb.cache_file_scale', 'integer'],
  'FILES SCRIPT FORMAT': ['hsqldb.script_format', { TEXT: 0, COMPRESSED: 3 }],
  'FILES SPACE': ['hsqldb.files_space', 'truth-or-integer'],
  'FILES TEMP PATH': ['hsqldb.temp_directory', 'text'],
  'FILES WRITE DELAY': ['hsqldb.write_delay_millis', 'delay'],
  WRITE_DELAY: ['hsqldb.write_delay_millis', 'delay'],
};

/** Spellings of 2.0 and before, which their files and their users' scripts hold. */
export const OLD_PROPERTY_STATEMENTS: PropertyTable = {
  'CHECKPOINT DEFRAG': ['hsqldb.defrag_limit', 'integer'],
  'DATABASE TRANSACTION ROLLBACK ON DEADLOCK': ['hsqldb.tx_conflict_rollback', 'truth'],
  LOGSIZE: ['hsqldb.log_size', 'integer'],
  REFERENTIAL_INTEGRITY: ['sql.ref_integrity', 'truth'],
  SCRIPTFORMAT: ['hsqldb.script_format', { TEXT: 0, BINARY: 1, COMPRESSED: 3 }],
};
