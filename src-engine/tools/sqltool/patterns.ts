import { type Pattern, compilePattern } from '../../functions/regex/pattern.ts';
import { refuse } from './errors.ts';

/** Users write regular expressions in Java's syntax. */
export function javaPattern(source: string, flags?: string): Pattern {
  try {
    return compilePattern(source, flags);
  } catch (error) {
    return refuse('pattern.malformed', source, (error as Error).message);
  }
}

/** Tells whether any part of a text matches. */
export function finderOf(source: string, flags?: string): (text: string) => boolean {
  const { finder } = javaPattern(source, flags);
  return (text) => text.search(finder) >= 0;
}
