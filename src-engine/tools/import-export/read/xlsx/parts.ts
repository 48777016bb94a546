// A workbook is a zip file of XML parts, which are read as streams.
import { SaxesParser } from 'saxes';
import { decodeChunks } from '../../../../files/decoding/decoder.ts';
import { messageOf } from '../../../../files/io/disk.ts';
import type { ReadableFile } from '../../../../files/io/readable-file.ts';
import { type ZipEntry, readDirectory, unpack } from '../../../../files/io/zip.ts';

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Names come without their prefix. `text` is what stood since the last tag opened. */
export interface XmlHandler {
  open?(name: string, attributes: Attributes): void;
  close?(name: string, text: string): void;
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

export class Parts {
  readonly #file: ReadableFile;
  readonly #entries: Map<string, ZipEntry>;

  constructor(file: ReadableFile) {
    const entries = readDirectory(file);
    if (!entries) throw new Error('The workbook is cut short or damaged');
    this.#file = file;
    this.#entries = new Map([...entries].map(([name, entry]) => [name.toLowerCase(), entry]));
  }

  has(path: string): boolean {
    return this.#entries.has(path.toLowerCase());
  }

  /** Pauses after each piece, and tells the share of the part that has been read. */
  *stream(path: string, handler: XmlHandler): Generator<number> {
    const entry = this.#entries.get(path.toLowerCase());
    if (!entry) throw new Error(`The workbook is damaged: it has no part ${path}`);
    const parser = new SaxesParser<{ position: false; xmlns: false }>({
      position: false,
      xmlns: false,
    });
    let [text, read] = ['', 0];
    parser.on('opentag', ({ name, attributes }) => {
      text = '';
      handler.open?.(localName(name), attributes);
    });
    parser.on('text', (piece) => (text += piece));
    parser.on('cdata', (piece) => (text += piece));
    parser.on('closetag', ({ name }) => handler.close?.(localName(name), text));
    try {
      for (const piece of decodeChunks(unpack(this.#file, entry))) {
        parser.write(piece);
        yield Math.min(1, (read += piece.length) / (entry.size || 1));
      }
      parser.close();
    } catch (cause) {
      throw new Error(`The workbook's part ${path} is damaged: ${messageOf(cause)}`, { cause });
    }
  }

  read(path: string, handler: XmlHandler): void {
    for (const _ of this.stream(path, handler));
  }
}
