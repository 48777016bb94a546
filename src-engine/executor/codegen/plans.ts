import type { Join, Plan } from '../../planner/plan.ts';
import { type Scalar, rowsOfPlan } from '../../planner/scalar.ts';
import { definedBy, isVolatile } from '../../planner/traverse.ts';
import { Buffer, eachRow } from './buffers.ts';
import { Code, code } from './code.ts';
import { emitGrouping } from './grouping.ts';
import { emitLookup } from './hashing.ts';
import type { Program } from './program.ts';
import { emitCheck } from './scalars.ts';
import { emitScan } from './scans.ts';
import { emitSort } from './sorting.ts';

type PlanOf<Kind extends Plan['kind']> = Extract<Plan, { kind: Kind }>;

function guarded(conditions: readonly Scalar[], body: Code, program: Program): Code {
  const label = program.name('row');
  const checks = conditions.map((condition) => emitCheck(condition, `break ${label};`, program));
  return code(`${label}: {`, ...checks, '{', body, '}}');
}

function emitCompute({ input, bindings }: PlanOf<'compute'>, body: Code, program: Program): Code {
  const wanted = bindings.filter(
    ({ field, value }) => body.uses.has(field) || value.kind === 'sequence',
  );
  const out = new Code();
  const values = wanted.map(({ value }) => program.value(value, out));
  const definitions = wanted.map(
    ({ field }, index) => `const ${program.field(field)} = ${values[index]};`,
  );
  const rest = code('{', ...definitions, '{', body, '}}').defines(wanted.map(({ field }) => field));
  return program.loop(input, out.add(rest));
}

/** An outer join sets a left row's matches aside, so that the body is written only once. */
function emitJoin({ left, right, outer }: Join, body: Code, program: Program): Code {
  if (!outer) return program.loop(left, program.loop(right, body));
  const matches = new Buffer(body.among(definedBy(right)), program);
  const gather = code(matches.clear(), program.loop(right, matches.append()));
  gather.add(`if (${matches.size} === 0) {`, matches.append(true), '}');
  return program.loop(left, gather.add(matches.each(body)));
}

function emitSlice({ input, offset, count }: PlanOf<'slice'>, body: Code, program: Program): Code {
  const [label, skipped, left] = ['slice', 'skipped', 'left'].map((hint) => program.name(hint));
  const out = code(`${label}: {`);
  const [from, most] = [offset, count].map((part) => part && program.value(part, out));
  out.add(`let ${skipped} = 0, ${left} = ${most ?? 'Infinity'};`);
  if (most) out.add(`if (${left} === 0) break ${label};`);
  const step = code(
    `if (${skipped} < ${from ?? 0}) ${skipped}++; else {`,
    '{',
    body,
    '}',
    `if (--${left} === 0) break ${label}; }`,
  );
  return out.add(program.loop(input, step), '}');
}

/** The greatest number that the conditions let through, where they say so plainly. */
function lastNumber({ field, conditions }: PlanOf<'number'>): Scalar | undefined {
  return conditions.find((condition) => {
    if (condition.kind !== 'compare' || !['<', '<='].includes(condition.operator)) return false;
    const [number, bound] = condition.args;
    return (
      number.kind === 'field' &&
      number.field === field &&
      ['constant', 'variable'].includes(bound.kind)
    );
  });
}

function emitNumber(plan: PlanOf<'number'>, body: Code, program: Program): Code {
  const [label, count] = [program.name('numbering'), program.name('count')];
  const last = lastNumber(plan);
  const step = code(
    `const ${program.field(plan.field)} = ${count} + 1;`,
    last ? emitCheck(last, `break ${label};`, program) : '',
    guarded(plan.conditions, code(`${count}++;`, body), program),
  ).defines([plan.field]);
  return code(`${label}: {`, `let ${count} = 0;`, program.loop(plan.input, step), '}');
}

function emitConcatenation(
  { branches, fields }: PlanOf<'concatenate'>,
  body: Code,
  program: Program,
): Code {
  const rows = new Buffer(body.among(fields), program);
  return code(
    rows.clear(),
    ...branches.map((branch) => program.loop(branch, rows.append())),
    rows.each(body),
  );
}

function emitComputed(
  { table, fields, hints }: PlanOf<'computed'>,
  body: Code,
  program: Program,
): Code {
  const out = code('{');
  const given = hints.filter(({ value }) => !isVolatile(value));
  const pairs = given.map(
    ({ field, value }) => `[${program.constant(field.name)}, ${program.value(value, out)}]`,
  );
  const rows = program.name('rows');
  out.add(
    `const ${rows} = ${program.constant(table)}.rows(context, new Map([${pairs.join(', ')}]));`,
  );
  return out.add(eachRow(rows, fields, body, program), '}');
}

function emitWith({ query, input }: PlanOf<'with'>, body: Code, program: Program): Code {
  const inner = program.loop(input, body);
  if (!inner.uses.has(query.rows)) return inner;
  const out = code('{');
  const rows = program.value(rowsOfPlan(query.plan, query.fields), out);
  return out.add(`const ${program.field(query.rows)} = ${rows};`, inner.defines([query.rows]), '}');
}

/** Code that runs `body` for each row. Bodies are made first, so a plan defines only what is read. */
export function emitLoop(plan: Plan, body: Code, program: Program): Code {
  switch (plan.kind) {
    case 'unit':
      return code('{', body, '}');
    case 'scan':
      return emitScan(plan, [], body, program);
    case 'filter':
      if (plan.input.kind === 'scan') return emitScan(plan.input, plan.conditions, body, program);
      return program.loop(plan.input, guarded(plan.conditions, body, program));
    case 'rows': {
      const out = code('{');
      return out.add(eachRow(program.value(plan.rows, out), plan.fields, body, program), '}');
    }
    case 'count': {
      const count = `${program.table(plan.table, false).name}.count(${program.view})`;
      return code('{', `const ${program.field(plan.field)} = ${count};`, body, '}').defines([
        plan.field,
      ]);
    }
    case 'computed':
      return emitComputed(plan, body, program);
    case 'compute':
      return emitCompute(plan, body, program);
    case 'join':
      return emitJoin(plan, body, program);
    case 'lookup':
      return emitLookup(plan, body, program);
    case 'group':
      return emitGrouping(plan, body, program);
    case 'sort':
      return emitSort(plan, body, program);
    case 'slice':
      return emitSlice(plan, body, program);
    case 'number':
      return emitNumber(plan, body, program);
    case 'concatenate':
      return emitConcatenation(plan, body, program);
    case 'with':
      return emitWith(plan, body, program);
    case 'shared':
      throw new Error('A plan reached the generator without being optimised');
  }
}
