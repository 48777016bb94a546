import { unguard } from '../formula-guard.ts';
import type { LineEnd, Note, ReadOptions } from '../options.ts';
import { DelimitedParser } from './delimited-parser.ts';
import { findDelimiters } from './delimiters.ts';
import { type Source, textOf } from './source.ts';
import type { TextInput } from './text-input.ts';

/** Excel's way to name the separator. */
const SEPARATOR_LINE = /^"?sep=(.)"?[\r\n]/i;
/** Around text that was copied from a web page, or at the end of a DOS file. */
const NOT_DATA = /^(```[a-z]*|\x1a)$/;

function lineEndOf(text: string): LineEnd {
  const found = /\r\n?|\n/.exec(text)?.[0];
  return found === '\r\n' ? 'crlf' : found === '\r' ? 'cr' : 'lf';
}

/** CSV, TSV and DSV, which differ only in their usual separator. */
export function readDelimited(input: TextInput, options: ReadOptions): Source {
  if (options.separator === '' || /[\r\n]/.test(options.separator ?? '')) {
    throw new Error('A separator is one or more characters, none of them a line end');
  }
  if ((options.quote?.length ?? 0) > 1) throw new Error('A quote is one character, or none');
  const declared = SEPARATOR_LINE.exec(input.head)?.[1];
  const { delimiters, quotesAll } = findDelimiters(input, {
    ...options,
    separator: options.separator ?? declared,
  });
  const notes: Note[] = [];
  if (delimiters.quote === '' && options.quote === undefined) {
    const message = 'The quotes in this file do not pair up, so they were read as ordinary text.';
    notes.push({ message, flag: '--quote' });
  }
  return {
    isRectangular: true,
    found: () => ({ ...delimiters, encoding: input.encoding, lineEnd: lineEndOf(input.head) }),
    notes: () => [...input.notes(), ...notes],
    *rows(advance) {
      for (const row of new DelimitedParser(delimiters).rows(input.pieces(advance))) {
        const { cells } = row;
        if (declared && row.number === 1) continue;
        if (cells.length === 1 && NOT_DATA.test(textOf(cells[0]))) continue;
        for (let index = 0; index < cells.length; index++) {
          const cell = cells[index] as string | null;
          if (cell === '' && quotesAll) cells[index] = null;
          else if (cell?.[0] === "'" && options.formulaGuard !== false)
            cells[index] = unguard(cell);
        }
        yield row;
      }
    },
  };
}
