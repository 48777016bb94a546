// A table's rows as the records of a delimited file.
import type { Column, Table } from '../../catalog/objects.ts';
import type { Context } from '../../executor/context.ts';
import { compileDeclaredDefault } from '../../executor/dml/defaults.ts';
import { converter } from '../../types/cast.ts';
import { javaDouble } from '../../types/double.ts';
import { SqlError, fail } from '../../types/errors.ts';
import { formatValue } from '../../types/format.ts';
import { quoteForMessage } from '../../types/messages.ts';
import {
  type SqlType,
  VARCHAR,
  isDecimal,
  isInteger,
  isLob,
  sqlType,
} from '../../types/sql-type.ts';
import type { Present, Row, Value } from '../../types/value.ts';
import { messageOf } from '../io/disk.ts';
import type { ReadableFile } from '../io/readable-file.ts';
import type { Widths } from '../legacy/widths.ts';
import type { LobIds } from '../script/literal-reader.ts';
import type { Separator, TextOptions } from './options.ts';
import { type TextRecord, joinFields, readRecord, spellField } from './records.ts';
import { type TextEncoding, type TextLine, encodingOf } from './text-lines.ts';

/** What a reading finds out besides the rows. */
export interface TextShape {
  readonly encoding: TextEncoding;
  readonly header: string | undefined;
  /** Of the first line and the last. Undefined when there are no lines. */
  readonly firstEnding: string | undefined;
  readonly lastEnding: string | undefined;
  /** The first line with bytes that are no character of the encoding. */
  readonly garbledLine?: number;
}

export interface RowVisitor {
  row(row: Row, record: TextRecord): void;
  /** Hears of a record that could not be read, or that `row` refused. It may throw. */
  fault(line: number, error: unknown, text: string): void;
}

export interface ValueSources {
  readonly lobs: LobIds;
  /** Present exactly for version 1. */
  readonly widths?: Widths;
}

type Parser = (text: string) => Value;

/** What 2.7 makes of LONGVARCHAR. */
const LONG_PRECISION = 16 << 20;
const MOST_WHOLE_DIGITS = 1024;

function wholeNumber(text: string): string {
  return /^[-+]?\d+$/.test(text) ? text : fail('22018', `${quoteForMessage(text)} is no integer`);
}

/** Version 1 enforces no size: a value is read whole, and its column is widened afterwards. */
function targetOf(type: SqlType, widths: Widths | undefined): SqlType {
  if (type.kind === 'OTHER' || (widths && type.kind.endsWith('BINARY')))
    return sqlType('VARBINARY');
  return widths && isDecimal(type) ? { ...type, precision: type.scale + MOST_WHOLE_DIGITS } : type;
}

function parserFor(column: Column, context: Context, { lobs, widths }: ValueSources): Parser {
  const { type } = column;
  if (type.kind === 'ARRAY') fail('0A501', `The array ${column.name} cannot be in a text file`);
  if (type.kind === 'BOOLEAN') return (text) => text.trim().toUpperCase() === 'TRUE';
  if (isLob(type)) return (text) => lobs.lobOf(Number(wholeNumber(text.trim())), type);
  const isText = type.kind === 'VARCHAR' || type.kind === 'CHARACTER';
  const target = targetOf(type, widths);
  const mode = isText ? (widths ? 'widen' : 'assign') : 'cast';
  const convert = converter(VARCHAR, target, mode, context) ?? ((text: Present): Value => text);
  if (isText) return convert;
  return (field) => {
    const text = field.trim();
    if (text === '') return type.kind.includes('BINARY') ? convert(text) : null;
    if (isInteger(type)) wholeNumber(text);
    const hasFraction = isDecimal(type) || type.kind === 'TIMESTAMP';
    const scale = widths && hasFraction ? (/\.(\d*[1-9])/.exec(text)?.[1].length ?? 0) : 0;
    if (scale > type.scale) widths?.needScale(column, scale);
    return convert(text);
  };
}

/** Spreadsheets in many countries save a "CSV" file with semicolons. */
function withAdvice(error: unknown, line: string, { field }: TextOptions): unknown {
  const found = /^"?[^,"]*?"?([;\t])/.exec(line)?.[1];
  if (!found || field.text !== ',' || !(error instanceof SqlError)) return error;
  const [name, option] = found === ';' ? ['semicolons', '\\semi'] : ['tabs', '\\t'];
  return new SqlError(
    error.sqlState,
    `${error.message}. If ${name} separate the fields, add fs=${option}`,
  );
}

