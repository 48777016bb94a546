import type { Routine, Trigger } from '../routines.ts';

export function routineDefinition(routine: Routine): string {
  return routine.body.text;
}

export function triggerDefinition(trigger: Trigger): string {
  return trigger.body.text;
}
