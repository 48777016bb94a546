import { jdbcTypeCode } from '../../types/describe.ts';
import {
  type SqlType,
  type TypeKind,
  isBinary,
  isDateTime,
  isDecimal,
  isExactNumber,
  isLob,
  isText,
  sqlType,
} from '../../types/sql-type.ts';
import type { Fields, SystemViews } from './system-view.ts';
import { precisionOf, radixOf } from './type-fields.ts';

const UNLIMITED = 2 ** 31 - 1;
const DISTINCT = 2001;

/** The types that JDBC lists, with the Java class of each. */
const JAVA_CLASSES: Partial<Record<TypeKind, string>> = {
  BIT: '[B',
  TINYINT: 'java.lang.Integer',
  SMALLINT: 'java.lang.Integer',
  INTEGER: 'java.lang.Integer',
  BIGINT: 'java.lang.Long',
  NUMERIC: 'java.math.BigDecimal',
  DECIMAL: 'java.math.BigDecimal',
  DOUBLE: 'java.lang.Double',
  BINARY: '[B',
  VARBINARY: '[B',
  UUID: 'java.util.UUID',
  CHARACTER: 'java.lang.String',
  VARCHAR: 'java.lang.String',
  BOOLEAN: 'java.lang.Boolean',
  DATE: 'java.sql.Date',
  TIME: 'java.sql.Time',
  TIMESTAMP: 'java.sql.Timestamp',
  OTHER: 'java.lang.Object',
  BLOB: 'java.sql.Blob',
  CLOB: 'java.sql.Clob',
};

const OTHER_NAMES: Partial<Record<TypeKind, string[]>> = {
  DOUBLE: ['FLOAT', 'REAL'],
  VARCHAR: ['NVARCHAR'],
};
const GREATEST_LENGTHS: Partial<Record<TypeKind, number>> = { BIT: 1024, UUID: 16 };

function typeInfo(type: SqlType): Fields {
  const isString = isText(type) || isBinary(type);
  const hasLength = isString || type.kind === 'BIT';
  const quote = hasLength || type.kind === 'UUID' || isDateTime(type) ? "'" : null;
  const isLikeable = isString || type.kind === 'UUID';
  return {
    DATA_TYPE: jdbcTypeCode(type),
    PRECISION: isString ? UNLIMITED : (GREATEST_LENGTHS[type.kind] ?? precisionOf(type) ?? 0),
    LITERAL_PREFIX: quote,
    LITERAL_SUFFIX: quote,
    CREATE_PARAMS: isDecimal(type) ? 'PRECISION,SCALE' : hasLength ? 'LENGTH' : null,
    NULLABLE: 1,
    CASE_SENSITIVE: isText(type),
    SEARCHABLE: isLob(type) ? 0 : isLikeable ? 3 : 2,
    UNSIGNED_ATTRIBUTE: false,
    FIXED_PREC_SCALE: isDecimal(type),
    AUTO_INCREMENT: isExactNumber(type),
    MINIMUM_SCALE: 0,
    MAXIMUM_SCALE: isDecimal(type) ? 32_767 : 0,
    NUM_PREC_RADIX: radixOf(type) ?? 0,
  };
}

export const JDBC_TYPE_VIEWS: SystemViews = {
  SYSTEM_TYPEINFO: {
    columns: `TYPE_NAME DATA_TYPE:short PRECISION:int LITERAL_PREFIX:text LITERAL_SUFFIX:text
      CREATE_PARAMS:text NULLABLE:short CASE_SENSITIVE:boolean SEARCHABLE:int
      UNSIGNED_ATTRIBUTE:boolean FIXED_PREC_SCALE:boolean AUTO_INCREMENT:boolean LOCAL_TYPE_NAME
      MINIMUM_SCALE:short MAXIMUM_SCALE:short SQL_DATA_TYPE:int SQL_DATETIME_SUB:int
      NUM_PREC_RADIX:int INTERVAL_PRECISION:int`,
    order: 'DATA_TYPE',
    rows: () =>
      (Object.keys(JAVA_CLASSES) as TypeKind[]).flatMap((kind) =>
        [kind, ...(OTHER_NAMES[kind] ?? [])].map((name) => ({
          ...typeInfo(sqlType(kind, UNLIMITED)),
          TYPE_NAME: name,
        })),
      ),
  },

  SYSTEM_UDTS: {
    columns: 'TYPE_# CLASS_NAME:text DATA_TYPE:int REMARKS:text BASE_TYPE:short',
    rows: (viewer) =>
      viewer.types('distinct-type').map((distinct) => ({
        ...viewer.as('TYPE', distinct),
        CLASS_NAME: JAVA_CLASSES[distinct.type.kind],
        DATA_TYPE: DISTINCT,
        BASE_TYPE: jdbcTypeCode(distinct.type),
      })),
  },

  SYSTEM_UDTATTRIBUTES: {
    columns: `TYPE_# ATTR_NAME DATA_TYPE:short ATTR_TYPE_NAME ATTR_SIZE:int DECIMAL_DIGITS:int
      NUM_PREC_RADIX:int NULLABLE:int REMARKS:text ATTR_DEF:text SQL_DATA_TYPE:int
      SQL_DATETIME_SUB:int CHAR_OCTET_LENGTH:int ORDINAL_POSITION:int IS_NULLABLE:yes SCOPE_CATALOG
      SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE:short`,
  },
};
