import { EOL } from 'node:os';
import type { Wording } from '../../messages/product-messages.ts';
import type { OutputFile } from '../files.ts';
import type { SqlToolOptions, SqlToolOutput } from '../options.ts';
import type { Variables } from '../pl/variables.ts';
import type { Cells, TableColumn } from './cells.ts';
import { escapeHtml, htmlTable } from './html.ts';
import { STANDARD_OUTPUT } from './standard-output.ts';
import { paint, terminalStyle } from './terminal-style.ts';
import { type TableLayout, plainStyle, textTable } from './text-table.ts';

/** Prints one table. `stored` has the same rows as the database spells them, for a terminal. */
export interface TablePrinter {
  rows(rows: readonly Cells[], stored?: readonly Cells[]): Promise<void>;
  end(): Promise<void>;
}

/** All output. Results and `\p` also go to the report file of `\o`; notices and errors do not. */
export class Printer {
  html = false;
  report: OutputFile | null = null;
  readonly #output: SqlToolOutput;
  readonly #terminal: SqlToolOptions['terminal'];
  readonly #say: Wording;
  readonly #variables: Variables;

  constructor({ output, terminal }: SqlToolOptions, say: Wording, variables: Variables) {
    this.#output = output ?? STANDARD_OUTPUT;
    this.#terminal = terminal;
    this.#say = say;
    this.#variables = variables;
  }

  async write(text: string): Promise<void> {
    if (text) await this.#output.write(text);
  }

  line(text: string): Promise<void> {
    return this.write(this.#paragraph(text) + EOL);
  }

  notify(...message: Parameters<Wording>): Promise<void> {
    return this.line(this.#say(...message));
  }

  async error(text: string): Promise<void> {
    await this.#output.writeError((this.#terminal?.colour ? paint(text, 'error') : text) + EOL);
  }

  async writeError(text: string): Promise<void> {
    await this.#output.writeError(text);
  }

  warn(...message: Parameters<Wording>): Promise<void> {
    return this.error(this.#say(...message));
  }

  /** `\p`. Raw text is markup already. */
  print(text: string, { raw = false, endsLine = true }): Promise<void> {
    const whole = (raw ? text : this.#paragraph(text)) + (endsLine ? EOL : '');
    this.#record(whole);
    return this.write(whole);
  }

  table(columns: readonly TableColumn[], className?: string): TablePrinter {
    const plain = this.#plainLayout(columns, className);
    const terminal = !this.html && this.#terminal;
    const styled =
      terminal && textTable(columns, terminalStyle(this.#variables.nullToken, terminal.colour));
    const emit = (forFile: () => string, forTerminal: (layout: TableLayout) => string) => {
      const text = styled && !this.report ? '' : forFile();
      this.#record(text);
      return this.write(styled ? forTerminal(styled) : text);
    };
    return {
      rows: (rows, stored = rows) =>
        emit(
          () => plain.rows(rows),
          (layout) => layout.rows(stored),
        ),
      end: () =>
        emit(
          () => plain.end(),
          (layout) => layout.end(),
        ),
    };
  }

  closeReport(lastText?: string): void {
    const { report } = this;
    this.report = null;
    report?.close(lastText);
  }

  #plainLayout(columns: readonly TableColumn[], className?: string): TableLayout {
    const style = plainStyle(columns, this.#variables.nullToken);
    if (!this.html) return textTable(columns, style);
    const nullMarkup = this.#variables.literal('*NULL_REP_HTML') ?? '&Oslash;';
    return htmlTable(columns, { showsHeader: style.showsHeader, nullMarkup, className });
  }

  #paragraph(text: string): string {
    if (!this.html) return text;
    return text === '' ? '<BR>' : `<P>${escapeHtml(text)}</P>`;
  }

  #record(text: string): void {
    this.report?.write(text);
    this.report?.flush();
  }
}
