/**
 * How SQL values are held. A value means nothing without its `SqlType`.
 *
 * | type                       | value                                                  |
 * | -------------------------- | ------------------------------------------------------ |
 * | BOOLEAN                    | boolean                                                |
 * | TINYINT, SMALLINT, INTEGER | number                                                 |
 * | BIGINT                     | Exact                                                  |
 * | DECIMAL, NUMERIC           | Exact: the value times 10^scale                        |
 * | DOUBLE                     | number                                                 |
 * | CHARACTER, VARCHAR         | string                                                 |
 * | BINARY, VARBINARY, OTHER   | Uint8Array; UUID is 16 bytes                           |
 * | BIT, BIT VARYING           | a string of the characters 0 and 1                     |
 * | CLOB, BLOB                 | ClobValue, BlobValue                                   |
 * | DATE                       | number: days since 1970-01-01                          |
 * | TIME                       | number: seconds since midnight, times 10^scale         |
 * | TIMESTAMP                  | Exact: wall-clock seconds since 1970, times 10^scale   |
 * | ... WITH TIME ZONE         | Zoned                                                  |
 * | INTERVAL                   | Exact: months, or seconds times 10^scale               |
 * | ARRAY, ROW                 | Value[]                                                |
 *
 * Values are never changed once made.
 */
export type Value = Present | null;
export type Present =
  boolean | number | bigint | string | Uint8Array | Zoned | ClobValue | BlobValue | Value[];
export type Row = Value[];

/** An integer: always a number while it is safe, a bigint only beyond, never -0. So `===` works. */
export type Exact = number | bigint;

/** A TIME or TIMESTAMP with a zone. */
export interface Zoned {
  /** The moment in UTC, scaled as the type without a zone is. */
  readonly utc: Exact;
  /** Seconds east of UTC. */
  readonly offset: number;
}

/** A large object, which may live in a file and is read in pieces. Offsets count from 0. */
export interface LobValue<Piece> {
  /** In bytes for a BLOB, in UTF-16 units for a CLOB. */
  readonly length: number;
  read(offset: number, count: number): Piece;
}
export type ClobValue = LobValue<string>;
export type BlobValue = LobValue<Uint8Array>;
