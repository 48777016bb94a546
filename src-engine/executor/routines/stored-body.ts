import type { StoredSql } from '../../catalog/objects.ts';
import { Recorder } from '../../planner/recorder.ts';
import { type Span, fail } from '../../types/errors.ts';
import type { Edit } from '../ddl/edit.ts';

/** Compiles part of a routine or a trigger, for the text to keep and what that depends on. */
export function storePart(
  edit: Edit,
  part: Span,
  compile: (recorder: Recorder) => void,
): StoredSql {
  const recorder = new Recorder();
  compile(recorder);
  const stored = recorder.stored(edit.source, part);
  for (const { object } of stored.references) {
    if (edit.context.state.localTables.get(object.name) !== object) continue;
    fail('42501', `${object.name} is this session's own table, which nothing stored can use`, part);
  }
  return stored;
}
