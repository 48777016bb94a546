import type { IndexRange, Scan } from '../../planner/plan.ts';
import type { Field, Scalar } from '../../planner/scalar.ts';
import {
  CHUNK_BITS,
  CHUNK_MASK,
  FloatColumn,
  INT_MARK,
  IntColumn,
  ObjectColumn,
} from '../../storage/memory/columns.ts';
import { Code, code } from './code.ts';
import type { Program } from './program.ts';
import { emitCheck } from './scalars.ts';

/** A statement that reads one column of the row `id`: straight from its chunk, if it has chunks. */
function load(scan: Scan, field: Field, id: string, program: Program): string {
  const { name, data } = program.table(scan.table, scan.history);
  const index = scan.fields.indexOf(field);
  const reader = data.store.column(index);
  const column = program.atStart('column', `${name}.store.column(${index})`);
  const variable = program.field(field);
  const isChunked = [IntColumn, FloatColumn, ObjectColumn].some((kind) => reader instanceof kind);
  if (!isChunked) return `const ${variable} = ${column}.get(${id});`;
  const cell = `${program.atStart('chunks', `${column}.chunks`)}[${id} >>> ${CHUNK_BITS}][${id} & ${CHUNK_MASK}]`;
  if (reader instanceof ObjectColumn) return `const ${variable} = ${cell};`;
  const mark = reader instanceof IntColumn ? `=== ${INT_MARK}` : `!== ${variable}`;
  return `let ${variable} = ${cell}; if (${variable} ${mark}) ${variable} = ${column}.exception(${id});`;
}

function presentValue(scalar: Scalar, skip: string, out: Code, program: Program): string {
  const value = program.value(scalar, out);
  out.add(`if (${value} === null) ${skip}`);
  return value;
}

/** The values that the first columns of the index must equal. */
function keyOf({ equal }: IndexRange, skip: string, out: Code, program: Program): string[] {
  return equal.map(({ value, matchesNull }) =>
    matchesNull ? program.value(value, out) : presentValue(value, skip, out, program),
  );
}

/** Statements that aim `cursor` at the range, or run `skip` if the range is empty. */
function seek(range: IndexRange, cursor: string, skip: string, program: Program): Code {
  const out = new Code();
  const present = (scalar: Scalar): string => presentValue(scalar, skip, out, program);
  const equal = keyOf(range, skip, out, program);
  const { low, high, reverse } = range;
  // With only an upper bound, the range starts after the NULLs.
  const from = low ? [present(low.value)] : high ? ['null'] : [];
  const to = high ? [present(high.value)] : [];
  const [lower, upper] = [from, to].map((last) => `[${[...equal, ...last].join(', ')}]`);
  return out.add(
    `${cursor}.seek(${lower}, ${low?.open ?? high !== undefined}, ${upper}, ${high?.open ?? false}, ${reverse});`,
  );
}

/** Reads a table. Each column is loaded just before the first condition, or the body, needs it. */
export function emitScan(
  scan: Scan,
  conditions: readonly Scalar[],
  body: Code,
  program: Program,
): Code {
  const { name: data } = program.table(scan.table, scan.history);
  const id = program.field(scan.rowId);
  const [label, whole] = [program.name('row'), program.name('scan')];
  const row = code(`${label}: {`);
  const loaded = new Set<Field>();
  for (const stage of [
    ...conditions.map((part) => emitCheck(part, `break ${label};`, program)),
    code('{', body, '}'),
  ]) {
    for (const field of stage.among(scan.fields)) {
      if (!loaded.has(field)) row.add(load(scan, field, id, program));
      loaded.add(field);
    }
    row.add(stage);
  }
  row.add('}').defines([...scan.fields, scan.rowId]);

  const { access } = scan;
  const out = code(`${whole}: {`);
  if (typeof access !== 'string' && 'id' in access) {
    return out.add(`const ${id} = ${program.value(access.id, out)};`, row, '}');
  }
  if (typeof access !== 'string' && access.single) {
    const key = keyOf(access, `break ${whole};`, out, program);
    const { columns } = scan.table.indexes[access.index];
    const position = scan.table.columns.indexOf(columns[0]);
    return out.add(
      `let ${id} = ${key.length === 1 ? `${data}.guess(${position}, ${key[0]})` : -1};`,
      `if (${id} < 0 && (${id} = ${data}.findOne(${access.index}, [${key.join(', ')}], ${program.view})) < 0) break ${whole};`,
      row,
      '}',
    );
  }
  let cursor = program.name('cursor');
  if (typeof access === 'string') {
    out.add(`const ${cursor} = ${data}.store.scan(${access === 'ordered'});`);
  } else {
    cursor = program.state('cursor', 'null');
    out.add(`${cursor} ??= ${data}.store.indexes[${access.index}].cursor();`);
    out.add(seek(access, cursor, `break ${whole};`, program));
  }
  const [ids, count, index] = ['ids', 'count', 'i'].map((hint) => program.name(hint));
  return out.add(
    `const ${ids} = ${cursor}.ids;`,
    `for (let ${count}; (${count} = ${data}.next(${cursor}, ${program.view})) > 0; ) {`,
    program.poll(count),
    `for (let ${index} = 0; ${index} < ${count}; ${index}++) {`,
    `const ${id} = ${ids}[${index}];`,
    row,
    '}}}',
  );
}
