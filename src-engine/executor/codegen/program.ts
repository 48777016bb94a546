import type { Table } from '../../catalog/objects.ts';
import { Optimiser } from '../../planner/optimiser/optimiser.ts';
import type { Plan } from '../../planner/plan.ts';
import type { Field, Scalar } from '../../planner/scalar.ts';
import type { TableData } from '../../storage/table-data.ts';
import type { Value } from '../../types/value.ts';
import type { Context } from '../context.ts';
import type { Code } from './code.ts';

const ROWS_BETWEEN_POLLS = 50_000;

/** The two halves of the generator, which call each other through the program. */
export interface Emitters {
  /** Adds the statements that compute `scalar` to `code`, and gives the name that holds it. */
  value(scalar: Scalar, code: Code, program: Program): string;
  /** Code that runs `body` for each row of `plan`. */
  loop(plan: Plan, body: Code, program: Program): Code;
}

/**
 * One generated function in the making. Its text is made only of our own fragments, counters and
 * column numbers: every name, constant and function is passed in and called k0, k1 ...
 */
export class Program {
  readonly context: Context;
  readonly optimiser: Optimiser;
  /** The tables that it reads. */
  readonly tables = new Set<Table>();
  readonly #emitters: Emitters;
  readonly #constants = new Map<unknown, string>();
  readonly #fields = new Map<Field, string>();
  readonly #setUp = new Map<string, string>();
  #prologue = '';
  #helpers = '';
  #names = 0;

  constructor(context: Context, emitters: Emitters) {
    this.context = context;
    this.optimiser = new Optimiser(context);
    this.#emitters = emitters;
  }

  value(scalar: Scalar, code: Code): string {
    return this.#emitters.value(scalar, code, this);
  }

  loop(plan: Plan, body: Code): Code {
    return this.#emitters.loop(plan, body, this);
  }

  /** A name that nothing else has. `hint` makes the code readable. */
  name(hint: string): string {
    return `${hint}${this.#names++}`;
  }

  constant(value: unknown): string {
    if (value === null || typeof value === 'boolean') return String(value);
    const key = Object.is(value, -0) ? Symbol.for('-0') : value;
    if (!this.#constants.has(key)) this.#constants.set(key, `k${this.#constants.size}`);
    return this.#constants.get(key) ?? '';
  }

  /** The variable of a field. With `code`, that code is noted as reading it. */
  field(field: Field, code?: Code): string {
    code?.uses.add(field);
    if (!this.#fields.has(field)) this.#fields.set(field, this.name('f'));
    return this.#fields.get(field) ?? '';
  }

  /** A variable that lasts for one run. */
  state(hint: string, initial: string): string {
    const name = this.name(hint);
    this.#prologue += `let ${name} = ${initial};\n`;
    return name;
  }

  /** An expression that is evaluated once, as a run begins. */
  atStart(hint: string, expression: string): string {
    const name = this.#setUp.get(expression) ?? this.state(hint, expression);
    this.#setUp.set(expression, name);
    return name;
  }

  /** A function that reads only its parameters and constants. */
  helper(hint: string, parameters: string, body: string): string {
    const name = this.name(hint);
    this.#helpers += `const ${name} = (${parameters}) => {\n${body}};\n`;
    return name;
  }

  /** The variable that holds a table's rows, and those rows as they are now. */
  table(table: Table, history: boolean): { name: string; data: TableData } {
    this.tables.add(table);
    const data = (history && table.history) || this.context.dataOf(table);
    const reference = this.constant(table);
    return {
      name: this.atStart('data', history ? `${reference}.history` : `context.dataOf(${reference})`),
      data,
    };
  }

  get view(): string {
    return this.atStart('view', 'context.transaction.view');
  }

  /** A statement that lets the user cancel, after `rows` more rows. */
  poll(rows: string): string {
    const work = this.atStart('work', '0');
    return `if ((${work} += ${rows}) > ${ROWS_BETWEEN_POLLS}) { ${work} = 0; context.poll(); }`;
  }

  /** Makes the function. It takes the values of parameters and variables. */
  finish<Result>(body: Code, generator = false): (values: Value[]) => Result {
    if (body.uses.size > 0) {
      throw new Error(
        `A plan reads fields that it lacks: ${[...body.uses].map(({ name }) => name).join()}`,
      );
    }
    const constants = [...this.#constants.keys()].map((key) =>
      key === Symbol.for('-0') ? -0 : key,
    );
    const bindings = constants.map((_, index) => `const k${index} = k[${index}];\n`).join('');
    const source = `'use strict';\n${bindings}${this.#helpers}return function${generator ? '*' : ''} (values) {\n${this.#prologue}${body.text}};`;
    // oxlint-disable-next-line no-implied-eval -- generating code is this module's job
    const make = new Function('k', 'context', source) as (
      k: unknown[],
      context: Context,
    ) => (values: Value[]) => Result;
    return make(constants, this.context);
  }
}
