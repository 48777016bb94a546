import type { Synonym, Table } from '../objects.ts';
import { propertyRows } from './properties.ts';
import { sessionInfoRows, sessionRows } from './sessions.ts';
import type { Fields, SystemViews } from './system-view.ts';
import type { Viewer } from './viewer.ts';

const CONNECTION_PROPERTIES = {
  allow_empty_batch: 'false',
  check_props: 'false',
  close_result: 'false',
  default_schema: 'false',
  get_column_name: 'true',
  memory_lobs: 'false',
};

function commentRows(viewer: Viewer): Fields[] {
  const routines = viewer.routines().filter(viewer.owns);
  const triggers = viewer.triggers().filter(viewer.owns);
  return [
    ...[...viewer.relations('OBJECT'), ...viewer.sequences(), ...routines, ...triggers].map(
      (object) => ({
        ...viewer.as('OBJECT', object),
        OBJECT_TYPE: 'specificName' in object ? 'ROUTINE' : object.kind.toUpperCase(),
        COMMENT: object.comment,
      }),
    ),
    ...viewer
      .columns('OBJECT')
      .filter(({ column }) => column.comment !== undefined)
      .map(({ relation, column }) => ({
        ...viewer.as('OBJECT', relation),
        OBJECT_TYPE: 'COLUMN',
        COLUMN_NAME: column.name,
        COMMENT: column.comment,
      })),
  ].filter(({ COMMENT }) => COMMENT !== undefined);
}

function synonymFields(synonym: Synonym, viewer: Viewer): Fields {
  const { schema, name } = synonym.target;
  const home = viewer.catalog.schemas.get(schema);
  const target =
    home?.relations.get(name) ?? home?.sequences.get(name) ?? home?.routines.get(name)?.[0];
  return {
    ...viewer.as('SYNONYM', synonym),
    ...viewer.named('OBJECT', schema, name),
    OBJECT_TYPE: target?.kind.replace('computed', 'table').toUpperCase(),
  };
}

function storageFields(table: Table, viewer: Viewer): Fields {
  return { ...viewer.as('TABLE', table), TABLE_TYPE: table.storage.replace('TEMPORARY', 'TEMP') };
}

/** The views that are HSQLDB's own: about the running database and its storage. */
export const DATABASE_VIEWS: SystemViews = {
  SYSTEM_PROPERTIES: {
    columns: `PROPERTY_SCOPE:text PROPERTY_NAMESPACE:text PROPERTY_NAME:text PROPERTY_VALUE:text
      PROPERTY_CLASS:text`,
    rows: propertyRows,
  },

  SYSTEM_CONNECTION_PROPERTIES: {
    columns: 'NAME MAX_LEN:int DEFAULT_VALUE DESCRIPTION',
    rows: () =>
      Object.entries(CONNECTION_PROPERTIES).map(([NAME, DEFAULT_VALUE]) => ({
        NAME,
        MAX_LEN: 8,
        DEFAULT_VALUE,
      })),
  },

  SYSTEM_SESSIONINFO: { columns: 'KEY:text VALUE:text', rows: sessionInfoRows },

  SYSTEM_SESSIONS: {
    columns: `SESSION_ID:count CONNECTED:time USER_NAME IS_ADMIN:boolean AUTOCOMMIT:boolean
      READONLY:boolean LAST_IDENTITY:count SCHEMA TRANSACTION:boolean TRANSACTION_SIZE:count
      WAITING_FOR_THIS:text THIS_WAITING_FOR:text CURRENT_STATEMENT:text LATCH_COUNT:count`,
    rows: sessionRows,
  },

  SYSTEM_COMMENTS: { columns: 'OBJECT_* OBJECT_TYPE COLUMN_NAME COMMENT:text', rows: commentRows },

  SYSTEM_SYNONYMS: {
    columns: 'SYNONYM_* OBJECT_* OBJECT_TYPE',
    rows: (viewer) =>
      viewer.list(({ synonyms }) => synonyms.values()).map((each) => synonymFields(each, viewer)),
  },

  SYSTEM_TABLESTATS: {
    columns: `TABLE_* TABLE_TYPE CARDINALITY:count SPACE_ID:count USED_SPACE:count
      ALLOCATED_SPACE:count USED_MEMORY:count`,
    rows: (viewer) =>
      viewer
        .tables('TABLE')
        .filter(({ storage }) => viewer.authority.isAdmin && storage !== 'TEMPORARY')
        .map((table) => ({
          ...storageFields(table, viewer),
          CARDINALITY: table.data.count(viewer.session.transaction.view),
          SPACE_ID: table.space ?? null,
        })),
  },

  SYSTEM_INDEXSTATS: {
    columns: `TABLE_* TABLE_TYPE INDEX_NAME ORDINAL_POSITION:count CARDINALITY:count
      ALLOCATED_ROWS:count ALLOCATED_SPACE:count SPACE_ID:count BASE_SPACE:count`,
    order: 'TABLE_* ORDINAL_POSITION',
    rows: (viewer) =>
      viewer.tables('TABLE').flatMap((table) =>
        table.indexes.map(({ name }, index) => ({
          ...storageFields(table, viewer),
          INDEX_NAME: name,
          ORDINAL_POSITION: index + 1,
        })),
      ),
  },

  SYSTEM_CACHEINFO: {
    columns: `CACHE_FILE:text MAX_CACHE_COUNT:count MAX_CACHE_BYTES:count CACHE_SIZE:count
      CACHE_BYTES:count FILE_LOST_BYTES:count FILE_FREE_POS:count`,
    rows({ authority, session: { database, catalog } }) {
      const info = authority.isAdmin ? database.cacheInfo : undefined;
      if (!info) return [];
      return [
        {
          CACHE_FILE: info.file,
          MAX_CACHE_COUNT: catalog.settings.number('hsqldb.cache_rows'),
          MAX_CACHE_BYTES: info.capacity,
          CACHE_BYTES: info.cached,
          FILE_LOST_BYTES: info.lost,
          FILE_FREE_POS: info.end,
        },
      ];
    },
  },

  // DEFINTION is HSQLDB's spelling.
  SYSTEM_TEXTTABLES: {
    columns: `TABLE_# DATA_SOURCE_DEFINTION:text FILE_PATH:text FILE_ENCODING:text
      FIELD_SEPARATOR:text VARCHAR_SEPARATOR:text LONGVARCHAR_SEPARATOR:text
      IS_IGNORE_FIRST:boolean IS_QUOTED:boolean IS_ALL_QUOTED:boolean IS_DESC:boolean`,
    rows: (viewer) =>
      viewer
        .tables('TABLE')
        .filter(({ storage }) => storage === 'TEXT')
        .map((table) => {
          const { text = '', connected: file, descending } = table.source ?? {};
          return {
            ...viewer.as('TABLE', table),
            DATA_SOURCE_DEFINTION: text,
            FILE_PATH: file?.path,
            FILE_ENCODING: file?.encoding,
            FIELD_SEPARATOR: file?.separators[0],
            VARCHAR_SEPARATOR: file?.separators[1],
            LONGVARCHAR_SEPARATOR: file?.separators[2],
            IS_IGNORE_FIRST: file?.hasHeader,
            IS_QUOTED: file?.isQuoted,
            IS_ALL_QUOTED: file?.quotesAll,
            IS_DESC: file && descending,
          };
        }),
  },
};
