import { rmSync } from 'node:fs';
import { EOL } from 'node:os';
import { refuse } from '../errors.ts';
import { OutputFile } from '../files.ts';
import { escapeHtml, htmlTable, pagePart } from '../output/html.ts';
import type { TableLayout } from '../output/text-table.ts';
import type { Script } from '../script.ts';
import type { TextRecord } from './records.ts';
import { rowDelimiter } from './settings.ts';

/** The reject file and the reject report of one import. Without rejects, neither is left. */
export class Rejects {
  count = 0;
  readonly #script: Script;
  readonly #layout: TableLayout;
  #file: OutputFile | undefined;
  #report: OutputFile | undefined;

  constructor(script: Script) {
    const labels = script.say('rejects.labels').split('|');
    const columns = labels.map((label, index) => ({ label, alignsRight: index < 2 }));
    this.#script = script;
    this.#layout = htmlTable(columns, { showsHeader: true, nullMarkup: '' });
  }

  /** False when the first bad record must end the import. */
  get areKept(): boolean {
    return (this.#file ?? this.#report) !== undefined;
  }

  async open(source: string, header: TextRecord): Promise<void> {
    const { session, say } = this.#script;
    this.#file = this.#create('*DSV_REJECT_FILE', source);
    this.#copy(header);
    this.#report = this.#create('*DSV_REJECT_REPORT', source);
    this.#report?.write(await pagePart('top', session));
    this.#report?.write(`<P>${escapeHtml(say('rejects.title', source))}</P>${EOL}`);
  }

  add(record: TextRecord, column: string | undefined, reason: string): void {
    const cells = [String(++this.count), String(record.line), column ?? '', reason, record.text];
    this.#copy(record);
    this.#report?.write(this.#layout.rows([cells]));
  }

  async close(summary: string): Promise<void> {
    this.#file?.close();
    this.#report?.write(
      `${this.#layout.end()}<P class="sqltool-sum">${escapeHtml(summary)}</P>${EOL}`,
    );
    this.#report?.close(await pagePart('bottom', this.#script.session));
    for (const file of this.count === 0 ? [this.#file, this.#report] : []) {
      if (file?.isRegular) rmSync(file.path, { force: true });
    }
  }

  #copy({ text, end }: TextRecord): void {
    this.#file?.write(text + (end || rowDelimiter(this.#script.variables)));
  }

  #create(setting: string, source: string): OutputFile | undefined {
    const name = this.#script.variables.get(setting)?.trim();
    if (!name) return undefined;
    const path = this.#script.locate(name);
    if (path === source) refuse('rejects.sameFile', setting);
    return new OutputFile(path, 'replace', this.#script.session.encoding);
  }
}
