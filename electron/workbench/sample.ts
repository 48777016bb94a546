import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { renameFile } from '../../src-engine/files/io/writable-file.ts';
import type { WorkerPool } from './database-worker.ts';
import { appFile, dataFolder } from './locations.ts';
import { Run } from './run.ts';
import { Session } from './session.ts';

const NAME = 'tea-merchant';
let making: Promise<string> | undefined;

/** The path of the user's own copy of the sample database, which is made on first use. */
export function samplePath(pool: WorkerPool): Promise<string> {
  return (making ??= makeSample(pool, dataFolder()).finally(() => (making = undefined)));
}

async function makeSample(pool: WorkerPool, dataFolder: string): Promise<string> {
  const folder = join(dataFolder, 'sample');
  if (existsSync(join(folder, `${NAME}.script`))) return join(folder, NAME);
  await mkdir(dataFolder, { recursive: true, mode: 0o700 });
  // Made aside, so that an interruption leaves no half-filled sample.
  const draft = await mkdtemp(`${folder}-`);
  try {
    const sql = await readFile(appFile(`../resources/sample/${NAME}.sql`), 'utf8');
    const settings = { url: `jdbc:hsqldb:file:${join(draft, NAME)}`, username: 'SA', password: '' };
    const session = await Session.open(pool, { settings, readOnly: false });
    const { failure } = await new Run(NAME).perform(session, { sql, parameters: [] }, () => {});
    await session.close();
    if (failure) throw new Error(`The sample could not be made: ${failure.message}`);
    renameFile(draft, folder);
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return join(folder, NAME);
}
