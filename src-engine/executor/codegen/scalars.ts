import type { CallScalar, Comparison, Scalar, Subquery } from '../../planner/scalar.ts';
import { fieldsIn, hasSubquery, isVolatile } from '../../planner/traverse.ts';
import { Recursion } from '../runtime/recursion.ts';
import { nextValue, tooManyRows } from '../runtime/sequences.ts';
import { Code, code } from './code.ts';
import { compared } from './comparisons.ts';
import { remembering, rememberingEach } from './memo.ts';
import type { Program } from './program.ts';

type ScalarOf<Kind extends Scalar['kind']> = Extract<Scalar, { kind: Kind }>;

const SAFE = Number.MAX_SAFE_INTEGER;
const INLINE_OPERATORS: ReadonlySet<string> = new Set(['+', '-', '*', '/']);

function define(expression: string, out: Code, program: Program): string {
  const name = program.name('t');
  out.add(`const ${name} = ${expression};`);
  return name;
}

/** `expression`, or NULL if one of the arguments is. */
function unlessNull(scalar: Scalar, names: readonly string[], expression: string): string {
  const tests = names.flatMap((name, index) => {
    const argument = scalar.args[index];
    return argument.kind === 'constant' && argument.value !== null ? [] : [`${name} === null`];
  });
  return tests.length > 0 ? `${tests.join(' || ')} ? null : ${expression}` : expression;
}

function emitCall(scalar: CallScalar, out: Code, program: Program): string {
  const args = scalar.args.map((argument) => program.value(argument, out));
  if (scalar.name === 'as') return args[0];
  const applied = `${program.constant(scalar.apply)}(${args.join(', ')})`;
  const inline = INLINE_OPERATORS.has(scalar.name) ? scalar.inline : undefined;
  const plain = args.join(` ${scalar.name} `);
  if (inline !== 'exact') {
    const expression = inline ? plain : applied;
    return define(
      scalar.acceptsNull ? expression : unlessNull(scalar, args, expression),
      out,
      program,
    );
  }
  const result = program.name('t');
  const numbers = args.map((name) => `typeof ${name} === 'number'`).join(' && ');
  const whole = scalar.name === '/' ? ` && Number.isInteger(${result})` : '';
  // Adding 0 turns -0 into 0.
  const quick = `${numbers} && (${result} = ${plain} + 0) <= ${SAFE} && ${result} >= ${-SAFE}${whole}`;
  out.add(`let ${result};`, `if (!(${quick})) ${result} = ${unlessNull(scalar, args, applied)};`);
  return result;
}

function emitComparison(scalar: Comparison, out: Code, program: Program): string {
  const [left, right] = scalar.args.map((argument) => program.value(argument, out));
  const { operator, operandType } = scalar;
  const test = compared(operator === 'same' ? '=' : operator, left, right, operandType, program);
  const expression =
    operator === 'same'
      ? `${left} === null || ${right} === null ? ${left} === ${right} : ${test}`
      : unlessNull(scalar, [left, right], test);
  return define(expression, out, program);
}

/** Emits steps that may each settle the result, and skips the rest when one does. */
function stepwise(
  initial: string,
  out: Code,
  program: Program,
  steps: (result: string, leave: string) => void,
): string {
  const [result, label] = [program.name('t'), program.name('done')];
  out.add(`let ${result} = ${initial};`, `${label}: {`);
  steps(result, `break ${label};`);
  out.add('}');
  return result;
}

function emitJunction({ kind, args }: Scalar, out: Code, program: Program): string {
  const decisive = kind === 'or';
  return stepwise(String(!decisive), out, program, (result, leave) => {
    for (const argument of args) {
      const value = program.value(argument, out);
      out.add(
        `if (${value} !== ${!decisive}) { ${result} = ${value}; if (${value} !== null) ${leave} }`,
      );
    }
  });
}

function emitCase({ args }: Scalar, out: Code, program: Program): string {
  return stepwise('null', out, program, (result, leave) => {
    for (let index = 0; index + 1 < args.length; index += 2) {
      out.add(`if (${program.value(args[index], out)} === true) {`);
      out.add(`${result} = ${program.value(args[index + 1], out)}; ${leave}`, '}');
    }
    out.add(`${result} = ${program.value(args[args.length - 1], out)};`);
  });
}

function emitCoalesce({ args }: Scalar, out: Code, program: Program): string {
  return stepwise('null', out, program, (result, leave) => {
    for (const argument of args)
      out.add(`if ((${result} = ${program.value(argument, out)}) !== null) ${leave}`);
  });
}

