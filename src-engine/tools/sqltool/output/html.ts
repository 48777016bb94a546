// The markup and class names are SqlTool's, so that users' style sheets still apply.
import { EOL } from 'node:os';
import { gather, locate, readText } from '../files.ts';
import type { Session } from '../session.ts';
import type { Cells, TableColumn } from './cells.ts';
import type { TableLayout } from './text-table.ts';

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

export interface HtmlTableOptions {
  readonly showsHeader: boolean;
  /** Markup, not text. */
  readonly nullMarkup: string;
  readonly className?: string;
}

export function htmlTable(columns: readonly TableColumn[], options: HtmlTableOptions): TableLayout {
  const labels = columns.map(({ label }) => `<TH>${escapeHtml(label)}</TH>`).join('');
  let opening = [
    `<TABLE class="${['sqltool', options.className].filter(Boolean).join(' ')}"><THEAD>`,
    ...(options.showsHeader ? ['    <TR>', `        ${labels}`, '    </TR>'] : []),
    `</THEAD><TBODY>${EOL}`,
  ].join(EOL);
  let count = 0;

  function row(cells: Cells): string {
    const markup = cells.map((cell, index) => {
      const { alignsRight, marksNull } = columns[index];
      const content = cell === null ? (marksNull ? options.nullMarkup : '') : escapeHtml(cell);
      return `<TD${alignsRight ? ' class="sqltool-right"' : ''}>${content}</TD>`;
    });
    const start = `    <TR class="sqltool-${count++ % 2 ? 'odd' : 'even'}">`;
    return [start, `        ${markup.join('')}`, `    </TR>${EOL}`].join(EOL);
  }

  function afterOpening(text: string): string {
    const whole = opening + text;
    opening = '';
    return whole;
  }

  return {
    rows: (rows) => afterOpening(rows.map(row).join('')),
    end: () => afterOpening(`</TBODY></TABLE>${EOL}`),
  };
}

/** What comes before and after a report's content: the user's fragment files, or else ours. */
export async function pagePart(part: 'top' | 'bottom', session: Session): Promise<string> {
  const { variables, say, encoding, options } = session;
  const own = variables.get(`*${part.toUpperCase()}_HTMLFRAG_FILE`)?.trim();
  if (own) {
    const pieces = await gather(readText(locate(own, options.directory), session));
    return variables.expand(pieces.join(''));
  }
  const text = (name: string): string => escapeHtml(variables.get(name) ?? '');
  return part === 'top'
    ? say('html.top', text('REPORT_TITLE'), escapeHtml(encoding ?? 'UTF-8')) + EOL
    : say('html.bottom', text('*START_TIME'), text('*REVISION')) + EOL;
}
