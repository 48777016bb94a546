// Java's character classes, spelled for a JavaScript pattern with the `v` flag.

/** The last code point that has a case. */
const LAST_CASED = 0x1e943;

export interface CaseRules {
  readonly ignoreCase: boolean;
  /** Otherwise only the letters A to Z have a case. */
  readonly unicodeCase: boolean;
}

export const ANY_CHARACTER = String.raw`[\u{0}-\u{10ffff}]`;

const UNICODE_WORD = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`;
const ASCII_SPACE = String.raw`\t-\r\x20`;

/** Each class in ASCII, and as the flag (?U) widens it. */
const POSIX = new Map<string, readonly [ascii: string, unicode: string]>([
  ['LOWER', ['a-z', String.raw`\p{Lowercase}`]],
  ['UPPER', ['A-Z', String.raw`\p{Uppercase}`]],
  ['ASCII', [String.raw`\p{ASCII}`, String.raw`\p{ASCII}`]],
  ['ALPHA', ['a-zA-Z', String.raw`\p{Alphabetic}`]],
  ['DIGIT', ['0-9', String.raw`\p{Nd}`]],
  ['ALNUM', ['a-zA-Z0-9', String.raw`\p{Alphabetic}\p{Nd}`]],
  ['PUNCT', [String.raw`\x21-\x2f\x3a-\x40\x5b-\x60\x7b-\x7e`, String.raw`\p{P}`]],
  ['GRAPH', [String.raw`\x21-\x7e`, String.raw`[^\p{White_Space}\p{Cc}\p{Cs}\p{Cn}]`]],
  ['PRINT', [String.raw`\x20-\x7e`, String.raw`[^\p{Zl}\p{Zp}\p{Cc}\p{Cs}\p{Cn}]`]],
  ['BLANK', [String.raw`\t\x20`, String.raw`\t\p{Zs}`]],
  ['CNTRL', [String.raw`\x00-\x1f\x7f`, String.raw`\p{Cc}`]],
  ['XDIGIT', ['0-9a-fA-F', String.raw`\p{Nd}\p{Hex_Digit}`]],
  ['SPACE', [ASCII_SPACE, String.raw`\p{White_Space}`]],
  ['WORD', [String.raw`\w`, UNICODE_WORD]],
]);

const SHORTHANDS: Readonly<Record<string, string>> = { d: 'DIGIT', s: 'SPACE', w: 'WORD' };
const FIXED_SHORTHANDS: Readonly<Record<string, string>> = {
  h: String.raw`\t\u180e\p{Zs}`,
  v: String.raw`\n-\r\x85\u2028\u2029`,
};

/** Classes that Java names after its own methods, or spells in its own way. */
const JAVA_NAMES = new Map([
  ['JAVALOWERCASE', String.raw`\p{Lowercase}`],
  ['JAVAUPPERCASE', String.raw`\p{Uppercase}`],
  ['JAVAALPHABETIC', String.raw`\p{Alphabetic}`],
  ['JAVALETTER', String.raw`\p{L}`],
  ['JAVADIGIT', String.raw`\p{Nd}`],
  ['JAVALETTERORDIGIT', String.raw`\p{L}\p{Nd}`],
  ['JAVASPACECHAR', String.raw`\p{Z}`],
  ['JAVAWHITESPACE', String.raw`\t-\r\x1c-\x1f[\p{Z}--[\xa0\u2007\u202f]]`],
  ['JAVAISOCONTROL', String.raw`\p{Cc}`],
  ['JAVAMIRRORED', String.raw`\p{Bidi_Mirrored}`],
  ['LD', String.raw`\p{L}\p{Nd}`],
  ['L1', String.raw`\x00-\xff`],
  ['ALL', ANY_CHARACTER],
  ['TITLECASE', String.raw`\p{Lt}`],
  ['WHITESPACE', String.raw`\p{White_Space}`],
  ['HEXDIGIT', String.raw`\p{Nd}\p{Hex_Digit}`],
]);

/** The Unicode blocks in common use. JavaScript knows none. */
const BLOCKS = new Map(
  `BASICLATIN=0-7f LATIN1SUPPLEMENT=80-ff LATINEXTENDEDA=100-17f LATINEXTENDEDB=180-24f
  COMBININGDIACRITICALMARKS=300-36f GREEK=370-3ff GREEKANDCOPTIC=370-3ff CYRILLIC=400-4ff
  ARMENIAN=530-58f HEBREW=590-5ff ARABIC=600-6ff DEVANAGARI=900-97f BENGALI=980-9ff TAMIL=b80-bff
  THAI=e00-e7f GEORGIAN=10a0-10ff LATINEXTENDEDADDITIONAL=1e00-1eff GENERALPUNCTUATION=2000-206f
  CURRENCYSYMBOLS=20a0-20cf CJKSYMBOLSANDPUNCTUATION=3000-303f HIRAGANA=3040-309f
  KATAKANA=30a0-30ff CJKUNIFIEDIDEOGRAPHS=4e00-9fff HANGULSYLLABLES=ac00-d7af
  HALFWIDTHANDFULLWIDTHFORMS=ff00-ffef EMOTICONS=1f600-1f64f`
    .split(/\s+/)
    .map((entry) => entry.split(/[=-]/))
    .map(([name, first, last]) => [name, `\\u{${first}}-\\u{${last}}`]),
);

const CASED = new Map([
  ['a-z', 'a-zA-Z'],
  ['A-Z', 'a-zA-Z'],
  ...['Lowercase', 'Uppercase', 'Ll', 'Lu', 'Lt'].map(
    (name) => [`\\p{${name}}`, String.raw`\p{Cased}`] as const,
  ),
]);

export function spellCharacter(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

/** The characters from `first` to `last`, as they stand between brackets. */
export function spellRange(first: number, last: number, rules: CaseRules): string {
  const spelled = [spellCharacter(first) + (first === last ? '' : `-${spellCharacter(last)}`)];
  const end = rules.ignoreCase ? Math.min(last, rules.unicodeCase ? LAST_CASED : 0x7f) : -1;
  for (let code = first; code <= end; code++) {
    const character = String.fromCodePoint(code);
    for (const other of [character.toUpperCase(), character.toLowerCase()]) {
      const otherCode = other.codePointAt(0) ?? code;
      const isNew = otherCode < first || otherCode > last;
      if (isNew && other.length === character.length) spelled.push(spellCharacter(otherCode));
    }
  }
  return spelled.join('');
}

/** The class of an escape such as \d or \W, if the letter names one. */
export function shorthandClass(letter: string, unicodeClasses: boolean): string | undefined {
  const lower = letter.toLowerCase();
  const members = FIXED_SHORTHANDS[lower] ?? POSIX.get(SHORTHANDS[lower])?.[unicodeClasses ? 1 : 0];
  return members && `[${letter === lower ? '' : '^'}${members}]`;
}

function runtimeProperty(prefix: string, name: string): string | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  const titled = name.toLowerCase().replace(/(?:^|_)[a-z]/g, (start) => start.toUpperCase());
  return [name, titled]
    .map((spelling) => `\\p{${prefix}${spelling}}`)
    .find((property) => {
      try {
        return new RegExp(property, 'u').unicode;
      } catch {
        return false;
      }
    });
}

function propertyMembers(name: string, unicodeClasses: boolean): string | undefined {
  const [, prefix = '', rest] = /^(In(?=[A-Za-z])|Is|\w+=)?(.*)$/s.exec(name) ?? [];
  const key = rest.toUpperCase().replace(/[ _-]/g, '');
  if (/^(In|blk=|block=)$/i.test(prefix)) return BLOCKS.get(key);
  if (/^(sc|script)=$/i.test(prefix)) return runtimeProperty('Script=', rest);
  if (/^(gc|general_category)=$/i.test(prefix)) return runtimeProperty('gc=', rest);
  const known = POSIX.get(key)?.[unicodeClasses || prefix ? 1 : 0] ?? JAVA_NAMES.get(key);
  if (prefix === '') return known ?? (rest.length <= 2 ? runtimeProperty('', rest) : undefined);
  if (prefix !== 'Is') return undefined;
  return known ?? runtimeProperty('', rest) ?? runtimeProperty('Script=', rest);
}

/** What \p{name} stands for between brackets, if it is known. */
export function propertyClass(
  name: string,
  unicodeClasses: boolean,
  ignoreCase: boolean,
): string | undefined {
  const members = propertyMembers(name, unicodeClasses);
  return members && ((ignoreCase && CASED.get(members)) || members);
}

/** Without (?U), Java's \b still counts the letters and digits of every script. */
export function wordBoundary(isBoundary: boolean, unicodeClasses: boolean): string {
  const word = `[${unicodeClasses ? UNICODE_WORD : String.raw`\p{L}\p{Nd}\p{Mn}_`}]`;
  const [afterWord, afterOther] = isBoundary ? ['!', '='] : ['=', '!'];
  return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
}