function emitSubquery(scalar: Subquery, out: Code, program: Program): string {
  const initial = { exists: 'false', single: 'undefined', rows: '[]' }[scalar.mode];
  const result = stepwise(initial, out, program, (name, leave) => {
    const body = new Code();
    const fields = scalar.fields.map((field) => program.field(field, body));
    if (scalar.mode === 'exists') body.add(`${name} = true; ${leave}`);
    else if (scalar.mode === 'rows') body.add(`${name}.push([${fields.join(', ')}]);`);
    else
      body.add(
        `if (${name} !== undefined) ${program.constant(tooManyRows)}();`,
        `${name} = ${fields[0]};`,
      );
    out.add(program.loop(program.optimiser.subquery(scalar), body));
  });
  return scalar.mode === 'single' ? define(`${result} ?? null`, out, program) : result;
}

function emitRecursion(scalar: ScalarOf<'recursion'>, out: Code, program: Program): string {
  const [seed, step] = scalar.args;
  const types = program.constant(scalar.distinct ? scalar.types : null);
  const all = define(`new ${program.constant(Recursion)}(context, ${types})`, out, program);
  const working = program.field(scalar.working);
  const loop = code(
    `for (let ${working} = ${all}.add(${program.value(seed, out)}); ${working}.length > 0; ) {`,
  );
  // A copy, since what is worked out from a field is kept until the field is another value.
  if (fieldsIn(step).has(scalar.gathered))
    loop.add(`const ${program.field(scalar.gathered)} = ${all}.rows.slice();`);
  loop.add(`${working} = ${all}.add(${program.value(step, loop)});`, '}');
  out.add(loop.defines([scalar.working, scalar.gathered]));
  return define(`${all}.rows`, out, program);
}

function emitFresh(scalar: Scalar, out: Code, program: Program): string {
  const args = (): string[] => scalar.args.map((argument) => program.value(argument, out));
  const as = (expression: string): string => define(expression, out, program);
  switch (scalar.kind) {
    case 'constant':
      return program.constant(scalar.value);
    case 'field':
      return program.field(scalar.field, out);
    case 'variable':
      return program.atStart('given', `values[${scalar.slot}] ?? null`);
    case 'session-variable':
      return program.atStart('given', `${program.constant(scalar.variable)}.value`);
    case 'call':
      return emitCall(scalar, out, program);
    case 'compare':
      return emitComparison(scalar, out, program);
    case 'and':
    case 'or':
      return emitJunction(scalar, out, program);
    case 'not': {
      const operand = args();
      return as(unlessNull(scalar, operand, `!${operand[0]}`));
    }
    case 'is-null':
      return as(`${args()[0]} === null`);
    case 'case':
      return emitCase(scalar, out, program);
    case 'coalesce':
      return emitCoalesce(scalar, out, program);
    case 'member': {
      const [operand, set] = args();
      return as(`${set}.has(${operand})`);
    }
    case 'list':
      return as(`[${args().join(', ')}]`);
    case 'subquery':
      return emitSubquery(scalar, out, program);
    case 'recursion':
      return emitRecursion(scalar, out, program);
    case 'routine': {
      const method = scalar.routine.returnsTable ? 'callTableFunction' : 'callFunction';
      return as(
        `context.routines.${method}(${program.constant(scalar.routine)}, [${args().join(', ')}])`,
      );
    }
    case 'sequence': {
      const sequence = program.constant(scalar.sequence);
      if (scalar.which === 'NEXT')
        return as(`${program.constant(nextValue)}(context, ${sequence})`);
      return as(`context.state.sequenceValues.get(${sequence}) ?? null`);
    }
  }
}

/** Subqueries are worth remembering, and so are calls that are the same for every row. */
function isWorthRemembering(scalar: Scalar): boolean {
  if (scalar.kind === 'subquery' || scalar.kind === 'recursion') return !isVolatile(scalar);
  if (scalar.kind !== 'call' || scalar.inline) return false;
  const isInternal =
    scalar.type.kind === 'OTHER' && (scalar.name === 'pattern' || hasSubquery(scalar));
  return (isInternal || fieldsIn(scalar).size === 0) && !isVolatile(scalar);
}

export function emitValue(scalar: Scalar, out: Code, program: Program): string {
  if (!isWorthRemembering(scalar)) return emitFresh(scalar, out, program);
  const kept = program.state('kept', 'null');
  const work = new Code();
  work.add(`${kept} = ${emitFresh(scalar, work, program)};`);
  const isCostly =
    scalar.kind === 'subquery' && scalar.mode !== 'rows' && program.optimiser.isCostly(scalar);
  out.add(remembering(isCostly ? rememberingEach(work, kept, program) : work, program));
  return kept;
}

/** Statements that run `skip` unless the condition is true. */
export function emitCheck(condition: Scalar, skip: string, program: Program): Code {
  const out = new Code();
  return out.add(`if (${program.value(condition, out)} !== true) ${skip}`);
}
