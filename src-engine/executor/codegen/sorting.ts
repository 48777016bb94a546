import type { Sort } from '../../planner/plan.ts';
import type { Field, Scalar } from '../../planner/scalar.ts';
import { definedBy } from '../../planner/traverse.ts';
import { type SortKey, sorter } from '../runtime/sorter.ts';
import { Buffer, eachRow } from './buffers.ts';
import { Code, code } from './code.ts';
import { rowComparator, sortsAfter } from './comparisons.ts';
import type { Program } from './program.ts';

const LEAST_SURPLUS = 64;
const MOST_TOP_ROWS = 50_000;

function keysOf({ order }: Sort): SortKey[] {
  return order.map(({ field, descending, nullsLast }) => ({
    type: field.type,
    descending,
    nullsLast,
  }));
}

/** The keys, and then the other fields that the body reads. */
function heldFields({ input, order }: Sort, body: Code): Field[] {
  const keys = order.map(({ field }) => field);
  return [...keys, ...body.among(definedBy(input)).filter((field) => !keys.includes(field))];
}

/** Trims its rows now and then, and turns away at once those that sort after the last one kept. */
function emitTop(sort: Sort, top: Scalar, body: Code, program: Program): Code {
  const [keys, fields] = [keysOf(sort), heldFields(sort, body)];
  const compare = rowComparator(keys, program);
  const [rows, last, edge, row] = ['rows', 'last', 'edge', 'row'].map((hint) => program.name(hint));
  const out = code('{', `const ${rows} = [];`, `let ${last} = null, ${edge} = null;`);
  const count = program.value(top, out);
  const store = new Code();
  const values = fields.map((field) => program.field(field, store));
  store.add(
    `if (${last} === null || !${sortsAfter(values[0], edge, keys[0], program)}) {`,
    `const ${row} = [${values.join(', ')}];`,
    `if ((${last} === null || ${compare}(${row}, ${last}) < 0) && ${rows}.push(${row}) > ${count} * 2 + ${LEAST_SURPLUS}) {`,
    `${rows}.sort(${compare}); ${rows}.length = ${count}; ${last} = ${rows}[${count} - 1]; ${edge} = ${last}[0];`,
    '}}',
  );
  return out.add(
    program.loop(sort.input, store),
    `${rows}.sort(${compare});`,
    eachRow(rows, fields, body, program),
    '}',
  );
}

/** Sorts rows, keeping the order of equal ones. */
export function emitSort(sort: Sort, body: Code, program: Program): Code {
  const { top } = sort;
  const wantsMany = top?.kind === 'constant' && Number(top.value) > MOST_TOP_ROWS;
  if (top && !wantsMany) return emitTop(sort, top, body, program);
  const rows = new Buffer([...new Set(heldFields(sort, body))], program);
  const columns = sort.order.map(({ field }) => rows.column(field));
  const sorted = program.constant(sorter(keysOf(sort), program.context.rules));
  const order = program.name('order');
  return code(
    '{',
    rows.clear(),
    program.loop(sort.input, rows.append()),
    `const ${order} = ${sorted}([${columns.join(', ')}], ${rows.size});`,
    rows.each(body, order),
    '}',
  );
}
