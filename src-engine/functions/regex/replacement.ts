// Java's replacement text: $1 and ${name} stand for groups, and a backslash quotes a character.
import { fail } from '../../types/errors.ts';
import { quoteForMessage } from '../../types/messages.ts';
import type { Pattern } from './pattern.ts';

/** Literal text, or the name of a group in the translated pattern; `g0` is the whole match. */
type Piece = string | { readonly group: string };

function readPieces(replacement: string, { groupCount, groupNumbers }: Pattern): Piece[] {
  const refuse = (problem: string): never =>
    fail('S1000', `The replacement ${quoteForMessage(replacement)} ${problem}`);
  const parts = replacement.matchAll(/([^\\$]+)|\\(.)|\$(\d+)|\$\{(\w+)\}|./gs);
  return [...parts].flatMap(([, plain, quoted, digits, name]): Piece[] => {
    if (plain ?? quoted) return [plain ?? quoted];
    if (name) return [{ group: `g${groupNumbers.get(name) ?? refuse('names no group')}` }];
    if (!digits) return refuse('has a $ or a \\ with nothing after it; write \\$ or \\\\');
    let length = 1;
    while (length < digits.length && Number(digits.slice(0, length + 1)) <= groupCount) length++;
    const group = Number(digits.slice(0, length));
    if (group > groupCount) refuse(`refers to group ${group}, which the pattern lacks`);
    return [{ group: `g${group}` }, digits.slice(length)];
  });
}

/** Makes a function that gives the text to put in place of a match. */
export function compileReplacement(
  replacement: string,
  pattern: Pattern,
): (match: RegExpExecArray) => string {
  const pieces = readPieces(replacement, pattern);
  return (match) => {
    let result = '';
    for (const piece of pieces) {
      if (typeof piece === 'string') result += piece;
      else result += piece.group === 'g0' ? match[0] : (match.groups?.[piece.group] ?? '');
    }
    return result;
  };
}
