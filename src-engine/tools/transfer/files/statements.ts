import { createReadStream } from 'node:fs';
import type { Dialect } from '../../../drivers/dialect.ts';
import { decodeStream } from '../../../files/decoding/decoder.ts';

const CHUNK_BYTES = 2 ** 18;

export interface FileStatement {
  readonly sql: string;
  readonly line: number;
  /** How many bytes of the file have been read. */
  readonly bytes: number;
}

function lineEnds(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}

/** The statements of an SQL file of any size. */
export async function* statementsOf(path: string, dialect: Dialect): AsyncGenerator<FileStatement> {
  const stream = createReadStream(path, { highWaterMark: CHUNK_BYTES });
  let [text, line, wanted] = ['', 1, 0];
  /** MySQL's DELIMITER holds beyond the piece of text that it stands in. */
  let preamble = '';

  /** Only the end of the file tells that the last statement is whole. */
  function* take(isLast: boolean): Generator<FileStatement> {
    const script = preamble + text;
    const spans = dialect.split(script);
    const end = isLast ? script.length : (spans.pop()?.start ?? preamble.length);
    let [counted, previous] = [preamble.length, preamble.length];
    const passTo = (start: number): void => {
      const command = /^.*(DELIMITER[ \t]+\S+)/is.exec(
        script.slice(previous, start).replaceAll(/(--|#).*|\/\*[^]*?\*\//g, ''),
      )?.[1];
      if (command && dialect.name === 'mysql') preamble = `${command}\n`;
      line += lineEnds(script.slice(counted, start));
      counted = start;
    };
    for (const span of spans) {
      passTo(span.start);
      previous = span.end;
      // A statement that runs alone must bring its own delimiter.
      const sql = script.slice(span.start, span.end);
      yield { sql: preamble + sql, line, bytes: stream.bytesRead };
    }
    passTo(end);
    text = script.slice(end);
    // A long statement is scanned again only once the text has doubled.
    wanted = text.length * 2;
  }

  for await (const piece of decodeStream(stream)) {
    text += piece;
    if (text.length >= wanted) yield* take(false);
  }
  yield* take(true);
}