/** Passes the lines on, and keeps the first and the latest in `ends`. */
function* keepingEnds(lines: Iterable<TextLine>, ends: TextLine[]): Generator<TextLine, void> {
  for (const line of lines) {
    ends[0] ??= line;
    yield (ends[1] = line);
  }
}

/** Serves a table until its columns change. */
export class TextRows {
  readonly #table: Table;
  readonly #options: TextOptions;
  readonly #sources: ValueSources;
  readonly #separators: readonly Separator[];

  constructor(table: Table, options: TextOptions, sources: ValueSources) {
    this.#table = table;
    this.#options = options;
    this.#sources = sources;
    this.#separators = table.columns.map(({ type }) => {
      if (type.kind !== 'VARCHAR') return options.field;
      const isLong = sources.widths && type.precision === LONG_PRECISION;
      return isLong ? options.longVarchar : options.varchar;
    });
  }

  read(file: ReadableFile, context: Context, visitor: RowVisitor): TextShape {
    const options = this.#options;
    const encoding = encodingOf(file, options.encoding);
    const parse = this.#rowParser(context);
    const ends: TextLine[] = [];
    const lines = keepingEnds(encoding.linesOf(file), ends);
    let garbledLine: number | undefined;
    if (options.hasHeader) lines.next();
    for (const line of lines) {
      if (/^ *$/.test(line.text)) continue;
      if (line.text.includes('\ufffd')) garbledLine ??= line.number;
      let record: TextRecord | undefined;
      try {
        record = readRecord(line, lines, this.#separators, options);
        visitor.row(parse(record.fields), record);
      } catch (error) {
        visitor.fault(
          line.number,
          withAdvice(error, line.text, options),
          record?.text ?? line.text,
        );
      }
    }
    const [first, last] = [ends.at(0), ends.at(1)];
    const header = options.hasHeader ? first?.text : undefined;
    return { encoding, header, firstEnding: first?.ending, lastEnding: last?.ending, garbledLine };
  }

  /** Without the line's ending. */
  spell(row: Row): string {
    const { columns, name } = this.#table;
    const fields = row.map((value, at) =>
      value === null ? '' : this.#spellValue(value, columns[at].type, this.#separators[at]),
    );
    const line = joinFields(fields, this.#separators);
    if (line.trim() !== '') return line;
    // A blank line would be passed over, and a separator alone reads as NULL.
    const { text, endsLine } = this.#separators[0];
    if (/[^ ]/.test(line)) return line;
    return endsLine || text === ' '
      ? fail('S1000', `A row of ${name} would be a blank line`)
      : text;
  }

  /** The columns' names, for a file that needs a header and was given none. */
  spellHeader(): string {
    const format = { quote: this.#options.quote ?? '"', quotesAll: false };
    const names = this.#table.columns.map(({ name }, at) =>
      spellField(name.replace(/[\r\n]/g, ' '), this.#separators[at], format),
    );
    return joinFields(names, this.#separators);
  }

  #spellValue(value: Present, type: SqlType, separator: Separator): string {
    if (type.kind === 'ARRAY') fail('0A501', 'An array cannot be written to a text file');
    let text: string;
    if (isLob(type)) text = String(this.#sources.lobs.idOf(value, type));
    else if (type.kind === 'DOUBLE') text = javaDouble(value as number);
    else text = type.kind === 'BOOLEAN' ? String(value === true) : formatValue(value, type);
    return spellField(text, separator, this.#options);
  }

  #rowParser(context: Context): (fields: readonly (string | null)[]) => Row {
    const { columns } = this.#table;
    const parsers = columns.map((column) => parserFor(column, context, this.#sources));
    const fillers = columns.map((column) =>
      this.#options.fillsNulls && !column.nullable ? compileDeclaredDefault(context, column) : null,
    );
    return (fields) =>
      fields.map((field, at) => {
        try {
          return (field === null ? null : parsers[at](field)) ?? fillers[at]?.() ?? null;
        } catch (error) {
          if (!(error instanceof SqlError)) throw error;
          return fail(error.sqlState, `${columns[at].name}: ${messageOf(error)}`);
        }
      });
  }
}
