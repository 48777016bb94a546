import type { Plan } from '../planner/plan.ts';
import type { Field, Scalar } from '../planner/scalar.ts';
import { roughSizeOf } from '../storage/store.ts';
import type { Row, Value } from '../types/value.ts';
import { type Generated, generateRows, generateValue } from './codegen/generate.ts';
import { type ResultColumn, type Rows, rowsOf } from './command.ts';
import type { Context } from './context.ts';
import { StreamedRows } from './streamed-rows.ts';

const SIZE_SLACK = 200;

/** Generated code that is made when first run, and again once its tables have grown or shrunk. */
class Runnable<Result> {
  readonly #context: Context;
  readonly #generate: () => Generated<Result>;
  #generated: Generated<Result> | null = null;

  constructor(context: Context, generate: () => Generated<Result>) {
    this.#context = context;
    this.#generate = generate;
  }

  /** The code to run now, with its tables locked for reading. */
  prepare(): Generated<Result> {
    const context = this.#context;
    if (!this.#generated || this.#isStale(this.#generated)) this.#generated = this.#generate();
    for (const table of this.#generated.tables)
      context.transaction.lockForRead(context.dataOf(table));
    return this.#generated;
  }

  run(values: Value[]): Result {
    return this.prepare().run(values);
  }

  #isStale({ sizes }: Generated<Result>): boolean {
    for (const entry of sizes) {
      const size = roughSizeOf(this.#context.dataOf(entry[0]).store);
      if (size > entry[1] * 4 + SIZE_SLACK || entry[1] > size * 4 + SIZE_SLACK) return true;
    }
    return false;
  }
}

/** A function for an expression. The plainest ones need no generated code. */
export function evaluator(scalar: Scalar, context: Context): (values: Value[]) => Value {
  if (scalar.kind === 'constant') return () => scalar.value;
  if (scalar.kind === 'variable') return (values) => values[scalar.slot] ?? null;
  const runnable = new Runnable(context, () => generateValue(scalar, context));
  return (values) => runnable.run(values);
}

/** A function for all the rows of a plan. */
export function collector(
  plan: Plan,
  fields: readonly Field[],
  context: Context,
): (values: Value[]) => Row[] {
  const runnable = new Runnable(context, () => generateRows(plan, fields, context, false));
  return (values) => runnable.run(values) as Row[];
}

/** A function for a plan's result, which unless `eager` is worked out as it is read if it is long. */
export function opener(
  plan: Plan,
  fields: readonly Field[],
  columns: readonly ResultColumn[],
  eager: boolean,
  context: Context,
): (values: Value[]) => Rows {
  const runnable = new Runnable(context, () => generateRows(plan, fields, context, !eager));
  return (values) => {
    const { run, tables } = runnable.prepare();
    const result = run(values);
    if (Array.isArray(result)) return rowsOf(columns, result);
    const read = tables.flatMap((table) => [
      context.dataOf(table),
      ...(table.history ? [table.history] : []),
    ]);
    return new StreamedRows(columns, result, read, context);
  };
}
