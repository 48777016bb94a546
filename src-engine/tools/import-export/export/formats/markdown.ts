import { isNumber } from '../../../../types/sql-type.ts';
import { exportText } from '../spelling.ts';
import type { Writer, WriterContext } from '../writer.ts';

/** An underscore inside a word marks nothing, and stays as it is. */
function escape(text: string): string {
  return text
    .replace(/[&<>]/g, (character) =>
      character === '&' ? '&amp;' : character === '<' ? '&lt;' : '&gt;',
    )
    .replace(/[\\`*[\]|~$]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&')
    .replace(/\r\n|\r|\n/g, '<br>');
}

export function markdownWriter({ write, isCollection }: WriterContext): Writer {
  const line = (cells: readonly string[]): void => write(`| ${cells.join(' | ')} |\n`);
  return {
    table({ name, columns }) {
      if (isCollection) write(`## ${escape(name)}\n\n`);
      line(columns.map(({ label }) => escape(label)));
      line(columns.map(({ type }) => (isNumber(type) ? '---:' : '---')));
      return {
        row: (row) =>
          line(
            row.map((value, at) =>
              value === null ? '*NULL*' : escape(exportText(value, columns[at].type)),
            ),
          ),
        end: () => write(isCollection ? '\n' : ''),
      };
    },
  };
}
