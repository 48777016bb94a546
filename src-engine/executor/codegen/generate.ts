import type { Table } from '../../catalog/objects.ts';
import type { Plan } from '../../planner/plan.ts';
import type { Field, Scalar } from '../../planner/scalar.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Context } from '../context.ts';
import { Code, code } from './code.ts';
import { emitLoop } from './plans.ts';
import { Program } from './program.ts';
import { emitValue } from './scalars.ts';

const BLOCK_ROWS = 1024;

/** Gives blocks of rows, and returns the last one, which may be empty. */
export type RowStream = Generator<Row[], Row[]>;

export interface Generated<Result> {
  readonly run: (values: Value[]) => Result;
  readonly tables: readonly Table[];
  /** The sizes of tables when the plan was chosen. */
  readonly sizes: readonly (readonly [Table, number])[];
}

function generate<Result>(
  context: Context,
  write: (program: Program) => { body: Code; streams?: boolean },
): Generated<Result> {
  const program = new Program(context, { value: emitValue, loop: emitLoop });
  const { body, streams } = write(program);
  const run = program.finish<Result>(body, streams);
  return { run, tables: [...program.tables], sizes: [...program.optimiser.estimator.sizes] };
}

export function generateValue(scalar: Scalar, context: Context): Generated<Value> {
  return generate(context, (program) => {
    const body = new Code();
    return { body: body.add(`return ${program.value(scalar, body)};`) };
  });
}

/** With `mayStream`, a plan that may give many rows becomes a generator. */
export function generateRows(
  plan: Plan,
  fields: readonly Field[],
  context: Context,
  mayStream: boolean,
): Generated<Row[] | RowStream> {
  return generate(context, (program) => {
    const optimised = program.optimiser.optimise(plan);
    const streams = mayStream && (optimised.estimate ?? 0) > BLOCK_ROWS;
    const step = new Code();
    const push = `rows.push([${fields.map((field) => program.field(field, step)).join(', ')}])`;
    step.add(streams ? `if (${push} === ${BLOCK_ROWS}) { yield rows; rows = []; }` : `${push};`);
    return { body: code('let rows = [];', program.loop(optimised, step), 'return rows;'), streams };
  });
}
