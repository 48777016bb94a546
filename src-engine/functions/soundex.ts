// The US census's code for the sound of a name.
import { INTEGER, sqlType } from '../types/sql-type.ts';
import { text } from './parameters.ts';
import { type FunctionTable, jdbcBuiltIn } from './signature.ts';

const CODE_LENGTH = 4;
/** For A to Z. Vowels (0) part two like sounds; H and W (-) do not. */
const SOUNDS = '0123012-02245501262301-202';

function soundex(name: string): string {
  let code = '';
  let previous = '';
  for (const letter of name.toUpperCase()) {
    const sound: string | undefined = SOUNDS[letter.charCodeAt(0) - 65];
    if (sound === undefined || (sound === '-' && code !== '')) continue;
    if (code === '') code = letter;
    else if (sound !== '0' && sound !== previous) code += sound;
    if (code.length === CODE_LENGTH) break;
    previous = sound;
  }
  return code.padEnd(CODE_LENGTH, '0');
}

/** A point for the same letter, and one for each digit of the second code found in turn in the first. */
function likeness(firstName: string, secondName: string): number {
  const first = soundex(firstName);
  const second = soundex(secondName);
  let points = first[0] === second[0] ? 1 : 0;
  let matched = 0;
  for (const digit of second.slice(1)) {
    const place = first.indexOf(digit, matched + 1);
    if (place < 0) continue;
    matched = place;
    points++;
  }
  return points;
}

export const SOUNDEX_FUNCTIONS: FunctionTable = {
  SOUNDEX: jdbcBuiltIn([text], { type: sqlType('VARCHAR', CODE_LENGTH), apply: soundex }),
  DIFFERENCE: jdbcBuiltIn([text, text], { type: INTEGER, apply: likeness }),
};
