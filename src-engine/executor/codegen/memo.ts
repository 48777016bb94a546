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
