// What an import is told, and what it answers. All of it is plain data.
export type ImportFormat = 'csv' | 'tsv' | 'dsv' | 'json' | 'jsonl' | 'xlsx';
export type DateOrder = 'dmy' | 'mdy' | 'ymd';
export type DecimalMark = '.' | ',';
export type LineEnd = 'lf' | 'crlf' | 'cr';

/** How a file is read. What is left out is found from the file. */
export interface ReadOptions {
  readonly format?: ImportFormat;
  readonly encoding?: string;
  readonly separator?: string;
  /** Empty for a file without quoting. */
  readonly quote?: string;
  /** How a quote is written inside quotes. */
  readonly escape?: 'double' | 'backslash';
  readonly lineEnd?: LineEnd;
  /** A workbook's sheet, or the key of the list in a JSON object. */
  readonly sheet?: string;
  /** How many rows stand above the header. */
  readonly skipRows?: number;
  /** How many rows at the end are not data. */
  readonly skipLast?: number;
  readonly header?: boolean;
  /** Which text loses the spaces around it. The default is `unquoted`. */
  readonly trim?: 'unquoted' | 'all' | 'none';
  /** Takes missing fields at a row's end for NULL. Otherwise such a row is bad. */
  readonly padRows?: boolean;
  /** Imports a row without values as NULLs. Otherwise it is skipped. */
  readonly keepEmptyRows?: boolean;
  /** Texts that mean NULL. */
  readonly nulls?: readonly string[];
  /** False keeps the apostrophe with which exports guard a text such as `=A1`. */
  readonly formulaGuard?: boolean;
  readonly decimal?: DecimalMark;
  /** Empty when numbers have no thousands separator. */
  readonly thousands?: string;
  readonly dateOrder?: DateOrder;
}

export interface ColumnChoice {
  /** The column's name in the file, or its number from 1. */
  readonly source: string;
  /** Its name in the table. Null leaves it out. */
  readonly name?: string | null;
  /** For a new table: a type in standard SQL, such as `DECIMAL(10,2)`. */
  readonly type?: string;
}

export interface ImportOptions extends ReadOptions {
  /** `NAME` or `SCHEMA.NAME`, in quotes where the letter case matters. It is created if missing. */
  readonly table: string;
  readonly columns?: readonly ColumnChoice[];
  /** Bad rows go to this file, and the others are imported. Without it, one bad row stops all. */
  readonly rejectFile?: string;
  /** For a new table in HSQLDB. By default, a large file gets a CACHED table. */
  readonly cached?: boolean;
}

/** Something that was decided for the user. `flag` is how the command line overrides it. */
export interface Note {
  readonly message: string;
  readonly flag?: string;
}

/** What only the user can decide. Nothing is imported while one is open. */
export interface Question {
  readonly message: string;
  readonly answers: readonly {
    readonly label: string;
    readonly flag: string;
    readonly options: ReadOptions & Pick<ImportOptions, 'columns'>;
  }[];
}

export interface Progress {
  readonly stage: string;
  readonly rows: number;
  /** Of the stage, from 0 to 1, where the end is known. */
  readonly fraction?: number;
}

export interface Control {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export function answered<Options extends Partial<ImportOptions>>(
  options: Options,
  answer: Question['answers'][number],
): Options {
  const columns = [...(options.columns ?? []), ...(answer.options.columns ?? [])];
  return { ...options, ...answer.options, columns };
}

/** A plain word for a table, from the name of a file. */
export function tableNameFor(fileName: string): string {
  const stem = fileName.normalize().replace(/\.\w+(\.gz)?$/i, '');
  const word = stem.replace(/[^\p{L}\d]+/gu, '_').replace(/^_|_$/g, '');
  return /^\p{L}/u.test(word) ? word : `data_${word}`;
}
