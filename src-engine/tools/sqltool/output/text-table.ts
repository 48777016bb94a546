import { EOL } from 'node:os';
import type { Cells, TableColumn } from './cells.ts';

/** Lays out the rows of one table, which may come in several batches. */
export interface TableLayout {
  rows(rows: readonly Cells[]): string;
  end(): string;
}

export interface TextStyle {
  readonly showsHeader: boolean;
  readonly measure: (text: string) => number;
  readonly text: (cell: string | null, column: TableColumn) => string;
  readonly paint: (text: string, part: 'label' | 'rule' | 'null') => string;
  readonly rule: string;
}

/** SqlTool's own layout. A single column has no header, so that a shell can take its value. */
export function plainStyle(columns: readonly TableColumn[], nullToken: string): TextStyle {
  return {
    showsHeader: columns.length > 1,
    measure: ({ length }) => length,
    text: (cell, { marksNull }) => cell ?? (marksNull ? nullToken : ''),
    paint: (text) => text,
    rule: '-',
  };
}

/** Widths fit the first batch, and grow if a later one needs it. */
export function textTable(columns: readonly TableColumn[], style: TextStyle): TableLayout {
  const labels = columns.map((column) => style.text(column.label, column));
  const widths = labels.map(style.measure);
  let needsHeader = style.showsHeader;

  function line(
    texts: readonly string[],
    part: (index: number) => 'label' | 'null' | null,
  ): string {
    const cells = texts.map((text, index) => {
      const padding = ' '.repeat(widths[index] - style.measure(text));
      const role = part(index);
      const painted = role ? style.paint(text, role) : text;
      if (columns[index].alignsRight) return padding + painted;
      return index === texts.length - 1 ? painted : painted + padding;
    });
    return cells.join('  ') + EOL;
  }

  function header(): string {
    if (!needsHeader) return '';
    needsHeader = false;
    const rule = widths.map((width) => style.rule.repeat(width)).join('  ');
    return line(labels, () => 'label') + style.paint(rule, 'rule') + EOL;
  }

  return {
    rows(rows) {
      const texts = rows.map((row) => row.map((cell, index) => style.text(cell, columns[index])));
      for (const row of texts) {
        row.forEach(
          (text, index) => (widths[index] = Math.max(widths[index], style.measure(text))),
        );
      }
      const lines = texts.map((row, at) =>
        line(row, (index) => (rows[at][index] === null ? 'null' : null)),
      );
      return header() + lines.join('');
    },
    end: header,
  };
}
