// Plays a scene on real HSQLDB and on our engine, and says how the two differ.
import { startJudge } from '../support/judge.mjs';
import { Spinning, playScene } from './interleaving.mjs';
import { pollable } from './pollable.mjs';

const ORPHANS = 'z: SELECT COUNT(*) FROM child WHERE t NOT IN (SELECT id FROM t)';

/** Each statement with the answers that follow it. */
async function stepsOf(engine, mode, lines) {
  return (await playScene(engine, mode, { lines })).join('\n').split(/\n(?!-->)/);
}

async function firstDifference(judge, mode, lines) {
  const [real, ours] = [await stepsOf(judge, mode, lines), await stepsOf(pollable, mode, lines)];
  const at = real.findIndex((step, index) => step !== ours[index]);
  return at < 0
    ? null
    : { lines: lines.slice(0, at + 1), real: real.slice(0, at + 1), ours: ours[at] };
}

/** Under MVCC, HSQLDB lets all who wait for a transaction run at once, in any order. */
function isRace(real) {
  const count = (pattern) => real.slice(0, -1).join('\n').match(pattern)?.length ?? 0;
  return count(/--> waits/g) - count(/resumes:/g) > 1;
}

const NAMES = ['a', 'b', 'c'];
const answerOf = (step) => step.split('\n')[1] ?? '';

async function leavesOrphan(judge, mode, { lines }) {
  const [name] = lines.at(-1);
  for (const ending of ['COMMIT', 'ROLLBACK']) {
    for (const own of ['COMMIT', 'ROLLBACK']) {
      const ends = [name, ...NAMES, ...NAMES].map(
        (each) => `${each}: ${each === name ? own : ending}`,
      );
      const steps = await stepsOf(judge, mode, [...lines, ...ends, ORPHANS]);
      if (/--> [1-9]/.test(steps.at(-1))) return true;
    }
  }
  return false;
}

/** HSQLDB gives our answer if the row has not been updated, though the update leaves its key alone. */
async function mistakesUpdatedKey(judge, mode, { lines, real, ours }) {
  const answers = `${real.at(-1)} / ${ours}`;
  if (mode !== 'MVCC' || !/23503.* \/ |(waits|40[05]01).* \/ .*23505/s.test(answers)) return false;
  const last = lines.at(-1);
  const update = ours.includes('23505')
    ? /^[a-c]: .*UPDATE/
    : /UPDATE t SET (v|id = (\d) WHERE id = \2)/;
  const isUpdate = (line) => update.test(line) && line[0] !== last[0];
  const steps = await stepsOf(
    judge,
    mode,
    lines.filter((line) => !isUpdate(line)),
  );
  return answerOf(steps.at(-1)) === answerOf(ours);
}

/** HSQLDB gives our answer under LOCKS, which is how its guide says that such writers behave. */
async function writesFromSnapshot(judge, mode, { lines, ours }) {
  if (mode !== 'MVLOCKS' || !lines.some((line) => /REPEATABLE|SERIALIZABLE/.test(line)))
    return false;
  const readers = lines
    .filter((line) => /AS TRANSACTION .* READ ONLY/.test(line))
    .map(([name]) => name);
  const kept = lines.filter(([name]) => !readers.includes(name));
  return kept.length > 0 && (await stepsOf(judge, 'LOCKS', kept)).at(-1) === ours;
}

/** The differences that docs/differences.md names. */
const KNOWN = {
  'HSQLDB fails inside itself': (judge, mode, { real }) => real.at(-1).includes('S1000'),
  'a race between waiters': (judge, mode, { real, ours }) =>
    mode === 'MVCC' && isRace(real) && /resumes/.test(real.at(-1) + ours),
  'HSQLDB leaves an orphan': leavesOrphan,
  'HSQLDB mistakes the key of an updated row': mistakesUpdatedKey,
  'HSQLDB lets a writer read a snapshot': writesFromSnapshot,
  'a definition waits for a later START TRANSACTION': (judge, mode, { real, ours }) =>
    mode === 'MVCC' &&
    /(CREATE|ALTER|CHECKPOINT).*\n--> waits[^]*START TRANSACTION/.test(real.join('\n')) &&
    real.at(-1).includes('resumes: done') &&
    !ours.includes('resumes'),
  'a definition waits for a snapshot': (judge, mode, { lines, ours }) =>
    mode === 'MVLOCKS' &&
    /^.: (CREATE INDEX|ALTER).*\n--> waits/.test(ours) &&
    lines.some((line) => /START TRANSACTION .*(REPEATABLE|SERIALIZABLE)/.test(line)),
};

async function knownKind(judge, mode, difference) {
  for (const [kind, explains] of Object.entries(KNOWN)) {
    if (await explains(judge, mode, difference)) return kind;
  }
  return undefined;
}

async function compareScene(judge, mode, { lines }, shortens) {
  let found = await firstDifference(judge, mode, lines);
  if (!found) return { kind: 'same' };
  const kind = await knownKind(judge, mode, found);
  if (kind) return { kind };
  for (let at = found.lines.length - 2; shortens && at >= 0; at--) {
    if (at >= found.lines.length - 1) continue;
    const shorter = await firstDifference(judge, mode, found.lines.toSpliced(at, 1));
    if (shorter && !(await knownKind(judge, mode, shorter))) found = shorter;
  }
  return { kind: 'different', scene: `${found.real.join('\n')}\nbut ours:\n${found.ours}` };
}

/** `compare` gives `{ kind }`, and for a difference of no known kind a short `scene` that shows one. */
export function startComparison() {
  let judge = startJudge();
  return {
    async compare(mode, scene, shortens = true) {
      try {
        return await compareScene(judge, mode, scene, shortens);
      } catch (error) {
        if (!(error instanceof Spinning)) throw error;
        await judge.stop();
        judge = startJudge();
        return shortens ? this.compare(mode, scene, false) : { kind: 'HSQLDB never answers' };
      }
    },
    stop: () => judge.stop(),
  };
}
