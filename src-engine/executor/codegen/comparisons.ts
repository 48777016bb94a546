import type { Ordering } from '../../planner/plan.ts';
import type { Comparison } from '../../planner/scalar.ts';
import { comparator, isPlainlyOrdered, keyMaker } from '../../types/compare.ts';
import { type SqlType, isText } from '../../types/sql-type.ts';
import type { Program } from './program.ts';

const OPERATORS = { '=': '===', '<>': '!==', '<': '<', '<=': '<=', '>': '>', '>=': '>=' } as const;

/** An expression for a value's key in a hash table. The value is not NULL. */
export function keyOf(value: string, type: SqlType, program: Program): string {
  const maker = keyMaker(type, program.context.rules);
  return maker ? `${program.constant(maker)}(${value})` : value;
}

/** An expression that compares two values, neither of them NULL. */
export function compared(
  operator: Exclude<Comparison['operator'], 'same'>,
  left: string,
  right: string,
  type: SqlType,
  program: Program,
): string {
  const sign = OPERATORS[operator];
  if (isPlainlyOrdered(type)) return `${left} ${sign} ${right}`;
  const { rules } = program.context;
  const isSimpleText =
    isText(type) && type.kind !== 'CLOB' && !(type.collation ?? rules.collation).locale;
  if (isSimpleText && (operator === '=' || operator === '<>')) {
    return `${keyOf(left, type, program)} ${sign} ${keyOf(right, type, program)}`;
  }
  const general = `${program.constant(comparator(type, rules))}(${left}, ${right}) ${sign} 0`;
  if (type.kind !== 'DOUBLE') return general;
  // Only zeros and NaN are ordered otherwise than in JavaScript.
  return `(${left} < ${right} || ${left} > ${right} ? ${left} ${sign} ${right} : ${general})`;
}

type Key = Omit<Ordering, 'field'> & { readonly type: SqlType };

/** An expression that is true if `left` sorts after `right`. Either may be NULL. */
export function sortsAfter(left: string, right: string, key: Key, program: Program): string {
  const values = compared(key.descending ? '<' : '>', left, right, key.type, program);
  return key.nullsLast
    ? `(${right} !== null && (${left} === null || ${values}))`
    : `(${left} !== null && (${right} === null || ${values}))`;
}

/** A function that orders arrays by their first elements, one for each key. */
export function rowComparator(keys: readonly Key[], program: Program): string {
  const steps = keys.map(({ type, descending, nullsLast }, index) => {
    const [first, second] = descending ? ['y', 'x'] : ['x', 'y'];
    const order = isPlainlyOrdered(type)
      ? `return ${first} < ${second} ? -1 : 1;`
      : `const order = ${program.constant(comparator(type, program.context.rules))}(${first}, ${second}); if (order !== 0) return order;`;
    const nulls = `if (x === null) return ${nullsLast ? 1 : -1}; if (y === null) return ${nullsLast ? -1 : 1};`;
    const differ = type.kind === 'DOUBLE' ? 'x !== y || x === 0' : 'x !== y';
    return `{ const x = a[${index}], y = b[${index}]; if (${differ}) { ${nulls} ${order} } }\n`;
  });
  return program.helper('compare', 'a, b', `${steps.join('')}return 0;\n`);
}
