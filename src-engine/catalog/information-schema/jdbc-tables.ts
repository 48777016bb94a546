import { spellIdentifier } from '../../syntax/identifiers.ts';
import type { ReferentialAction } from '../../syntax/tree/table-definition.ts';
import { isDecimal } from '../../types/sql-type.ts';
import type { Column, ForeignKey, Relation, Table } from '../objects.ts';
import { isSystemSchema } from '../system-names.ts';
import { primaryKeyOf } from '../table-layout.ts';
import type { Fields, SystemViews } from './system-view.ts';
import { commitActionOf, generatorOf, isCalledNullable, defaultText } from './tables.ts';
import { jdbcTypeFields } from './type-fields.ts';
import type { PlacedColumn, Viewer } from './viewer.ts';
import { typeDefinition } from '../../types/describe.ts';

// The numbers here are the constants of java.sql.DatabaseMetaData.
const RULES: Readonly<Record<ReferentialAction, number>> = {
  CASCADE: 0,
  RESTRICT: 3,
  'SET NULL': 2,
  'NO ACTION': 3,
  'SET DEFAULT': 4,
};
const NOT_DEFERRABLE = 7;
const OTHER_INDEX = 3;
const NOT_PSEUDO = 1;

const TABLE_TYPES = ['GLOBAL TEMPORARY', 'SYSTEM TABLE', 'TABLE', 'VIEW'];

function tableFields(relation: Relation, viewer: Viewer): Fields {
  const table = relation.kind === 'table' ? relation : undefined;
  const isTemporary = table?.storage === 'TEMPORARY';
  const type = isTemporary ? 'GLOBAL TEMPORARY' : table ? 'TABLE' : 'VIEW';
  const storage = table && !isTemporary ? table.storage : 'MEMORY';
  return {
    ...viewer.as('TABLE', relation),
    TABLE_TYPE: isSystemSchema(relation.schema) ? 'SYSTEM TABLE' : type,
    REMARKS: relation.comment,
    HSQLDB_TYPE: relation.kind === 'view' ? null : storage,
    READ_ONLY: table?.readOnly ?? relation.kind === 'computed',
    COMMIT_ACTION: commitActionOf(relation),
  };
}

function columnFields(placed: PlacedColumn, viewer: Viewer): Fields {
  const { relation, column, position } = placed;
  const { userType } = column.type;
  const fields = jdbcTypeFields(column.type);
  return {
    ...fields,
    ...viewer.as('TABLE', relation),
    ...(column.type.element && { TYPE_NAME: typeDefinition(column.type) }),
    ...(userType && {
      TYPE_NAME: [userType.schema, userType.name].map(spellIdentifier).join('.'),
      SOURCE_DATA_TYPE: fields.DATA_TYPE,
    }),
    COLUMN_NAME: column.name,
    NULLABLE: column.nullable || relation.kind === 'view' ? 1 : 0,
    REMARKS: column.comment,
    COLUMN_DEF: defaultText(column),
    ORDINAL_POSITION: position,
    IS_NULLABLE: isCalledNullable(placed),
    IS_AUTOINCREMENT: generatorOf(column) !== undefined,
    IS_GENERATEDCOLUMN: column.generation?.kind === 'expression',
  };
}

/** Rows for each of some columns of every table, with the table's and the column's names. */
function perColumn<Part extends { readonly columns: readonly Column[] }>(
  viewer: Viewer,
  partsOf: (table: Table) => readonly Part[],
  describe: (part: Part, position: number, column: Column) => Fields,
): Fields[] {
  return viewer.tables('TABLE').flatMap((table) =>
    partsOf(table)
      .filter(({ columns }) => viewer.seesAll(table, columns))
      .flatMap((part) =>
        part.columns.map((column, index) => ({
          ...viewer.as('TABLE', table),
          COLUMN_NAME: column.name,
          ...describe(part, index + 1, column),
        })),
      ),
  );
}

function referenceRows(key: ForeignKey, viewer: Viewer): Fields[] {
  if (!viewer.authority.sees(key.parent)) return [];
  return key.columns.map((column, index) => ({
    ...viewer.as('PKTABLE', key.parent),
    ...viewer.as('FKTABLE', key.table),
    PKCOLUMN_NAME: key.key.columns[index].name,
    FKCOLUMN_NAME: column.name,
    KEY_SEQ: index + 1,
    UPDATE_RULE: RULES[key.onUpdate],
    DELETE_RULE: RULES[key.onDelete],
    FK_NAME: key.name,
    PK_NAME: key.key.name,
    DEFERRABILITY: NOT_DEFERRABLE,
  }));
}

/** The narrowest unique index without NULLs. Failing that, the primary key or another unique one. */
function bestIdentifier(relation: Table): { columns: Column[]; isKey: boolean }[] {
  const isRequired = (column: Column): boolean => !isCalledNullable({ relation, column });
  const unique = relation.indexes.filter((index) => index.unique && index.columns.length > 0);
  const strict = unique
    .filter(({ columns }) => columns.every(isRequired))
    .sort((a, b) => a.columns.length - b.columns.length)
    .at(0);
  const key = primaryKeyOf(relation)?.index;
  const best =
    strict ?? key ?? unique.find(({ columns }) => columns.some(isRequired)) ?? unique.at(0);
  return best ? [{ columns: best.columns, isKey: (strict ?? key) !== undefined }] : [];
}

const IDENTIFIER_END = 'BUFFER_LENGTH:int DECIMAL_DIGITS:short PSEUDO_COLUMN:short TABLE_#';

