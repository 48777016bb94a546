import { isPlainlyOrdered } from '../../types/compare.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { Answers } from '../runtime/answers.ts';
import { type Code, code } from './code.ts';
import type { Program } from './program.ts';

/** Runs `work` the first time, and again only when a field that it reads has changed. */
export function remembering(work: Code, program: Program): Code {
  const done = program.state('done', 'false');
  const inputs = [...work.uses].map((field) => ({
    now: program.field(field),
    before: program.state('seen', 'null'),
  }));
  const changed = inputs.map(({ now, before }) => ` || !Object.is(${now}, ${before})`).join('');
  const notes = inputs.map(({ now, before }) => `${before} = ${now};`);
  return code(`if (!${done}${changed}) {`, work, ...notes, `${done} = true;`, '}');
}

function isPrimitive(type: SqlType): boolean {
  return isPlainlyOrdered(type) || type.kind === 'VARCHAR' || type.kind === 'CHARACTER';
}

/** Runs `work`, which sets `result`, once for each set of values of the fields that it reads. */
export function rememberingEach(work: Code, result: string, program: Program): Code {
  const inputs = [...work.uses];
  if (inputs.length === 0 || !inputs.every(({ type }) => isPrimitive(type))) return work;
  const answers = program.state('answers', 'null');
  return code(
    `${answers} ??= new ${program.constant(Answers)}();`,
    `if ((${result} = ${answers}.find([${inputs.map((field) => program.field(field)).join(', ')}])) === undefined) {`,
    work,
    `${answers}.keep(${result});`,
    '}',
  );
}
