import type { Aggregate, Grouping } from '../../planner/plan.ts';
import { UNORDERED_AGGREGATES } from '../../planner/optimiser/groups.ts';
import { addExact } from '../../types/exact.ts';
import { Buffer } from './buffers.ts';
import { Code, code } from './code.ts';
import { compared, rowComparator } from './comparisons.ts';
import { Numbering } from './hashing.ts';
import type { Program } from './program.ts';
import { emitCheck } from './scalars.ts';

const SAFE = Number.MAX_SAFE_INTEGER;

/** The groups' running values: plain variables without keys, else arrays by group number. */
class Cells {
  readonly group: string | null;
  readonly declare = new Code();
  /** Runs for each new group. */
  readonly start = new Code();
  readonly #program: Program;

  constructor(grouped: boolean, program: Program) {
    this.group = grouped ? program.name('group') : null;
    this.#program = program;
  }

  /** Gives an expression for the current group's cell. */
  add(initial: string): string {
    const name = this.#program.name('cell');
    if (!this.group) {
      this.declare.add(`let ${name} = ${initial};`);
      return name;
    }
    this.declare.add(`const ${name} = [];`);
    this.start.add(`${name}.push(${initial});`);
    return `${name}[${this.group}]`;
  }
}

interface Accumulation {
  /** Statements that take in `value`. */
  readonly add: Code;
  /** An expression for the result. */
  readonly result: string;
}

/** Adds in a number while that is exact, and moves the total aside when it would not be. */
function summing(
  { definition }: Aggregate,
  value: string,
  cells: Cells,
  program: Program,
): Accumulation | undefined {
  if ('kind' in definition || !definition.fromTotal) return undefined;
  const [total, count] = [cells.add('0'), cells.add('0')];
  const finish = (sum: string): string =>
    `${count} === 0 ? null : ${program.constant(definition.fromTotal)}(${sum}, ${count})`;
  if (definition.parameter.kind === 'DOUBLE') {
    return { add: code(`${total} += ${value}; ${count}++;`), result: finish(total) };
  }
  const [aside, sum, plus] = [cells.add('0'), program.name('sum'), program.constant(addExact)];
  const add = code(
    `let ${sum}; ${count}++;`,
    `if (typeof ${value} === 'number' && (${sum} = ${total} + ${value}) <= ${SAFE} && ${sum} >= ${-SAFE}) ${total} = ${sum};`,
    `else { ${aside} = ${plus}(${plus}(${aside}, ${total}), ${value}); ${total} = 0; }`,
  );
  return { add, result: finish(`${plus}(${aside}, ${total})`) };
}

/** Any other aggregate is an object, which is given the values in the order asked for. */
function accumulating(
  aggregate: Aggregate,
  value: string,
  cells: Cells,
  program: Program,
): Accumulation {
  const { definition, distinct, argument, name } = aggregate;
  const start =
    'kind' in definition
      ? `context.routines.startAggregate(${program.constant(definition)})`
      : `${program.constant(definition)}.start()`;
  const sortsItself = distinct && argument && name !== '' && !UNORDERED_AGGREGATES.has(name);
  const order =
    aggregate.order.length === 0 && sortsItself
      ? [{ value: argument, descending: false, nullsLast: false }]
      : aggregate.order;
  if (order.length === 0) {
    const cell = cells.add(start);
    return { add: code(`${cell}.add(${value});`), result: `${cell}.result()` };
  }
  const cell = cells.add('[]');
  const add = new Code();
  const keys = order.map((key) => program.value(key.value, add));
  const compare = rowComparator(
    order.map((key) => ({ ...key, type: key.value.type })),
    program,
  );
  const feed = `for (const row of rows.sort(${compare})) state.add(row[${keys.length}]);\nreturn state.result();\n`;
  const result = `${program.helper('finish', 'state, rows', feed)}(${start}, ${cell})`;
  return { add: add.add(`${cell}.push([${keys.join(', ')}, ${value}]);`), result };
}

function accumulation(
  aggregate: Aggregate,
  value: string,
  cells: Cells,
  program: Program,
): Accumulation {
  const { name, field } = aggregate;
  if (name === 'COUNT') {
    const count = cells.add('0');
    return { add: code(`${count}++;`), result: count };
  }
  if (name === 'MIN' || name === 'MAX') {
    const best = cells.add('null');
    const beats = compared(name === 'MIN' ? '<' : '>', value, best, field.type, program);
    return { add: code(`if (${best} === null || ${beats}) ${best} = ${value};`), result: best };
  }
  return (
    summing(aggregate, value, cells, program) ?? accumulating(aggregate, value, cells, program)
  );
}

function emitAggregate(aggregate: Aggregate, cells: Cells, program: Program): Accumulation {
  const { argument, definition, filter } = aggregate;
  const label = program.name('aggregate');
  const skip = `break ${label};`;
  const out = code(`${label}: {`, filter ? emitCheck(filter, skip, program) : '');
  const value = argument ? program.value(argument, out) : 'true';
  if (argument && !('kind' in definition || definition.acceptsNull))
    out.add(`if (${value} === null) ${skip}`);
  if (argument && aggregate.distinct) {
    const seen = new Numbering(cells.group ? [null, argument.type] : [argument.type], program);
    cells.declare.add(seen.reset());
    out.add(
      `if (${seen.size} > ${seen.number('add', cells.group ? [cells.group, value] : [value])}) ${skip}`,
    );
  }
  const { add, result } = accumulation(aggregate, value, cells, program);
  return { add: out.add(add, '}'), result };
}

export function emitGrouping(
  { input, keys, carried, aggregates }: Grouping,
  body: Code,
  program: Program,
): Code {
  const cells = new Cells(keys.length > 0, program);
  const wanted = aggregates.filter(({ field }) => body.uses.has(field));
  const parts = wanted.map((aggregate) => emitAggregate(aggregate, cells, program));
  const adds = code(...parts.map(({ add }) => add));
  const results = wanted.map(
    ({ field }, index) => `const ${program.field(field)} = ${parts[index].result};`,
  );
  const output = code(...results, '{', body, '}').defines(wanted.map(({ field }) => field));
  const { group } = cells;
  if (!group) return code('{', cells.declare, program.loop(input, adds), '{', output, '}}');

  const numbering = new Numbering(
    keys.map(({ type }) => type),
    program,
  );
  const groups = new Buffer(body.among([...keys, ...carried]), program);
  const step = new Code();
  step.add(
    `const ${group} = ${numbering.number(
      'add',
      keys.map((key) => program.field(key, step)),
    )};`,
    `if (${group} === ${groups.size}) {`,
    groups.append(),
    cells.start,
    '}',
    adds,
  );
  return code(
    '{',
    cells.declare,
    `${numbering.reset()} ${groups.clear()}`,
    program.loop(input, step),
    `for (let ${group} = 0; ${group} < ${groups.size}; ${group}++) {`,
    groups.read(group, output),
    '}}',
  );
}
