import type { Dialect } from '../../../drivers/dialect.ts';
import type { SqlType } from '../../../types/sql-type.ts';
import type { Row } from '../../../types/value.ts';
import type { Note } from '../options.ts';

export type ExportFormat = 'csv' | 'tsv' | 'json' | 'jsonl' | 'xlsx' | 'sql' | 'markdown' | 'html';

export interface ExportOptions {
  readonly format: ExportFormat;
  /** The next four are for CSV and TSV. */
  readonly separator?: string;
  readonly header?: boolean;
  /** Excel needs the mark to read UTF-8. */
  readonly byteOrderMark?: boolean;
  /** False writes a text such as `=A1` without the apostrophe that keeps it from being run. */
  readonly formulaGuard?: boolean;
}

export interface Heading {
  readonly name: string;
  /** For INSERT statements: the table's name in SQL, if it is not just `name`. */
  readonly sqlName?: string;
  readonly columns: readonly {
    readonly label: string;
    readonly type: SqlType;
    /** Set when an INSERT may give it no value, or must insist on its own. */
    readonly generated?: 'computed' | 'always';
  }[];
}

export interface WriterContext extends ExportOptions {
  readonly dialect: Dialect;
  /** True when the output is to hold any number of tables, each under its name. */
  readonly isCollection: boolean;
  readonly write: (piece: string | Uint8Array) => void;
  /** A message is kept once, however often it is given. */
  readonly note: (note: Note) => void;
}

export interface TableWriter {
  row(row: Row): void;
  end?(): void;
}

/** Writes one file. Each table is ended before the next begins. */
export interface Writer {
  table(heading: Heading): TableWriter;
  end?(): void;
}
