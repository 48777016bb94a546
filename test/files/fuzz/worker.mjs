// Feeds the readers a database that lies in memory, with one of its files damaged.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { tablesOf, userSchemas } from '../../../src-engine/catalog/lookup.ts';
import { fullName } from '../../../src-engine/catalog/script/spelling.ts';
import { SYSTEM_USER } from '../../../src-engine/catalog/security/checks.ts';
import { Connection } from '../../../src-engine/client/connection.ts';
import { loadDatabase } from '../../../src-engine/database/loading.ts';
import { Session } from '../../../src-engine/database/session.ts';
import { EmbeddedConnection } from '../../../src-engine/drivers/embedded/connection.ts';
import { disk } from '../../../src-engine/files/io/disk.ts';
import { fileOfBytes } from '../../../src-engine/files/io/readable-file.ts';
import { planScript, writeScript } from '../../../src-engine/files/script/write-script.ts';
import { surveyFiles } from '../../../src-engine/files/survey.ts';
import { SqlError } from '../../../src-engine/types/errors.ts';
import { dice } from '../../support/dice.mjs';
import {
  cancelFlag,
  firstSeed,
  material,
  readAnswer,
  tryInput,
} from '../../support/fuzz-thread.mjs';
import { damageFile } from './damage.mjs';

const { runs, folder } = material;
const LOCATION = { type: 'file', path: 'db', properties: new Map(), user: 'SA', password: '' };
disk.sync = () => {};

// A new page cache for each input would cost a full collection. These come back with their old bytes.
const spare = new Map();
const lent = [];
const allocate = Buffer.allocUnsafeSlow.bind(Buffer);
Buffer.allocUnsafeSlow = (size) => {
  lent.push(spare.get(size)?.pop() ?? allocate(size));
  return lent.at(-1);
};

function takeBackCaches() {
  for (const bytes of lent.splice(0)) {
    spare.set(bytes.length, [...(spare.get(bytes.length) ?? []), bytes]);
  }
}

function load(files, onDamage) {
  const open = (name) => files[name] && fileOfBytes(files[name]);
  const source = {
    folder: null,
    nameOf: (end) => `db${end}`,
    has: (end) => `db${end}` in files,
    open: (end) => open(`db${end}`),
    openResource: open,
    close() {},
  };
  const survey = surveyFiles(source, onDamage !== undefined);
  return loadDatabase(LOCATION, { source, survey, writableBase: null, onDamage });
}

/** Reads every table, and then runs `work`. Gives whether all of it succeeded. */
async function use({ database, catalog }, work) {
  const session = new Session(database, SYSTEM_USER);
  session.context.cancelFlag = cancelFlag;
  const connection = new Connection(new EmbeddedConnection(session));
  const tables = userSchemas(catalog).flatMap(tablesOf);
  let isSound = true;
  for (const sql of [...tables.map((table) => `TABLE ${fullName(table)}`), ...work]) {
    await readAnswer(connection, sql).catch((error) => {
      if (!(error instanceof SqlError)) throw error;
      isSound = false;
    });
  }
  return isSound;
}

async function open(files, work) {
  let loaded;
  try {
    loaded = load(files);
  } catch (error) {
    if (/^db\b|SYSTEM_LOBS/.test(error.message)) throw error;
    throw new Error(`The refusal names no file: ${error.stack}`);
  }
  try {
    return (await use(loaded, work)) ? 'opened' : 'opened in part';
  } finally {
    loaded.database.shutDown('IMMEDIATELY');
  }
}

/** Whatever is salvaged makes a script that loads. */
function salvage(files) {
  const { database, catalog, sideFiles } = load(files, () => {});
  const path = join(folder, 'salvaged.script');
  try {
    writeScript(path, planScript(catalog, sideFiles, true), sideFiles);
    const script = readFileSync(path);
    if (catalog.grantees.users.length > 0) load({ 'db.script': script }).sideFiles.close();
    return 'salvaged';
  } catch (error) {
    throw new Error(`What was salvaged does not load: ${error.stack}`);
  } finally {
    rmSync(path, { force: true });
    database.shutDown('IMMEDIATELY');
  }
}

for (const { ending, inputs, models } of runs) {
  for (let seed = firstSeed; seed < firstSeed + inputs; seed++) {
    const random = dice(seed);
    const { files, work } = random.pick(models);
    const name = Object.keys(files).find((each) => each.endsWith(ending));
    const damaged = { ...files, [name]: damageFile(random, name, Buffer.from(files[name])) };
    await tryInput(`FUZZ_SEED=${seed}, in ${name}`, () =>
      random.chance(0.25) ? salvage(damaged) : open(damaged, work),
    );
    takeBackCaches();
  }
}
