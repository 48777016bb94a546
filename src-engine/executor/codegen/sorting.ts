import type { Sort } from '../../planner/plan.ts';
import { definedBy } from '../../planner/traverse.ts';
import { eachRow } from './buffers.ts';
import { Code, code } from './code.ts';
import { rowComparator, sortsAfter } from './comparisons.ts';
import type { Program } from './program.ts';

const LEAST_SURPLUS = 64;

/**
 * Sorts rows, keeping the order of equal ones. For the first few of many, it trims its rows now and
 * then, and turns away at once those that sort after the last one kept.
 */
export function emitSort({ input, order, top }: Sort, body: Code, program: Program): Code {
  const keys = order.map(({ field, descending, nullsLast }) => ({
    type: field.type,
    descending,
    nullsLast,
  }));
  const keyFields = order.map(({ field }) => field);
  const fields = [
    ...keyFields,
    ...body.among(definedBy(input)).filter((field) => !keyFields.includes(field)),
  ];
  const compare = rowComparator(keys, program);
  const rows = program.name('rows');
  const out = code('{', `const ${rows} = [];`);
  const store = new Code();
  const row = `[${fields.map((field) => program.field(field, store)).join(', ')}]`;
  if (top) {
    const count = program.value(top, out);
    const [last, edge, candidate] = ['last', 'edge', 'row'].map((hint) => program.name(hint));
    out.add(`let ${last} = null, ${edge} = null;`);
    store.add(
      `if (${last} === null || !${sortsAfter(program.field(fields[0]), edge, keys[0], program)}) {`,
      `const ${candidate} = ${row};`,
      `if ((${last} === null || ${compare}(${candidate}, ${last}) < 0) && ${rows}.push(${candidate}) > ${count} * 2 + ${LEAST_SURPLUS}) {`,
      `${rows}.sort(${compare}); ${rows}.length = ${count}; ${last} = ${rows}[${count} - 1]; ${edge} = ${last}[0];`,
      '}}',
    );
  } else {
    store.add(`${rows}.push(${row});`);
  }
  return out.add(
    program.loop(input, store),
    `${rows}.sort(${compare});`,
    eachRow(rows, fields, body, program),
    '}',
  );
}
