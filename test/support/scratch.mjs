// Folders for tests of file databases, and visits to the databases in them.
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, readdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A new folder, which goes when the running test ends. A concurrent test passes its own hook. */
export function scratchFolder(whenFinished = onTestFinished) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'hyperdesk-files-')));
  whenFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Each file's name, with a digest of its bytes. */
export function fingerprint(folder) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort()
    .map((name) => `${name} ${digest(readFileSync(join(folder, name)))}`);
}

function digest(content) {
  return createHash('sha1').update(content).digest('hex');
}

/** Runs statements that must succeed, and gives the rows of all, with long values as digests. */
export async function rowsFrom(connection, ...statements) {
  const rows = [];
  for (const sql of statements) {
    const answer = await connection.execute(sql);
    if (answer.state) throw new Error(`${sql.slice(0, 200)}: ${answer.state} ${answer.message}`);
    for (const row of answer.rows ?? []) {
      rows.push(row.map((cell) => (cell?.length > 200 ? `${cell.length} ${digest(cell)}` : cell)));
    }
  }
  return rows;
}

/** `visitor` is `engine` or a judge. `place` is a path, perhaps with properties after it. */
export async function visit(visitor, place, statements, { stop = 'SHUTDOWN', ...login } = {}) {
  const connection = await visitor.connect(`jdbc:hsqldb:file:${place}`, login);
  try {
    return await rowsFrom(connection, ...statements);
  } finally {
    if (stop) await connection.execute(stop);
    await connection.close();
  }
}

export const CRASH = { stop: 'SHUTDOWN IMMEDIATELY' };
