import type { Field } from '../../planner/scalar.ts';
import { MOST_HELD_ROWS, outOfMemory } from '../runtime/memory.ts';
import { type Code, code } from './code.ts';
import type { Program } from './program.ts';

/** Rows set aside for later, as one array for each field. */
export class Buffer {
  readonly size: string;
  readonly #columns: readonly (readonly [Field, string])[];
  readonly #program: Program;

  constructor(fields: readonly Field[], program: Program) {
    this.size = program.state('size', '0');
    this.#columns = fields.map((field) => [field, program.state('held', '[]')]);
    this.#program = program;
  }

  clear(): string {
    return `${this.size} = 0;`;
  }

  /** Adds a row from the fields' variables, or a row of NULLs. */
  append(nulls = false): Code {
    const out = code();
    for (const [field, array] of this.#columns) {
      out.add(`${array}[${this.size}] = ${nulls ? 'null' : this.#program.field(field, out)};`);
    }
    const stop = this.#program.constant(outOfMemory);
    return out.add(`if (++${this.size} === ${MOST_HELD_ROWS}) ${stop}();`);
  }

  /** Runs `body` on the row at `index`. */
  read(index: string, body: Code): Code {
    const loads = this.#columns.map(
      ([field, array]) => `const ${this.#program.field(field)} = ${array}[${index}];`,
    );
    return code(...loads, '{', body, '}').defines(this.#columns.map(([field]) => field));
  }

  /** The array that holds a field. */
  column(field: Field): string {
    return this.#columns.find(([held]) => held === field)?.[1] ?? '';
  }

  /** Runs `body` on every row: in turn, or as the array `order` lists their numbers. */
  each(body: Code, order?: string): Code {
    const index = this.#program.name('i');
    const poll = this.#program.poll(this.size);
    return code(
      poll,
      `for (let ${index} = 0; ${index} < ${this.size}; ${index}++) {`,
      this.read(order ? `${order}[${index}]` : index, body),
      '}',
    );
  }
}

/** Runs `body` on each array of `rows`, whose elements are `fields`. */
export function eachRow(
  rows: string,
  fields: readonly Field[],
  body: Code,
  program: Program,
): Code {
  const [index, row] = [program.name('i'), program.name('row')];
  const loads = body
    .among(fields)
    .map((field) => `const ${program.field(field)} = ${row}[${fields.indexOf(field)}];`);
  return code(
    program.poll(`${rows}.length`),
    `for (let ${index} = 0; ${index} < ${rows}.length; ${index}++) {`,
    `const ${row} = ${rows}[${index}];`,
    ...loads,
    '{',
    body,
    '}}',
  ).defines(fields);
}
