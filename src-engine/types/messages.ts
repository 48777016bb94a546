import { typeName } from './describe.ts';
import { fail } from './errors.ts';
import type { SqlType } from './sql-type.ts';

const LONGEST_QUOTE = 60;

/** A user's value as an error message shows it. */
export function quoteForMessage(text: string): string {
  return `'${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}'`;
}

/** `verb` completes "... cannot be", as "compared" does. */
export function failMismatch(left: SqlType, right: SqlType, verb: string, state = '42562'): never {
  return fail(state, `${typeName(left)} and ${typeName(right)} cannot be ${verb}`);
}
