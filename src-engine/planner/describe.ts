import { formatLiteral } from '../types/format.ts';
import type { Optimiser } from './optimiser/optimiser.ts';
import type { Plan, Scan } from './plan.ts';
import { INTERNAL, type Scalar, type Subquery } from './scalar.ts';
import { inputsOf, scalarsOf } from './traverse.ts';

const LONGEST_LITERAL = 40;

function spell(scalar: Scalar): string {
  const args = scalar.args.map(spell);
  switch (scalar.kind) {
    case 'constant':
      return scalar.type === INTERNAL
        ? '(...)'
        : formatLiteral(scalar.value, scalar.type).slice(0, LONGEST_LITERAL);
    case 'field':
      return scalar.field.name;
    case 'variable':
    case 'session-variable':
      return '?';
    case 'compare':
      return args.join(
        scalar.operator === 'same' ? ' IS NOT DISTINCT FROM ' : ` ${scalar.operator} `,
      );
    case 'and':
    case 'or':
      return `(${args.join(` ${scalar.kind.toUpperCase()} `)})`;
    case 'is-null':
      return `${args[0]} IS NULL`;
    case 'member':
      return args.join(' IN ');
    case 'subquery':
      return scalar.mode === 'exists' ? 'EXISTS (subquery)' : '(subquery)';
    case 'routine':
      return `${scalar.routine.name}(${args.join(', ')})`;
    case 'sequence':
      return `${scalar.which} VALUE FOR ${scalar.sequence.name}`;
    case 'call':
      if (['widen', 'assign', 'as', 'set', 'column'].includes(scalar.name)) return args[0];
      return /^\W+$/.test(scalar.name)
        ? `(${args.join(` ${scalar.name} `)})`
        : `${scalar.name}(${args.join(', ')})`;
    default:
      return `${scalar.kind.toUpperCase()}(${args.join(', ')})`;
  }
}

function describeScan({ table, access, history }: Scan): string {
  const name = `${history ? 'the history of ' : ''}${table.schema.name}.${table.name}`;
  if (typeof access === 'string') return `Scan ${name}`;
  if ('id' in access) return `Fetch from ${name}`;
  const { name: index, columns } = table.indexes[access.index];
  const { equal, low, high } = access;
  const next = columns.at(equal.length)?.name;
  const terms = [
    ...equal.map(({ value }, place) => `${columns[place].name} = ${spell(value)}`),
    ...(low ? [`${next} ${low.open ? '>' : '>='} ${spell(low.value)}`] : []),
    ...(high ? [`${next} ${high.open ? '<' : '<='} ${spell(high.value)}`] : []),
  ];
  return `Search ${name} by ${index}${access.reverse ? ' backwards' : ''}${terms.length > 0 ? `: ${terms.join(' AND ')}` : ''}`;
}

/** Null for operators that only pass rows on. */
function headline(plan: Plan): string | null {
  const names = (fields: readonly { name: string }[]): string =>
    fields.map(({ name }) => name).join(', ');
  switch (plan.kind) {
    case 'scan':
      return describeScan(plan);
    case 'unit':
      return 'One row';
    case 'rows':
      return plan.rows.kind === 'field' ? `Read ${plan.rows.field.name}` : 'List rows';
    case 'computed':
      return `Scan ${plan.table.schema.name}.${plan.table.name}`;
    case 'count':
      return `Count ${plan.table.schema.name}.${plan.table.name}`;
    case 'filter':
      return `Filter: ${plan.conditions.map(spell).join(' AND ')}`;
    case 'join':
      return plan.outer ? 'Left join' : 'Join';
    case 'lookup':
      if (plan.matches.length === 0) return 'Keep rows';
      return `Hash: ${plan.matches.map(({ key, probe }) => `${spell(key)} = ${spell(probe)}`).join(' AND ')}`;
    case 'group':
      return plan.keys.length > 0 ? `Group by ${names(plan.keys)}` : 'Aggregate';
    case 'sort':
      return `${plan.top ? 'Top rows' : 'Sort'} by ${names(plan.order.map(({ field }) => field))}`;
    case 'slice':
      return 'Limit';
    case 'number':
      return 'Number rows';
    case 'concatenate':
      return 'Append';
    case 'with':
      return `With ${plan.query.rows.name}`;
    case 'compute':
    case 'shared':
      return null;
  }
}

function subqueriesOf(scalar: Scalar): Subquery[] {
  return scalar.kind === 'subquery' ? [scalar] : scalar.args.flatMap(subqueriesOf);
}

/** An optimised plan as lines: two spaces a level, each ending in its expected number of rows. */
export function describePlan(plan: Plan, optimiser: Optimiser): string[] {
  const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
  const subqueries = scalarsOf(plan)
    .flatMap(subqueriesOf)
    .flatMap((subquery) => [
      'Subquery',
      ...indented(describePlan(optimiser.subquery(subquery), optimiser)),
    ]);
  const below = [
    ...inputsOf(plan).flatMap((input) => describePlan(input, optimiser)),
    ...subqueries,
  ];
  const line = headline(plan);
  if (line === null) return below;
  const rows = plan.estimate === undefined ? '' : ` (rows: ${Math.ceil(plan.estimate)})`;
  return [line + rows, ...indented(below)];
}
