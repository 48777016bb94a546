import { attempt, messageOf } from '../io/disk.ts';
import type { Chunks } from '../io/readable-file.ts';
import { asEscapedText } from '../script/escapes.ts';
import { Lines } from '../script/lines.ts';
import type { Replay } from './replay.ts';
import { RowParser, schemaNamedBy } from './row-parser.ts';

/** What a loader tells of the file that it reads. */
export interface Progress {
  /** Gives the place being read, such as `line 12`. */
  place: () => string;
  /** Throws, unless the loader should go on. */
  damaged(problem: string): void;
}

const COMMIT = Buffer.from('COMMIT');
const OLD_COMMENT = Buffer.from('//');
const CONNECTION_MARK = Buffer.from('/*C');
const CONNECTION = /^\/\*C(\d+)\*\//;

/** Feeds the lines of a text script or a log to a replay. */
export class LineLoader {
  readonly #replay: Replay;
  readonly #lines: Lines;
  readonly #rows: RowParser;
  readonly #progress: Progress;

  constructor(replay: Replay, chunks: Chunks, progress: Progress) {
    const { widths, sideFiles } = replay.options;
    this.#replay = replay;
    this.#lines = new Lines(asEscapedText(chunks));
    this.#rows = new RowParser(replay, sideFiles.lobs);
    this.#progress = progress;
    progress.place = (): string => `line ${this.#lines.number}`;
    if (!widths) return;
    this.#rows.reader.isLenient = true;
    this.#rows.reader.onExcess = (column, scale): void =>
      widths.needScale(this.#rows.head.loader.table.columns[column], scale);
  }

  /** A crash may cut short the end of a log, which was then never reported as committed. */
  run(isLog: boolean): void {
    const lines = this.#lines;
    while (lines.next()) {
      if (isLog && this.#isTornEnd()) return;
      try {
        this.#load();
      } catch (error) {
        this.#progress.damaged(messageOf(error));
      }
    }
  }

  #isTornEnd(): boolean {
    const lines = this.#lines;
    if (lines.isWhole || /^(\/\*C\d+\*\/)?COMMIT$/.test(lines.head(40))) return false;
    this.#replay.options.warn('The log is cut short here. Its unfinished end was left out');
    return true;
  }

  #load(): void {
    const lines = this.#lines;
    const replay = this.#replay;
    const mark = lines.startsWith(CONNECTION_MARK) ? CONNECTION.exec(lines.head(24)) : null;
    if (mark) {
      replay.connect(Number(mark[1]));
      lines.start += mark[0].length;
    }
    if (lines.end - lines.start === COMMIT.length && lines.startsWith(COMMIT)) replay.commit();
    else if (this.#rows.recognise(lines)) this.#loadRow();
    else if (!lines.startsWith(OLD_COMMENT)) {
      const schema = schemaNamedBy(lines);
      if (schema === undefined || !replay.setSchema(schema)) replay.execute(lines.text());
    }
  }

  #loadRow(): void {
    const replay = this.#replay;
    const { loader, isInsert } = this.#rows.head;
    try {
      const row = this.#rows.read(this.#lines);
      if (isInsert) replay.insert(loader, row);
      else replay.delete(loader, row);
    } catch (error) {
      // Version 1 takes any SQL here, and people edit its scripts.
      if (replay.options.widths && attempt(() => replay.execute(this.#lines.text()))) return;
      throw error;
    }
  }
}
