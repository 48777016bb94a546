/** A stretch of SQL text, in UTF-16 offsets from the start of the text that was submitted. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A database error. `sqlState` is the code that HSQLDB gives for the same fault. */
export class SqlError extends Error {
  override readonly name = 'SqlError';
  readonly sqlState: string;
  /** Where in the submitted text the fault lies, when it has a place. */
  position: Span | undefined;

  constructor(sqlState: string, message: string, position?: Span, options?: ErrorOptions) {
    super(message, options);
    this.sqlState = sqlState;
    this.position = position && { start: position.start, end: position.end };
  }
}

export function fail(sqlState: string, message: string, position?: Span): never {
  throw new SqlError(sqlState, message, position);
}

/** Runs `work`, and gives `position` to an `SqlError` that has none yet. */
export function at<Result>(position: Span, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof SqlError) error.position ??= { start: position.start, end: position.end };
    throw error;
  }
}
