import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { MODES, playScene, scenesOf } from './interleaving.mjs';
import { pollable } from './pollable.mjs';

describe.each(MODES)('under %s', (mode) => {
  const text = readFileSync(new URL(`${mode.toLowerCase()}.scenes`, import.meta.url), 'utf8');
  for (const scene of scenesOf(text.replaceAll('\r', ''))) {
    it(scene.title, async () => {
      expect((await playScene(pollable, mode, scene)).join('\n')).toBe(scene.lines.join('\n'));
    });
  }
});
