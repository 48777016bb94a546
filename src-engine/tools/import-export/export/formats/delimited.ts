import { isText } from '../../../../types/sql-type.ts';
import { guard } from '../../formula-guard.ts';
import { exportText } from '../spelling.ts';
import type { Writer, WriterContext } from '../writer.ts';

/** Any separator that a reader might look for, and what it might trim or skip. */
const NEEDS_QUOTES = /[",;|\0-\x1f]|^[\s'`]|\s$|^$|^sep=/;
/** Many readers of TSV know no quotes, so they are used only where nothing else will do. */
const NEEDS_QUOTES_AMONG_TABS = /[\0-\x1f]|^[\s"']|\s$|^$/;

/** The empty text is `""`, since nothing at all is NULL. */
export function csvField(text: string, separator: string, special = NEEDS_QUOTES): string {
  return special.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function delimitedWriter(context: WriterContext): Writer {
  const { format, separator = format === 'tsv' ? '\t' : ',', write } = context;
  if (!/^[^"\r\n]+$/.test(separator))
    throw new Error('A separator cannot be empty, a quote or a line end');

  function guarded(text: string): string {
    const safe = context.formulaGuard === false ? text : guard(text);
    if (safe !== text) {
      const message =
        'Text that a spreadsheet would run as a formula has an apostrophe before it. An import removes it.';
      context.note({ message, flag: '--no-formula-guard' });
    }
    return safe;
  }

  return {
    table({ columns }) {
      const special =
        separator === '\t' && columns.length > 1 ? NEEDS_QUOTES_AMONG_TABS : undefined;
      const field = (text: string): string => csvField(text, separator, special);
      if (context.byteOrderMark) write('\ufeff');
      if (context.header !== false)
        write(`${columns.map(({ label }) => field(guarded(label))).join(separator)}\n`);
      return {
        row(row) {
          const fields = columns.map(({ type }, index) => {
            const value = row[index];
            if (value === null) return '';
            const text = exportText(value, type);
            return field(typeof value === 'string' || isText(type) ? guarded(text) : text);
          });
          write(`${fields.join(separator)}\n`);
        },
      };
    },
  };
}
