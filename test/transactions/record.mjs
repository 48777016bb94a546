// Writes real HSQLDB's answers into the scenes of each transaction mode.
import { readFileSync, writeFileSync } from 'node:fs';
import { startJudge } from '../support/judge.mjs';
import { MODES, playScene, scenesOf } from './interleaving.mjs';

async function record(mode) {
  const judge = startJudge();
  try {
    const file = new URL(`${mode.toLowerCase()}.scenes`, import.meta.url);
    const scenes = [];
    for (const scene of scenesOf(readFileSync(file, 'utf8'))) {
      scenes.push([`# ${scene.title}`, ...(await playScene(judge, mode, scene)), ''].join('\n'));
    }
    writeFileSync(file, scenes.join('\n'));
  } finally {
    await judge.stop();
  }
}

await Promise.all(MODES.map(record));
