import type { Plan } from '../../planner/plan.ts';
import { definedBy, isVolatilePlan } from '../../planner/traverse.ts';
import { isPlainlyOrdered, keyMaker } from '../../types/compare.ts';
import { type SqlType, isBit } from '../../types/sql-type.ts';
import { IntegerNumbers, KeyNumbers, PairNumbers } from '../runtime/key-numbers.ts';
import { Buffer } from './buffers.ts';
import { Code, code } from './code.ts';
import { keyOf } from './comparisons.ts';
import { remembering } from './memo.ts';
import type { Program } from './program.ts';

/** Numbers the different keys of some columns from 0, in the order in which they first come. */
export class Numbering {
  readonly #types: readonly (SqlType | null)[];
  readonly #program: Program;
  readonly #singles: readonly string[];
  readonly #pairs: readonly string[];

  /** A column whose type is null is such a number already. */
  constructor(types: readonly (SqlType | null)[], program: Program) {
    this.#types = types;
    this.#program = program;
    this.#singles = types.map((type) => (type ? program.state('numbers', 'null') : ''));
    this.#pairs = types.slice(1).map(() => program.state('pairs', 'null'));
  }

  get size(): string {
    return `${this.#pairs.at(-1) ?? this.#singles[0]}.size`;
  }

  reset(): string {
    const make = (name: string, kind: unknown): string =>
      `${name} = new ${this.#program.constant(kind)}();`;
    const singles = this.#types.flatMap((type, index) => {
      if (!type) return [];
      const isInteger = isPlainlyOrdered(type) && !isBit(type) && type.kind !== 'BOOLEAN';
      return [make(this.#singles[index], isInteger ? IntegerNumbers : KeyNumbers)];
    });
    return [...singles, ...this.#pairs.map((name) => make(name, PairNumbers))].join(' ');
  }

  /** An expression for the key's number. `find` gives -1 for a new key; `add` numbers it. */
  number(method: 'add' | 'find', values: readonly string[]): string {
    const parts = this.#types.map((type, index) => {
      const value = values[index];
      if (!type) return value;
      const isOwnKey = !keyMaker(type, this.#program.context.rules);
      const key = isOwnKey
        ? value
        : `${value} === null ? null : ${keyOf(value, type, this.#program)}`;
      return `${this.#singles[index]}.${method}(${key})`;
    });
    return this.#pairs.reduce(
      (first, pairs, index) => `${pairs}.${method}(${first}, ${parts[index + 1]})`,
      parts[0],
    );
  }
}

/** Rows with one key are chained, in their own order, from `first` through `next`. */
export function emitLookup(
  plan: Extract<Plan, { kind: 'lookup' }>,
  body: Code,
  program: Program,
): Code {
  const { input, matches } = plan;
  const buffer = new Buffer(body.among(definedBy(input)), program);
  const once = (work: Code): Code =>
    isVolatilePlan(input) && work.uses.size > 0 ? work : remembering(work, program);
  if (matches.length === 0) {
    return code(
      once(code(buffer.clear(), program.loop(input, buffer.append()))),
      buffer.each(body),
    );
  }
  const numbering = new Numbering(
    matches.map(({ type }) => type),
    program,
  );
  const [first, last, next] = ['first', 'last', 'next'].map((hint) => program.state(hint, 'null'));
  const [number, entry] = [program.name('number'), program.name('entry')];

  const store = new Code();
  const keys = matches.map(({ key }) => program.value(key, store));
  store.add(
    `if (${keys.map((key) => `${key} !== null`).join(' && ')}) {`,
    `const ${number} = ${numbering.number('add', keys)};`,
    `if (${number} === ${first}.length) ${first}.push(${buffer.size}); else ${next}[${last}[${number}]] = ${buffer.size};`,
    `${last}[${number}] = ${buffer.size}; ${next}.push(-1);`,
    buffer.append(),
    '}',
  );
  const reset = `${numbering.reset()} ${buffer.clear()} ${first} = []; ${last} = []; ${next} = [];`;
  const out = code('{', once(code(reset, program.loop(input, store))));
  const probes = matches.map(({ probe }) => program.value(probe, out));
  return out.add(
    `const ${number} = ${numbering.number('find', probes)};`,
    `for (let ${entry} = ${number} < 0 ? -1 : ${first}[${number}]; ${entry} >= 0; ${entry} = ${next}[${entry}]) {`,
    program.poll('1'),
    buffer.read(entry, body),
    '}}',
  );
}
