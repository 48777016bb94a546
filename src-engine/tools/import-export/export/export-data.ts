import { once } from 'node:events';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { UniqueNames } from '../../../syntax/unique-names.ts';
import type { Connection } from '../../../client/connection.ts';
import type { Dialect } from '../../../drivers/dialect.ts';
import { quietly } from '../../../drivers/quietly.ts';
import { makeFolder } from '../../../files/io/writable-file.ts';
import type { Control, Note } from '../options.ts';
import { OutputFile } from '../output-file.ts';
import { Pacer } from '../pacer.ts';
import { EXPORT_FORMATS } from './formats.ts';
import { type ExportSource, type Exportable, exportablesOf } from './sources.ts';
import { type ExportOptions } from './writer.ts';

const PIECE_CHARACTERS = 1 << 16;

export interface ExportReport {
  readonly tables: number;
  readonly rows: number;
  readonly notes: readonly Note[];
}

export interface Exporting extends ExportOptions {
  readonly dialect: Dialect;
  /** True when the tables are a whole database, however many they are. */
  readonly isCollection: boolean;
}

/** A name that every file system takes, and that stays in its folder. */
function fileName(name: string): string {
  const plain = name.replace(/[\0-\x1f<>:"/\\|?*]|^\.|[. ]$/g, '_');
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(plain) ? `_${plain}` : plain;
}

class Export {
  rows = 0;
  readonly notes = new Map<string, Note>();
  readonly #options: Exporting;
  readonly #pacer: Pacer;
  readonly #tables: readonly Exportable[];

  constructor(tables: readonly Exportable[], options: Exporting, control: Control) {
    this.#tables = tables;
    this.#options = options;
    this.#pacer = new Pacer(control);
  }

  /** Writes some of the tables as one file. */
  async write(tables: readonly Exportable[], output: OutputFile | Writable): Promise<void> {
    let text = '';
    function flush(): void {
      if (text !== '') output.write(text);
      text = '';
    }
    function write(piece: string | Uint8Array): void {
      if (typeof piece !== 'string') output.write(piece);
      else if ((text += piece).length >= PIECE_CHARACTERS) flush();
    }
    const note = (given: Note): void => void this.notes.set(given.message, given);
    const writer = EXPORT_FORMATS[this.#options.format].writer({ ...this.#options, write, note });
    for (const table of tables) {
      const rows = await table.open();
      try {
        const tableWriter = writer.table(rows);
        for (let block = await rows.read(); block; block = await rows.read()) {
          for (const row of block) tableWriter.row(row);
          this.rows += block.length;
          if (!(output instanceof OutputFile) && output.writableNeedDrain)
            await once(output, 'drain');
          if (this.#pacer.isDue) await this.#pause(table, rows.rowCount);
        }
        tableWriter.end?.();
      } finally {
        await quietly(() => rows.close());
      }
    }
    writer.end?.();
    flush();
  }

  #pause(table: Exportable, rowCount: number | undefined): Promise<void> {
    const { length } = this.#tables;
    const fraction =
      length > 1 ? this.#tables.indexOf(table) / length : rowCount && this.rows / rowCount;
    return this.#pacer.pause({ stage: `Exporting ${table.name}`, rows: this.rows, fraction });
  }
}

/** As `exportData`, for rows from anywhere. */
export async function exportRows(
  tables: readonly Exportable[],
  destination: string | Writable,
  options: Exporting,
  control: Control = {},
): Promise<ExportReport> {
  const { isSingle, endings } = EXPORT_FORMATS[options.format];
  const work = new Export(tables, options, control);
  const files: OutputFile[] = [];
  const create = (path: string): OutputFile => files[files.push(new OutputFile(path)) - 1];
  try {
    if (!(isSingle && options.isCollection)) {
      await work.write(tables, typeof destination === 'string' ? create(destination) : destination);
    } else if (typeof destination === 'string') {
      makeFolder(destination);
      const names = new UniqueNames();
      for (const table of tables) {
        const file = create(
          join(destination, `${names.take(fileName(table.name), 80)}.${endings[0]}`),
        );
        await work.write([table], file);
        file.close();
      }
    } else {
      throw new Error(
        `A ${options.format.toUpperCase()} file holds one table. Name a table, or a folder for the files`,
      );
    }
    control.signal?.throwIfAborted();
    for (const file of files) file.finish();
  } finally {
    for (const file of files) file.discard();
  }
  return { tables: tables.length, rows: work.rows, notes: [...work.notes.values()] };
}

/**
 * Exports to a stream, or to a file, which is replaced only once the export is complete. A whole
 * database as CSV, TSV or JSON Lines goes to a folder, with a file for each table.
 */
export async function exportData(
  connection: Connection,
  source: ExportSource,
  destination: string | Writable,
  options: ExportOptions,
  control: Control = {},
): Promise<ExportReport> {
  const exporting = {
    ...options,
    dialect: connection.dialect,
    isCollection: source.kind === 'database',
  };
  return exportRows(await exportablesOf(connection, source), destination, exporting, control);
}
