// Recognises the lines that make up nearly all of a script or a log, without the SQL parser.
import { quoteIdentifier } from '../../syntax/identifiers.ts';
import type { Row } from '../../types/value.ts';
import { escapeText, unescapeText } from '../script/escapes.ts';
import type { Lines } from '../script/lines.ts';
import { LiteralReader, type LobIds } from '../script/literal-reader.ts';
import type { TableLoader } from './table-loader.ts';

export interface TableFinder {
  /** Changes whenever an earlier answer may no longer hold. */
  readonly epoch: number;
  loaderFor(name: string, schema?: string): TableLoader;
}

interface Head {
  readonly prefix: Buffer;
  readonly isInsert: boolean;
  readonly loader: TableLoader;
  /** For a DELETE, the ways in which each identifying column may be written. */
  readonly spellings: readonly (readonly string[])[];
}

const NAME = String.raw`(?:"(?:[^"]|"")+"|[\w$#\\\x80-\xff]+)`;
const TABLE = String.raw`(?:(${NAME})\.)?(${NAME})`;
const INSERT = new RegExp(
  String.raw`^INSERT\s+INTO\s+${TABLE}\s*(?:\(([^']*?)\)\s*)?VALUES\s*\(`,
  'i',
);
const DELETE = new RegExp(`^DELETE FROM ${TABLE} WHERE `);
const SET_SCHEMA = new RegExp(`^SET SCHEMA (${NAME})$`);
const NAMES = new RegExp(NAME, 'g');
const LONGEST_HEAD = 1 << 16;
const REMEMBERED_HEADS = 16;

function nameOf(written: string): string {
  const text = unescapeText(written);
  return text[0] === '"' ? text.slice(1, -1).replaceAll('""', '"') : text.toUpperCase();
}

/** The schema that a plain SET SCHEMA line names. */
export function schemaNamedBy(lines: Lines): string | undefined {
  const written = SET_SCHEMA.exec(lines.head(LONGEST_HEAD))?.[1];
  return written && nameOf(written);
}

export class RowParser {
  readonly reader: LiteralReader;
  /** What `recognise` found last. */
  head!: Head;
  readonly #tables: TableFinder;
  #heads: Head[] = [];
  #epoch = -1;

  constructor(tables: TableFinder, lobs: LobIds) {
    this.#tables = tables;
    this.reader = new LiteralReader(lobs);
  }

  /** Whether the line begins as the INSERT or the DELETE of one whole row. */
  recognise(lines: Lines): boolean {
    if (this.#epoch !== this.#tables.epoch) this.#heads = [];
    this.#epoch = this.#tables.epoch;
    for (const head of this.#heads) {
      if (!lines.startsWith(head.prefix)) continue;
      this.head = head;
      return true;
    }
    const head = this.#readHead(lines.head(LONGEST_HEAD));
    if (!head) return false;
    this.#heads = [head, ...this.#heads.slice(0, REMEMBERED_HEADS)];
    this.head = head;
    return true;
  }

  /** The values of a line that was recognised. Of a DELETE, only the identifying ones. */
  read(lines: Lines): Row {
    const { reader } = this;
    const { prefix, loader, isInsert, spellings } = this.head;
    const { types, readers } = loader;
    const row: Row = new Array<null>(types.length);
    reader.start(lines.bytes, lines.start + prefix.length, lines.end);
    if (isInsert) {
      reader.readRow(types, readers, row);
      return row;
    }
    loader.identifying.forEach((column, part) => {
      const isNamed = (part === 0 || reader.take('AND')) && reader.takeAny(spellings[part]);
      if (!isNamed || !reader.takeAny(['=', 'IS'])) {
        reader.failExpecting(`a condition on ${loader.table.columns[column].name}`);
      }
      row[column] = reader.readValue(column, types[column], readers[column]);
    });
    reader.requireEnd();
    return row;
  }

  #readHead(text: string): Head | undefined {
    const parts = INSERT.exec(text) ?? DELETE.exec(text);
    if (!parts) return undefined;
    const [prefix, schema, name, listed] = parts;
    const loader = this.#tables.loaderFor(nameOf(name), schema && nameOf(schema));
    const names = loader.table.columns.map((column) => column.name);
    if (listed && listed.match(NAMES)?.map(nameOf).join() !== names.join()) return undefined;
    const spellings = loader.identifying.map((column) =>
      [quoteIdentifier(names[column]), names[column]].map(escapeText),
    );
    return { prefix: Buffer.from(prefix, 'latin1'), isInsert: text[0] !== 'D', loader, spellings };
  }
}
