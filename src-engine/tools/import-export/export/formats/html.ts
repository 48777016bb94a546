import { isNumber } from '../../../../types/sql-type.ts';
import { escapeMarkup, exportText } from '../spelling.ts';
import type { Writer, WriterContext } from '../writer.ts';

/** `mso-number-format` keeps text as text when Excel opens the page. */
const STYLE = `body { font: 13px system-ui, sans-serif; color-scheme: light dark; }
table { border-collapse: collapse; margin-bottom: 24px; }
caption { font-weight: 600; padding: 8px 0; text-align: left; }
th, td { border: 1px solid #8886; padding: 4px 8px; text-align: left; vertical-align: top; white-space: pre-wrap; mso-number-format: "\\@"; }
.number { text-align: right; mso-number-format: General; }
.null { color: #888; font-style: italic; }`;

export function htmlWriter({ write, isCollection }: WriterContext): Writer {
  let isStarted = false;
  function start(title: string): void {
    if (isStarted) return;
    isStarted = true;
    write(
      `<!DOCTYPE html>\n<html>\n<head>\n<meta charset="utf-8">\n<title>${escapeMarkup(title)}</title>\n`,
    );
    write(`<style>\n${STYLE}\n</style>\n</head>\n<body>\n`);
  }
  return {
    table({ name, columns }) {
      start(isCollection ? 'Tables' : name);
      const classes = columns.map(({ type }) => (isNumber(type) ? ' class="number"' : ''));
      const labels = columns.map(
        ({ label }, at) => `<th${classes[at]}>${escapeMarkup(label)}</th>`,
      );
      write(
        `<table>\n<caption>${escapeMarkup(name)}</caption>\n<thead>\n<tr>${labels.join('')}</tr>\n</thead>\n<tbody>\n`,
      );
      return {
        row(row) {
          const cells = row.map((value, at) =>
            value === null
              ? '<td class="null">NULL</td>'
              : `<td${classes[at]}>${escapeMarkup(exportText(value, columns[at].type))}</td>`,
          );
          write(`<tr>${cells.join('')}</tr>\n`);
        },
        end: () => write('</tbody>\n</table>\n'),
      };
    },
    end() {
      start('Tables');
      write('</body>\n</html>\n');
    },
  };
}
