// The standard's conformance tables. But for SQL_FEATURES, they answer for HSQLDB 2.7.1's dialect.
import type { Fields, SystemViews } from './system-view.ts';

/** Rows from lines of `id name`, where a leading minus marks what is not supported. */
function supportList(idColumn: string, nameColumn: string, lines: string): () => Fields[] {
  return () =>
    lines.split(/\s*[;\n]\s*/).map((line) => {
      const [id, ...words] = line.replace(/^-/, '').split(' ');
      return { [idColumn]: id, [nameColumn]: words.join(' '), IS_SUPPORTED: !line.startsWith('-') };
    });
}

/** The mandatory features of ISO 9075, and the optional ones that users most often ask after. */
const FEATURES = `B021 Direct SQL; B128 Routine language SQL; E011 Numeric data types
  E021 Character string types; E031 Identifiers; E051 Basic query specification
  E061 Basic predicates and search conditions; E071 Basic query expressions; E081 Basic Privileges
  E091 Set functions; E101 Basic data manipulation; E111 Single row SELECT statement
  E121 Basic cursor support; E131 Null value support; E141 Basic integrity constraints
  E151 Transaction support; E152 Basic SET TRANSACTION statement
  E153 Updatable queries with subqueries; E161 SQL comments using leading double minus
  E171 SQLSTATE support; F021 Basic information schema; F031 Basic schema manipulation
  F041 Basic joined table; F051 Basic date and time; F052 Intervals and datetime arithmetic
  F081 UNION and EXCEPT in views; F131 Grouped operations; F191 Referential delete actions
  F200 TRUNCATE TABLE statement; F201 CAST function; F221 Explicit defaults; F251 Domain support
  F261 CASE expression; F302 INTERSECT table operator; F311 Schema definition statement
  F312 MERGE statement; F401 Extended joined table; F411 Time zone specification
  F471 Scalar subquery values; F481 Expanded NULL predicate; -F521 Assertions
  F531 Temporary tables; F690 Collation support; F701 Referential update actions
  -F721 Deferrable constraints; P002 Computational completeness; S011 Distinct data types
  -S023 Basic structured types; S091 Basic array support; T031 BOOLEAN data type
  T041 Basic LOB data type support; T071 BIGINT data type; T121 WITH in query expression
  T131 Recursive query; T174 Identity columns; T175 Generated columns
  T176 Sequence generator support; T211 Basic trigger capability; T271 Savepoints
  T321 Basic SQL-invoked routines; T331 Basic roles; T431 Extended grouping capabilities
  T491 LATERAL derived table; -T611 Elementary OLAP operations; T631 IN predicate with one list element`;

const PACKAGES = `PKG001 Enhanced datetime facilities; PKG002 Enhanced integrity management
  PKG004 PSM; -PKG006 Basic object support; -PKG007 Enhanced object support
  PKG008 Active database; -PKG010 OLAP`;

const PARTS = `ISO9075-1 Framework; ISO9075-2 Foundation; ISO9075-3 Call-level interface
  ISO9075-4 Persistent Stored Modules; -ISO9075-9 Management of External Data
  -ISO9075-10 Object Language Bindings,; ISO9075-11 Information and Definition Schemas
  ISO9075-13 Routines & Types Using the Java Programming; -ISO9075-14 XML-Related Specifications`;

const NO_LIMIT = 0;
const NAME_LENGTH = 128;

/** The standard's sizing items, each of whose names begins with MAXIMUM. */
const SIZES: readonly (readonly [id: number, name: string, value: number | null])[] = [
  [0, 'DRIVER CONNECTIONS', NO_LIMIT],
  [1, 'CONCURRENT ACTIVITIES', NO_LIMIT],
  [30, 'COLUMN NAME LENGTH', NAME_LENGTH],
  [31, 'CURSOR NAME LENGTH', NAME_LENGTH],
  [32, 'SCHEMA NAME LENGTH', NAME_LENGTH],
  [34, 'CATALOG NAME LENGTH', NAME_LENGTH],
  [35, 'TABLE NAME LENGTH', NAME_LENGTH],
  [97, 'COLUMNS IN GROUP BY', NO_LIMIT],
  [99, 'COLUMNS IN ORDER BY', NO_LIMIT],
  [100, 'COLUMNS IN SELECT', NO_LIMIT],
  [101, 'COLUMNS IN TABLE', NO_LIMIT],
  [106, 'TABLES IN SELECT', NO_LIMIT],
  [107, 'USER NAME LENGTH', NAME_LENGTH],
  [10_005, 'IDENTIFIER LENGTH', NAME_LENGTH],
  [20_000, 'STATEMENT OCTETS', NO_LIMIT],
  [20_001, 'STATEMENT OCTETS DATA', NO_LIMIT],
  [20_002, 'STATEMENT OCTETS SCHEMA', NO_LIMIT],
  [25_000, 'CURRENT DEFAULT TRANSFORM GROUP LENGTH', null],
  [25_001, 'CURRENT TRANSFORM GROUP LENGTH', null],
  [25_002, 'CURRENT PATH LENGTH', null],
  [25_003, 'CURRENT ROLE LENGTH', NAME_LENGTH],
  [25_004, 'SESSION USER LENGTH', NAME_LENGTH],
  [25_005, 'SYSTEM USER LENGTH', NAME_LENGTH],
];

