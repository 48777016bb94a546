import { csvField } from '../export/formats/delimited.ts';
import { guard } from '../formula-guard.ts';
import { OutputFile } from '../output-file.ts';
import { type Cell, textOf } from '../read/source.ts';
import type { Plan } from './plan.ts';
import type { BadRow } from './rows.ts';

/** The bad rows, each after what is wrong with it, in a form that can be mended and imported. */
export class RejectFile {
  count = 0;
  readonly #file: OutputFile;
  readonly #separator: string;

  constructor(path: string, { found, survey }: Plan) {
    this.#file = new OutputFile(path);
    this.#separator = found.separator ?? ',';
    this.#write(['Import problem', ...survey.columns.map(({ source }) => source)]);
  }

  add({ message, row }: BadRow): void {
    this.count++;
    this.#write([message, ...row.cells]);
  }

  finish(): void {
    this.#file.finish();
  }

  discard(): void {
    this.#file.discard();
  }

  #write(cells: readonly Cell[]): void {
    const fields = cells.map((cell) =>
      cell === null ? '' : csvField(guard(textOf(cell)), this.#separator),
    );
    this.#file.write(`${fields.join(this.#separator)}\n`);
  }
}
