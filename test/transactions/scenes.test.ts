import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { engine } from '../support/engine.mjs';
import { MODES, playScene, scenesOf } from './interleaving.mjs';

/** Our statements run at once unless they wait, so one turn of the event loop tells which. */
const pollable = {
  async connect(url) {
    const connection = await engine.connect(url);
    let reply;
    return {
      ...connection,
      start(sql) {
        reply = undefined;
        void connection.execute(sql).then((answer) => (reply = answer));
      },
      poll: () => setImmediate().then(() => reply),
    };
  },
};

describe.each(MODES)('under %s', (mode) => {
  const text = readFileSync(new URL(`${mode.toLowerCase()}.scenes`, import.meta.url), 'utf8');
  for (const scene of scenesOf(text.replaceAll('\r', ''))) {
    it(scene.title, async () => {
      expect((await playScene(pollable, mode, scene)).join('\n')).toBe(scene.lines.join('\n'));
    });
  }
});
