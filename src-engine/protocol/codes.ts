// The numbers of the hsql protocol. docs/protocol.md gives the layouts.

/** What a client sends first: version 2.3.4, which every later HSQLDB 2 still speaks. */
export const GREETING = -2_030_400;

/** The first byte of each part of a message. */
export const Part = {
  END: 0,
  COUNT: 1,
  ERROR: 2,
  ROWS: 3,
  PREPARED: 4,
  CANCEL: 5,
  SET_ATTRIBUTE: 6,
  GET_ATTRIBUTE: 7,
  DIRECT_BATCH: 8,
  BATCH: 9,
  RESET: 10,
  WELCOME: 11,
  FETCH: 13,
  MORE_ROWS: 14,
  FIRST_ROWS: 15,
  BATCH_COUNTS: 16,
  LOB: 18,
  WARNING: 19,
  KEYS: 20,
  LOGIN: 31,
  DISCONNECT: 32,
  END_TRANSACTION: 33,
  DIRECT: 34,
  EXECUTE: 35,
  FREE: 36,
  PREPARE: 37,
  SAVEPOINT: 38,
  CLOSE_RESULT: 40,
  EDIT_ROW: 41,
  CALLED: 43,
  /** Only between the threads of our server: large objects for the request that comes next. */
  UPLOAD: 48,
} as const;

/** What a statement gives, or what its caller expects of it. */
export const Gives = { EITHER: 0, COUNT: 1, ROWS: 2 } as const;

/** The bits that describe a result's cursor. */
export const Cursor = { HOLDABLE: 2, SCROLLABLE: 4, UPDATABLE: 8, HELD: 32 } as const;

export const Keys = { GENERATED: 1, NONE: 2, BY_NAME: 11, BY_PLACE: 21, PRIMARY: 31 } as const;

export const Attribute = { ISOLATION: 0, AUTO_COMMIT: 1, READ_ONLY: 2, CATALOG: 3 } as const;

export const Ending = {
  COMMIT: 0,
  ROLLBACK: 1,
  TO_SAVEPOINT: 2,
  RELEASE_SAVEPOINT: 4,
  COMMIT_AND_CHAIN: 6,
  ROLLBACK_AND_CHAIN: 7,
  PREPARE_COMMIT: 12,
} as const;

export const RowEdit = { DELETE: 18, INSERT: 55, UPDATE: 91 } as const;

export const ParameterMode = { IN: 1, INOUT: 2, OUT: 4 } as const;

/** In a batch's counts: the statement ran, and has no count. */
export const NO_COUNT = -2;
