// Nothing in a file names its code page, so each is tried, and the likeliest words win.
import { createRequire } from 'node:module';
import type Chardet from 'chardet';
import { codePages } from './encodings.ts';

const SAMPLE_WORDS = 500;

/** The first wins a tie. `common` matches the characters that a language mostly uses. */
const CANDIDATES: readonly (readonly [name: string, common: RegExp | [number, number][]])[] = [
  ['windows-1252', /[à-ïñ-öø-üßœ]/iu],
  ['windows-1250', /[áäąćčďéęěíłľńňóöôőřśšťúüůűýźżž]/iu],
  ['windows-1250', /[ăâîşţ]|[čćđšž]/iu],
  ['windows-1251', /[а-яёіїє]/iu],
  ['windows-1254', /[âçğıİîöşü]/iu],
  ['macintosh', /[à-ïñ-öø-üßœ]/iu],
  ['cp850', /[à-ïñ-öø-üß]/iu],
  ['windows-1253', /[α-ωάέήίόύώ]/iu],
  ['KOI8-R', /[а-яё]/iu],
  ['cp866', /[а-яё]/iu],
  ['windows-1255', /[א-ת]/u],
  ['windows-1256', /[ء-ي]/u],
  // For the pages of two bytes a character: the ranges of the first byte.
  ['Shift_JIS', [[0x81, 0x98]]],
  ['EUC-KR', [[0xb0, 0xc8]]],
  [
    'GB18030',
    [
      [0xa1, 0xa3],
      [0xb0, 0xd7],
    ],
  ],
  ['Big5', [[0xa1, 0xc6]]],
  [
    'EUC-JP',
    [
      [0xa4, 0xa5],
      [0xb0, 0xcf],
    ],
  ],
];

const PUNCTUATION = /[€£¥§°±²³µ·«»–—‘’“”„…©®™×¿¡ºª\u00a0]/u;
const UNLIKELY = [
  /\p{Ll}\p{Lu}/gu,
  /\p{Lu}{2}\p{Ll}/gu,
  /\p{L}[^\p{L}’–—\u00a0·…\0-\x7f]\p{L}/gu,
  /[a-z](?=[^\P{L}\p{Script=Latin}])|[^\P{L}\p{Script=Latin}](?=[a-z])/giu,
  /[^\P{Script=Latin}a-z]{3}/giu,
];

/** In bytes that read well, less a price for each oddity. */
function likelihood(bytes: Buffer, [name, common]: (typeof CANDIDATES)[number]): number {
  const text = codePages().decode(bytes, name);
  let score = 0;
  for (const character of text.replace(/[\0-\x7f]/g, '')) {
    if (character === '\ufffd') score -= 8;
    else if (common instanceof RegExp) {
      score += common.test(character) || PUNCTUATION.test(character) ? 1 : -1;
    } else {
      const [first, second] = codePages().encode(character, name);
      const isCommon = common.some(([low, high]) => first >= low && first <= high);
      score += !isCommon ? -1 : second < 0x80 ? 1 : 2;
    }
  }
  for (const pattern of UNLIKELY) score -= 2 * (text.match(pattern)?.length ?? 0);
  return score;
}

/** The likeliest code page of bytes that are not UTF-8. */
export function guessCodePage(bytes: Buffer): string {
  const words = bytes.toString('latin1').split(/[\0-\x3f]+/);
  const telling = words.filter((word) => /[\x80-\xff]/.test(word)).slice(0, SAMPLE_WORDS);
  const sample = Buffer.from(telling.join(' ').slice(0, 20 * SAMPLE_WORDS), 'latin1');
  const scores = CANDIDATES.map((candidate) => likelihood(sample, candidate));
  const best = Math.max(...scores);
  const tied = CANDIDATES.filter((_, index) => scores[index] === best).map(([name]) => name);
  if (tied.length === 1 || tied[0] === 'windows-1252') return tied[0];
  const chardet = createRequire(import.meta.url)('chardet') as typeof Chardet;
  const ranked = chardet.analyse(sample).filter(({ confidence }) => confidence > 10);
  return ranked.find(({ name }) => tied.includes(name))?.name ?? tied[0];
}
