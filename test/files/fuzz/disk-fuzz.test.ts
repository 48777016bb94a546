// Damages one file of a database on the disk. The database then opens or is refused in words that
// name a file, a refusal changes no byte, and whatever salvage makes of it opens and can be read.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, it, vi } from 'vitest';
import { disk } from '../../../src-engine/files/io/disk.ts';
import { SqlError, salvageDatabase } from '../../../src-engine/index.ts';
import { dice } from '../../support/dice.mjs';
import { engine } from '../../support/engine.mjs';
import { FIRST_SEED, fuzzInputs } from '../../support/fuzz.mjs';
import { fingerprint, rowsFrom, scratchFolder } from '../../support/scratch.mjs';
import { damageFile } from './damage.mjs';
import { MIXED, SMALL, TREES, filesOf } from './models.mjs';

const INPUTS = fuzzInputs(2, 1000);
const ODB = {
  'database/properties': 'version=1.8.0\nmodified=yes\n',
  'database/script': `CREATE SCHEMA PUBLIC AUTHORIZATION DBA
CREATE MEMORY TABLE "t"("id" INTEGER NOT NULL PRIMARY KEY,"n" VARCHAR(2),"d" DECIMAL)
CREATE USER SA PASSWORD ""
GRANT DBA TO SA
INSERT INTO "t" VALUES(1,'long',1.25)
`,
  'database/log': `/*C2*/CONNECT USER SA\nINSERT INTO "t" VALUES(2,NULL,3)\nCOMMIT\n`,
};
const TABLES = `SELECT table_schema, table_name FROM information_schema.tables
  WHERE table_type = 'BASE TABLE' AND table_schema <> 'SYSTEM_LOBS'`;
const RUNTIME_FAULT =
  /Cannot read prop|is not a function|not iterable|out of range\. It|Invalid array/;

/** Gives the messages of the tables that could not be read. */
async function readAll(place, work = []) {
  const connection = await engine.connect(`jdbc:hsqldb:file:${place}${SMALL}`);
  const messages = [];
  for (const names of await rowsFrom(connection, TABLES)) {
    const name = names.map((part) => `"${part.replaceAll('"', '""')}"`).join('.');
    messages.push((await connection.execute(`TABLE ${name}`)).message);
  }
  for (const sql of work) messages.push((await connection.execute(sql)).message);
  await connection.close();
  return messages.filter(Boolean);
}

function asRefusal(error): SqlError {
  if (!(error instanceof SqlError)) throw error;
  expect(error.message).not.toMatch(RUNTIME_FAULT);
  return error;
}

const isLogin = ({ sqlState, message }) =>
  sqlState.startsWith('28') || /password digest/.test(message);

async function tryDamaged(folder, place, copy, work) {
  const before = fingerprint(folder);
  const report = await salvageDatabase(place, copy).catch(asRefusal);
  if (!(report instanceof SqlError)) {
    expect(report.problems.join()).not.toMatch(RUNTIME_FAULT);
    const unread = await readAll(copy).catch((error) => (isLogin(error) ? [] : [error]));
    expect(unread).toEqual([]);
  }
  const outcome = await readAll(place, [
    ...work,
    'CHECKPOINT DEFRAG',
    'SHUTDOWN IMMEDIATELY',
  ]).catch(asRefusal);
  if (!(outcome instanceof SqlError)) return expect(outcome.join()).not.toMatch(RUNTIME_FAULT);
  if (!isLogin(outcome)) expect(outcome.message).toContain(folder);
  return expect(fingerprint(folder)).toEqual(before);
}

const entries = Object.entries(ODB).map(([key, text]) => [key, Buffer.from(text)] as const);
const zip = (list) => Buffer.from(zipSync(Object.fromEntries(list), { mtime: 1e12 }));

/** The archive is sound, and a file in it is not. */
function damageInside(random): Buffer {
  const at = random.below(entries.length);
  return zip(entries.with(at, [entries[at][0], damageFile(random, ...entries[at])]));
}

it.each(['db.script', 'db.log', 'db.data', 'db.lobs', 'db.properties', 'x.csv', 'db.odb'])(
  `survives ${INPUTS} kinds of damage to %s`,
  { timeout: 120_000 + INPUTS * 5000 },
  async (name) => {
    using _sync = vi.spyOn(disk, 'sync').mockReturnValue();
    using _folderSync = vi.spyOn(disk, 'syncFolder').mockReturnValue();
    const [folder, copies] = [scratchFolder(), scratchFolder()];
    const isOdb = name === 'db.odb';
    const plan = name === 'db.data' ? TREES : { ...MIXED, options: ';hsqldb.lob_compressed=true' };
    const { files, work } = isOdb
      ? { files: { [name]: zip(entries) }, work: [] }
      : await filesOf(engine, plan);
    for (let seed = FIRST_SEED; seed < FIRST_SEED + INPUTS; seed++) {
      const random = dice(seed);
      for (const each of [folder, copies]) rmSync(each, { recursive: true, force: true });
      mkdirSync(folder);
      const bytes =
        isOdb && random.chance(0.5) ? damageInside(random) : damageFile(random, name, files[name]);
      for (const each in files)
        writeFileSync(join(folder, each), each === name ? bytes : files[each]);
      try {
        await tryDamaged(folder, join(folder, isOdb ? name : 'db'), join(copies, 'db'), work);
      } catch (error) {
        expect.soft(error, `FUZZ_SEED=${seed}`).toBeUndefined();
      }
      vi.clearAllMocks();
    }
  },
);
