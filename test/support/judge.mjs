// Real HSQLDB in a child process. Judge.java is the other end.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const JAR = process.env.HSQLDB_JAR ?? '/usr/share/java/hsqldb.jar';
export const JAR_1_8 = process.env.HSQLDB_1_8_JAR ?? '/usr/share/java/hsqldb1.8.0.jar';
export const NEEDS_HSQLDB = 'a JDK and the packages libhsqldb-java and libhsqldb1.8.0-java';
const CLASSES = fileURLToPath(new URL('../../node_modules/.cache/java/', import.meta.url));

export function hasHsqldb() {
  return existsSync(JAR) && existsSync(JAR_1_8) && !spawnSync('java', ['-version']).error;
}

/** The arguments that make `java` run a one-file program, which is compiled once. */
export function javaArguments(source, { jar = JAR, zone = 'UTC' } = {}) {
  const folder = CLASSES + createHash('sha1').update(readFileSync(source)).digest('hex');
  if (!existsSync(folder)) {
    mkdirSync(dirname(folder), { recursive: true });
    const draft = mkdtempSync(`${folder}-`);
    execFileSync('javac', ['-encoding', 'UTF-8', '-cp', JAR, '-d', draft, source]);
    try {
      renameSync(draft, folder);
    } catch {
      rmSync(draft, { recursive: true }); // Another test compiled it first.
    }
  }
  const classPath = [jar, folder].join(process.platform === 'win32' ? ';' : ':');
  const quickStart = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
  return [...quickStart, `-Duser.timezone=${zone}`, '-cp', classPath, basename(source, '.java')];
}

const encode = (word) => encodeURIComponent(word);
const decode = (word) => (word === '!' ? null : decodeURIComponent(word.replaceAll('+', ' ')));

function answerOf([kind, ...words]) {
  if (kind === 'waits') return undefined;
  if (kind === 'error') return { state: words[0], message: words[1] };
  if (kind === 'count') return { count: Number(words[0]) };
  const width = Number(words.shift());
  const lines = [];
  for (let start = 0; start < words.length; start += width) {
    lines.push(words.slice(start, start + width));
  }
  const [labels, types, ...rows] = lines;
  return { labels, types, rows };
}

/**
 * Starts real HSQLDB. `execute` answers `{ labels, types, rows }`, `{ count }` or
 * `{ state, message }`. `stop` ends the process as a crash would.
 */
export function startJudge(options = {}) {
  const source = fileURLToPath(new URL('Judge.java', import.meta.url));
  const child = spawn('java', javaArguments(source, options), {
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const closed = once(child, 'close');
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  let connections = 0;

  async function ask(...words) {
    child.stdin.write(`${words.map(encode).join(' ')}\n`);
    const { value, done } = await replies.next();
    if (done) throw new Error('Real HSQLDB ended');
    return answerOf(value.split(' ').map(decode));
  }

  return {
    async connect(url, { user = 'SA', password = '' } = {}) {
      const name = String(connections++);
      const { state, message } = await ask('connect', name, url, user, password);
      if (state) throw Object.assign(new Error(message), { sqlState: state });
      return {
        execute: (sql) => ask('execute', name, sql),
        close: () => ask('close', name),
        /** For a statement that may wait: `poll` gives its answer, or undefined while it waits. */
        start: (sql) => ask('start', name, sql),
        poll: () => ask('poll', name),
      };
    },
    async stop() {
      child.kill('SIGKILL');
      await closed;
    },
  };
}
