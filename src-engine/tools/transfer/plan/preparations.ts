// The schemas and sequences that the tables need.
import type { Dialect } from '../../../drivers/dialect.ts';
import type { ObjectName, Sequence } from '../../../drivers/introspection.ts';
import type { Remarks } from '../options.ts';
import type { Step } from './model.ts';
import type { Target } from './target.ts';

export interface Preparations {
  readonly steps: Step[];
  /** The target's sequences that must go first. */
  readonly dropped: ObjectName[];
}

function resetting(to: Dialect, sequence: Sequence): string {
  const { next, increment, minimum, maximum, cycle } = sequence;
  return (
    `ALTER SEQUENCE ${to.spellTable(sequence)} RESTART WITH ${next} INCREMENT BY ${increment} ` +
    `MINVALUE ${minimum} MAXVALUE ${maximum} ${cycle ? 'CYCLE' : 'NO CYCLE'}`
  );
}

/** `sequences` have the target's names. */
export function planPreparations(
  target: Target,
  schemas: readonly string[],
  sequences: readonly Sequence[],
  replaces: boolean,
  { notes }: Remarks,
): Preparations {
  const to = target.dialect;
  const dropped: ObjectName[] = [];
  const steps: Step[] = schemas
    .filter((schema) => !target.hasSchema(schema))
    .map((schema) => ({
      object: `schema ${schema}`,
      statements: [to.ddl.createSchema(schema)],
      undo: [`DROP SCHEMA ${to.spellName(schema)}`],
    }));
  for (const sequence of sequences) {
    const object = `sequence ${sequence.name}`;
    const name = { ...sequence, kind: 'sequence' as const };
    const present = target.findSequence(sequence);
    if (present && !replaces) {
      notes.push({ object, message: 'The target has it already, and it is left as it is' });
    } else if (to.name === 'hsqldb' && present?.type === sequence.type) {
      // It cannot be set aside while an old table uses it.
      steps.push({ object, statements: [resetting(to, sequence)], undo: [resetting(to, present)] });
    } else {
      if (present) dropped.push(name);
      steps.push({
        object,
        statements: [to.ddl.createSequence(sequence)],
        undo: [to.ddl.drop(name)],
      });
    }
  }
  return { steps, dropped };
}
