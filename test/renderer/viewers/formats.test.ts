import { expect, it } from 'vitest';
import { hexDump, jsonTokens } from '../../../renderer/viewers/formats.ts';

it('lays out JSON without touching its numbers and texts', () => {
  const tokens = jsonTokens('{"n":9007199254740993,"s":"a\\",{","e":[ ],"l":[1.50]}');
  expect(tokens.map(({ text }) => text).join('')).toBe(
    '{\n  "n": 9007199254740993,\n  "s": "a\\",{",\n  "e": [],\n  "l": [\n    1.50\n  ]\n}',
  );
  expect(jsonTokens('[not json')).toBeNull();
});

it('shows bytes beside their offsets and letters', () => {
  expect(hexDump(`${'41'.repeat(16)}0062`, 256).split('\n')[1]).toMatch(/^00000110 {2}00 62 +·b$/);
});
