// Saves commits in a TEXT table's source. As in HSQLDB, a new row is appended and an old one is
// overwritten with spaces; but that happens in a copy, which then takes the file's place.
import { EOL } from 'node:os';
import type { Table } from '../../catalog/objects.ts';
import type { Context } from '../../executor/context.ts';
import { COMMITTED } from '../../storage/table-data.ts';
import { fail } from '../../types/errors.ts';
import type { Row } from '../../types/value.ts';
import { attempt } from '../io/disk.ts';
import { chunksOf, closing, openFile, readBytes, statOf } from '../io/readable-file.ts';
import {
  type Sink,
  WritableFile,
  removeFile,
  renameFile,
  syncFolderOf,
  writeNewFile,
} from '../io/writable-file.ts';
import type { TextOptions } from './options.ts';
import type { TextRows, TextShape } from './text-rows.ts';

/** A change to the file that can still be taken back. */
export interface PendingWrite {
  /** Makes it count. */
  publish(): void;
  retract(): void;
}

type Span = readonly [start: number, end: number];

/** An append beyond this might be seen in part after a crash, so it is made in a copy if that is cheap. */
const PAGE = 4096;
const LINES_PER_WRITE = 1024;

function stampOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.size} ${stats.mtimeMs}` : '';
}

export class SourceFile {
  readonly table: Table;
  readonly path: string;
  readonly options: TextOptions;
  readonly #rows: TextRows;
  #shape: TextShape;
  #stamp: string;
  /** Where the rows lie, by their spelling. Made for the first removal. */
  #spans: Map<string, Span[]> | undefined;

  constructor(table: Table, path: string, options: TextOptions, rows: TextRows, shape: TextShape) {
    this.table = table;
    this.path = path;
    this.options = options;
    this.#rows = rows;
    this.#shape = shape;
    this.#stamp = stampOf(path);
  }

  get isEmpty(): boolean {
    return this.#shape.lastEnding === undefined;
  }

  /** What is doubtful in the file as it was read. */
  get warnings(): string[] {
    const { garbledLine, encoding } = this.#shape;
    if (garbledLine === undefined) return [];
    const problem = `Some bytes are not ${encoding.name}. Check the option encoding`;
    return [`${this.path}, line ${garbledLine}: ${problem}`];
  }

  get header(): string | undefined {
    return this.#shape.header;
  }

  /** Adds rows that are in no transaction. `header` begins a file that is empty. */
  append(added: readonly Row[], header?: string): void {
    const write = this.#prepare(() => [], added, header);
    try {
      write.publish();
    } catch (error) {
      attempt(() => write.retract());
      throw error;
    }
    syncFolderOf(this.path);
  }

  prepare(context: Context, removed: readonly Row[], added: readonly Row[]): PendingWrite {
    return this.#prepare(() => removed.map((row) => this.#takeSpan(context, row)), added);
  }

  #prepare(findRemoved: () => Span[], added: readonly Row[], header?: string): PendingWrite {
    this.#requireUnchanged();
    const size = statOf(this.path)?.size ?? 0;
    const shape = this.#shape;
    try {
      const blanked = findRemoved();
      const tail = this.#tailOf(added, size, header);
      const isCopied =
        blanked.length > 0 || size === 0 || (tail.length > PAGE && tail.length > size / 8);
      const write = isCopied ? this.#inCopy(blanked, tail) : this.#inPlace(size, tail);
      return { ...write, retract: () => (this.#forget(shape), write.retract()) };
    } catch (error) {
      this.#forget(shape);
      throw error;
    }
  }

  /** Writes the header and the committed rows to a new file, as `rows` spells them. */
  writeAll(path: string, rows: TextRows): void {
    const { encoding, header } = this.#shape;
    const old = statOf(this.path);
    const fill = (sink: Sink): void => {
      if (encoding.markLength > 0) sink.write(encoding.encode('\ufeff'));
      const lines = this.options.hasHeader ? [header ?? rows.spellHeader()] : [];
      const flush = (): void =>
        sink.write(
          encoding.encode(
            lines
              .splice(0)
              .map((line) => line + this.#ending)
              .join(''),
          ),
        );
      for (const row of this.table.data.rows(COMMITTED)) {
        if (lines.push(rows.spell(row)) >= LINES_PER_WRITE) flush();
      }
      flush();
    };
    writeNewFile(path, fill, old?.mode);
  }

  /** Drops the blank lines, and leaves every other byte, fields that no column reads included. */
  compact(context: Context): void {
    if (this.isEmpty || stampOf(this.path) !== this.#stamp) return;
    const ending = this.#shape.encoding.encode(this.#ending);
    const { encoding } = this.#shape;
    const write = this.#draft((sink) =>
      closing(openFile(this.path), (file) => {
        const pieces: Buffer[] = [];
        const keep = (start: number, end: number): void => {
          if (pieces.push(readBytes(file, start, end - start), ending) < LINES_PER_WRITE) return;
          sink.write(Buffer.concat(pieces.splice(0)));
        };
        const header = this.options.hasHeader ? encoding.linesOf(file).next().value : undefined;
        if (header) keep(0, header.end);
        else pieces.push(readBytes(file, 0, encoding.markLength));
        this.#scan(context, (_, span) => keep(...span));
        sink.write(Buffer.concat(pieces));
      }),
    );
    write.publish();
    this.#forget({ ...this.#shape, lastEnding: this.#ending });
  }

  get #ending(): string {
    return this.#shape.firstEnding || EOL;
  }

  get #draftPath(): string {
    return `${this.path}.hyperdesk-new`;
  }

  #forget(shape: TextShape): void {
    this.#shape = shape;
    this.#spans = undefined;
  }

  #requireUnchanged(): void {
    if (stampOf(this.path) === this.#stamp) return;
    const remedy = `Read it again with SET TABLE ${this.table.name} SOURCE OFF, and then ON`;
    fail('S1000', `${this.path} was changed by something else. ${remedy}`);
  }

  #scan(context: Context, visit: (row: Row, span: Span) => void): void {
    closing(openFile(this.path), (file) =>
      this.#rows.read(file, context, {
        row: (row, { start, end }) => visit(row, [start, end]),
        fault(_line, error): never {
          throw error;
        },
      }),
    );
  }

  #note(line: string, span: Span): void {
    const twins = this.#spans?.get(line);
    if (twins) twins.push(span);
    else this.#spans?.set(line, [span]);
  }

  #takeSpan(context: Context, row: Row): Span {
    if (!this.#spans) {
      this.#spans = new Map();
      this.#scan(context, (each, span) => this.#note(this.#rows.spell(each), span));
    }
    const span = this.#spans.get(this.#rows.spell(row))?.shift();
    return span ?? fail('S1000', `A row of ${this.table.name} is no longer in ${this.path}`);
  }

  /** The bytes that follow the file's present end. */
  #tailOf(added: readonly Row[], size: number, given: string | undefined): Buffer {
    const shape = this.#shape;
    const { encoding } = shape;
    const needsHeader = this.isEmpty && this.options.hasHeader;
    const header = needsHeader ? (given ?? this.#rows.spellHeader()) : shape.header;
    if (added.length === 0 && !needsHeader) return Buffer.alloc(0);
    const ending = encoding.encode(this.#ending);
    const pieces = needsHeader ? [encoding.encode(header ?? ''), ending] : [];
    if (shape.lastEnding === '') pieces.push(ending);
    let at = pieces.reduce((sum, piece) => sum + piece.length, size);
    for (const row of added) {
      const line = this.#rows.spell(row);
      const bytes = encoding.encode(line);
      this.#note(line, [at, at + bytes.length]);
      pieces.push(bytes, ending);
      at += bytes.length + ending.length;
    }
    this.#shape = { encoding, header, firstEnding: this.#ending, lastEnding: this.#ending };
    return Buffer.concat(pieces);
  }

  #inPlace(size: number, tail: Buffer): PendingWrite {
    const change = (work: (file: WritableFile) => void): void => {
      closing(WritableFile.reopen(this.path), (file) => (work(file), file.sync()));
      this.#stamp = stampOf(this.path);
    };
    const retract = (): void => change((file) => file.truncate(size));
    try {
      change((file) => file.write(tail));
    } catch (error) {
      attempt(retract);
      throw error;
    }
    return { publish(): void {}, retract };
  }

  #inCopy(blanked: Span[], tail: Buffer): PendingWrite {
    const space = this.#shape.encoding.encode(' ');
    return this.#draft((sink) => {
      if (statOf(this.path)) {
        closing(openFile(this.path), (file) => {
          let [position, next] = [0, 0];
          blanked.sort(([a], [b]) => a - b);
          for (const chunk of chunksOf(file)) {
            const limit = position + chunk.length;
            for (; next < blanked.length && blanked[next][0] < limit; next++) {
              const [start, end] = blanked[next];
              const from = Math.max(0, start - position);
              chunk.fill(space, from, Math.min(end, limit) - position);
              if (end > limit) break;
            }
            sink.write(chunk);
            position = limit;
          }
        });
      }
      sink.write(tail);
    });
  }

  #draft(fill: (sink: Sink) => void): PendingWrite {
    const draft = this.#draftPath;
    removeFile(draft);
    writeNewFile(draft, fill, statOf(this.path)?.mode);
    return {
      publish: (): void => {
        renameFile(draft, this.path);
        this.#stamp = stampOf(this.path);
      },
      retract: () => removeFile(draft),
    };
  }
}