export const JDBC_TABLE_VIEWS: SystemViews = {
  SYSTEM_SCHEMAS: {
    columns: 'TABLE_SCHEM TABLE_CATALOG IS_DEFAULT:boolean',
    rows: (viewer) =>
      viewer
        .schemas()
        .filter((schema) => viewer.authority.owns(schema))
        .map((schema) => ({
          TABLE_SCHEMA: schema.name,
          TABLE_CATALOG: viewer.catalog.name,
          IS_DEFAULT: schema === viewer.catalog.defaultSchema,
        })),
  },

  SYSTEM_TABLETYPES: {
    columns: 'TABLE_TYPE',
    rows: () => TABLE_TYPES.map((TABLE_TYPE) => ({ TABLE_TYPE })),
  },

  SYSTEM_TABLES: {
    columns: `TABLE_# TABLE_TYPE:text REMARKS:text TYPE_# SELF_REFERENCING_COL_NAME
      REF_GENERATION:text HSQLDB_TYPE READ_ONLY:boolean COMMIT_ACTION:text`,
    order: 'TABLE_TYPE',
    rows: (viewer) => viewer.relations('TABLE').map((relation) => tableFields(relation, viewer)),
  },

  SYSTEM_COLUMNS: {
    columns: `TABLE_# COLUMN_NAME DATA_TYPE:short TYPE_NAME COLUMN_SIZE:int BUFFER_LENGTH:int
      DECIMAL_DIGITS:int NUM_PREC_RADIX:int NULLABLE:int REMARKS:text COLUMN_DEF:text
      SQL_DATA_TYPE:int SQL_DATETIME_SUB:int CHAR_OCTET_LENGTH:int ORDINAL_POSITION:int
      IS_NULLABLE:yes SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE:short
      IS_AUTOINCREMENT:yes IS_GENERATEDCOLUMN:yes`,
    order: 'TABLE_# ORDINAL_POSITION',
    rows: (viewer) => viewer.columns('TABLE').map((placed) => columnFields(placed, viewer)),
  },

  SYSTEM_PRIMARYKEYS: {
    columns: 'TABLE_# COLUMN_NAME KEY_SEQ:short PK_NAME',
    order: 'COLUMN_NAME TABLE_NAME',
    rows: (viewer) =>
      perColumn(
        viewer,
        ({ constraints }) => constraints.flatMap((key) => (key.kind === 'primary-key' ? key : [])),
        ({ name }, position) => ({ KEY_SEQ: position, PK_NAME: name }),
      ),
  },

  SYSTEM_INDEXINFO: {
    columns: `TABLE_# NON_UNIQUE:boolean INDEX_QUALIFIER INDEX_NAME TYPE:short
      ORDINAL_POSITION:short COLUMN_NAME ASC_OR_DESC:text CARDINALITY:count PAGES:count
      FILTER_CONDITION:text ROW_CARDINALITY:int`,
    rows: (viewer) =>
      perColumn(
        viewer,
        ({ indexes }) => indexes,
        ({ name, unique }, position) => ({
          NON_UNIQUE: !unique,
          INDEX_QUALIFIER: viewer.catalog.name,
          INDEX_NAME: name,
          TYPE: OTHER_INDEX,
          ORDINAL_POSITION: position,
          ASC_OR_DESC: 'A',
          PAGES: 0,
        }),
      ),
  },

  SYSTEM_CROSSREFERENCE: {
    columns: `PKTABLE_# PKCOLUMN_NAME FKTABLE_# FKCOLUMN_NAME KEY_SEQ:short UPDATE_RULE:short
      DELETE_RULE:short FK_NAME PK_NAME DEFERRABILITY:short`,
    order: 'FKTABLE_# KEY_SEQ FK_NAME',
    rows(viewer) {
      const isParent = viewer.wanted('PKTABLE');
      return viewer
        .tables('FKTABLE')
        .flatMap(({ constraints }) => constraints)
        .filter((key) => key.kind === 'foreign-key')
        .filter(({ parent }) => isParent(parent))
        .flatMap((key) => referenceRows(key, viewer));
    },
  },

  SYSTEM_BESTROWIDENTIFIER: {
    columns: `SCOPE:short COLUMN_NAME DATA_TYPE:short TYPE_NAME COLUMN_SIZE:int ${IDENTIFIER_END}
      NULLABLE:short IN_KEY:boolean`,
    order: 'TABLE_#',
    rows: (viewer) =>
      perColumn(viewer, bestIdentifier, ({ isKey }, _position, { type, nullable }) => ({
        ...jdbcTypeFields(type),
        SCOPE: 0,
        DECIMAL_DIGITS: isDecimal(type) ? type.scale : null,
        PSEUDO_COLUMN: NOT_PSEUDO,
        NULLABLE: nullable ? 1 : 0,
        IN_KEY: isKey,
      })),
  },

  SYSTEM_VERSIONCOLUMNS: {
    columns: `SCOPE:int COLUMN_NAME DATA_TYPE:short TYPE_NAME COLUMN_SIZE:short ${IDENTIFIER_END}`,
    order: 'TABLE_#',
    rows: (viewer) =>
      viewer
        .columns('TABLE')
        .filter(({ column }) => column.onUpdate ?? column.generation?.kind.startsWith('row-'))
        .map((placed) => ({
          ...columnFields(placed, viewer),
          SCOPE: 0,
          BUFFER_LENGTH: 0,
          DECIMAL_DIGITS: placed.column.type.scale,
          PSEUDO_COLUMN: NOT_PSEUDO,
        })),
  },
};
