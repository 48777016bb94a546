// How a collation orders text, and which texts it holds equal.
import type { Collation } from './sql-type.ts';

type TextOrder = (a: string, b: string) => number;
type TextKey = (text: string) => string;

const SPACE = 32;
const NOT_ASCII = /[\u0080-\u{10ffff}]/u;
const EACH_NOT_ASCII = /[\u0080-\u{10ffff}]/gu;
/** Java's collators pass over these until the letters have been found equal. */
const MINOR_CHARACTERS = /[\s\u00ad\u2010-\u2015-]/g;

export function withoutTrailingSpaces(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === SPACE) end--;
  return end === text.length ? text : text.slice(0, end);
}

function compareUnits(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

/** Compares `low` with `high`, which sorts after it when neither is padded. */
function comparePadding(low: string, high: string): number {
  if (!high.startsWith(low)) return -1;
  for (let index = low.length; index < high.length; index++) {
    const unit = high.charCodeAt(index);
    if (unit !== SPACE) return unit > SPACE ? -1 : 1;
  }
  return 0;
}

/** By code unit, as though the shorter were filled with spaces. */
function comparePadded(a: string, b: string): number {
  if (a === b) return 0;
  if (a < b) {
    return b.length > a.length && b.charCodeAt(a.length) <= SPACE ? comparePadding(a, b) : -1;
  }
  return a.length > b.length && a.charCodeAt(b.length) <= SPACE ? 0 - comparePadding(b, a) : 1;
}

/** Folds character by character, so ß never equals ss. */
function foldCase(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  let folded = '';
  for (const character of text) {
    const upper = character.toUpperCase();
    const single = upper.length === character.length ? upper : character;
    folded += single.toLowerCase().slice(0, character.length);
  }
  return folded;
}

/** Takes the accents off the letters that the language does not count as letters of their own. */
function accentRemover(locale: string): TextKey {
  const { compare } = new Intl.Collator(locale, { sensitivity: 'base' });
  return (text) =>
    text.replace(EACH_NOT_ASCII, (letter) => {
      const bare = letter === 'ß' ? 'ss' : letter.normalize('NFD').replace(/\p{M}/gu, '');
      return compare(letter, bare) === 0 ? bare : letter;
    });
}

function languageKey(locale: string, ignoreCase: boolean): TextKey | null {
  if (locale.endsWith('level1')) {
    const removeAccents = accentRemover(locale);
    return (text) => removeAccents(text.toLocaleLowerCase(locale)).replace(MINOR_CHARACTERS, '');
  }
  return ignoreCase || locale.endsWith('level2') ? (text) => text.toLocaleUpperCase(locale) : null;
}

/** Gives the same string exactly for texts that are equal. Null when a text is its own key. */
export function textKey({ locale, ignoreCase, padSpace }: Collation): TextKey | null {
  const fold = locale ? languageKey(locale, ignoreCase) : ignoreCase ? foldCase : null;
  if (!padSpace) return fold;
  return fold ? (text) => fold(withoutTrailingSpaces(text)) : withoutTrailingSpaces;
}

function languageOrder(locale: string, key: TextKey | null): TextOrder {
  const byLetter = new Intl.Collator(locale, { sensitivity: 'base' }).compare;
  const byDetail = new Intl.Collator(locale, { sensitivity: 'variant', caseFirst: 'lower' })
    .compare;
  return (first, second) => {
    const a = key ? key(first) : first;
    const b = key ? key(second) : second;
    if (a === b) return 0;
    const majorA = a.replace(MINOR_CHARACTERS, '');
    const majorB = b.replace(MINOR_CHARACTERS, '');
    // Only equal keys compare equal, so that hashing and sorting agree.
    return (
      byLetter(majorA, majorB) ||
      a.length - majorA.length - (b.length - majorB.length) ||
      byDetail(a, b) ||
      compareUnits(a, b)
    );
  };
}

export function textOrder(collation: Collation): TextOrder {
  if (collation.locale) return languageOrder(collation.locale, textKey(collation));
  const compare = collation.padSpace ? comparePadded : compareUnits;
  return collation.ignoreCase
    ? (a, b) => (a === b ? 0 : compare(foldCase(a), foldCase(b)))
    : compare;
}
