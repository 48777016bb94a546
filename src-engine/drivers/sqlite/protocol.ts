// The calls that the SQLite process answers.

export type Cell = null | number | bigint | string | Uint8Array;

export interface Opening {
  readonly path: string;
  readonly readOnly: boolean;
  readonly timeout: number;
  readonly doubleQuotedStrings: boolean;
}

export interface Field {
  readonly name: string;
  readonly type: string | null;
  readonly database: string | null;
  readonly table: string | null;
  readonly column: string | null;
}

export interface Page {
  readonly rows: Cell[][];
  readonly bytes: number;
  readonly isLast: boolean;
}

export interface Outcome {
  readonly fields: Field[];
  /** Absent for a statement without rows. */
  readonly page?: Page;
  readonly changes: number;
  readonly rowId: bigint;
}

export interface Calls {
  open(opening: Opening): void;
  run(sql: string, parameters: Cell[]): Outcome;
  read(): Page;
  /** Leaves the rest of the rows unread. */
  finish(): void;
  /** `cells` holds the rows end to end. */
  insert(heading: string, width: number, cells: Cell[]): void;
}

export interface Reply {
  readonly value?: unknown;
  readonly error?: { readonly message: string; readonly code?: number };
  readonly inTransaction: boolean;
}