/** The standard's implementation items, with the answers of the version that the engine follows. */
const IMPLEMENTATION: readonly (readonly [id: number, name: string, value: number | string])[] = [
  [2, 'DATA SOURCE NAME', ''],
  [13, 'SERVER NAME', ''],
  [17, 'DBMS NAME', 'HSQLDB'],
  [18, 'DBMS VERSION', '2.7.1'],
  [23, 'CURSOR COMMIT BEHAVIOR', 2],
  [26, 'DEFAULT TRANSACTION ISOLATION', 2],
  [28, 'IDENTIFIER CASE', 3],
  [46, 'TRANSACTION CAPABLE', 3],
  [85, 'NULL COLLATION', 1],
  [94, 'SPECIAL CHARACTERS', ''],
  [10_003, 'CATALOG NAME', 'Y'],
  [10_004, 'COLLATING SEQUENCE', 'English'],
];

const OMITTED_FEATURES: Readonly<Partial<Record<string, string>>> = {
  PKG002: 'F521',
  PKG004: 'P001',
};

function withOmission(row: Fields): Fields {
  const feature = OMITTED_FEATURES[row.ID as string];
  return {
    ...row,
    IS_SUPPORTED: row.IS_SUPPORTED ? 'YES' : 'NO',
    COMMENTS: feature ? `Without ${feature}` : '',
  };
}

function sizingFields([id, name, value]: (typeof SIZES)[number]): Fields {
  const unit = name.startsWith('CATALOG') ? 'length in characters' : null;
  return {
    SIZING_ID: id,
    SIZING_NAME: `MAXIMUM ${name}`,
    SUPPORTED_VALUE: value,
    COMMENTS: value === NO_LIMIT ? 'limited by memory only' : unit,
  };
}

/** As in a VALUES list, each text is as long as the longest of its column. */
function padded(rows: readonly Fields[]): Fields[] {
  const width = (column: string): number =>
    Math.max(...rows.map(({ [column]: text }) => (typeof text === 'string' ? text.length : 0)));
  return rows.map((row) =>
    Object.fromEntries(
      Object.entries(row).map(([column, value]) => [
        column,
        typeof value === 'string' ? value.padEnd(width(column)) : value,
      ]),
    ),
  );
}

const SUPPORT = 'IS_SUPPORTED:yes IS_VERIFIED_BY:text COMMENTS:text';

export const CONFORMANCE_VIEWS: SystemViews = {
  SQL_FEATURES: {
    columns: `FEATURE_ID:text FEATURE_NAME:text SUB_FEATURE_ID:text SUB_FEATURE_NAME:text ${SUPPORT}`,
    rows: supportList('FEATURE_ID', 'FEATURE_NAME', FEATURES),
  },
  SQL_PACKAGES: {
    columns: `ID:text NAME:text ${SUPPORT}`,
    rows: () => padded(supportList('ID', 'NAME', PACKAGES)().map(withOmission)),
  },
  SQL_PARTS: {
    columns: `PART:text NAME:text ${SUPPORT}`,
    rows: () => padded(supportList('PART', 'NAME', PARTS)().map(withOmission)),
  },

  SQL_SIZING: {
    columns: 'SIZING_ID:count SIZING_NAME:text SUPPORTED_VALUE:count COMMENTS:text',
    rows: () => padded(SIZES.map(sizingFields)),
  },

  SQL_SIZING_PROFILES: {
    columns: `SIZING_ID:count SIZING_NAME:text PROFILE_ID:count PROFILE_NAME:text
      REQUIRED_VALUE:count COMMENTS:text`,
  },

  SQL_IMPLEMENTATION_INFO: {
    columns: `IMPLEMENTATION_INFO_ID:count IMPLEMENTATION_INFO_NAME:text INTEGER_VALUE:count
      CHARACTER_VALUE:text COMMENTS:text`,
    rows: () =>
      IMPLEMENTATION.map(([id, name, value]) => ({
        IMPLEMENTATION_INFO_ID: id,
        IMPLEMENTATION_INFO_NAME: name,
        [typeof value === 'number' ? 'INTEGER_VALUE' : 'CHARACTER_VALUE']: value,
      })),
  },
};
