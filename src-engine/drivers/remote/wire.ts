import type { Dialect } from '../dialect.ts';
import type { LoadTarget, RowBlocks } from '../driver.ts';
import type { Answer } from './answer.ts';

/** The warning for a statement that chose another encoding, which would garble every text. */
export const KEEPS_UTF8 = 'The connection stays in UTF-8';

export interface Request {
  /** One statement. */
  readonly sql: string;
  readonly parameters: readonly unknown[];
  readonly generatedKeys?: boolean;
  /** The result's columns, where the caller knows them and wants their values exactly. */
  readonly columns?: LoadTarget['columns'];
}

/** The talk with a database in another process. Only `interrupt` and `close` may overlap a call. */
export interface Wire {
  readonly dialect: Dialect;
  readonly inTransaction: boolean;
  readonly autoCommit: boolean;
  /** The SQLSTATE of a cancelled statement. */
  readonly cancelState: string;
  setAutoCommit(enabled: boolean): Promise<void>;
  /** Tells `answer` what comes, and ends when the database is ready for the next statement. */
  run(request: Request, answer: Answer): Promise<void>;
  load(target: LoadTarget, blocks: RowBlocks): Promise<number>;
  /** Ends once the request to stop can no longer hit a later statement. */
  interrupt(): Promise<void>;
  close(): Promise<void>;
}
